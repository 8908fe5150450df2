import { Blob } from "node:buffer";
import { type CurrentValidators, evaluateConditions, MediaType } from "guernsey/internal/http";
import { canEvaluate, conditionsOf } from "../../conditional/conditions.js";
import { EntityTags } from "../../conditional/entity-tags.js";
import { evaluate } from "../../conditional/evaluate.js";
import { validatorsOf } from "../../conditional/ranges.js";
import { type Body, closeWithResponse, isSource } from "../../entity/write/sources.js";
import { Writers } from "../../entity/write/writers.js";
import { type ConditionalRules, Exchange } from "../../exchange/exchange.js";
import { OutgoingResponse } from "../../exchange/outgoing.js";
import { answerWith } from "../../exchange/result.js";
import type { MethodModel } from "../../model/types.js";
import { exceptionFor } from "../../response/refusal.js";
import { Response } from "../../response/response.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import type { Invoke } from "../invoke.js";
import type { Step } from "../steps.js";
import { enforce } from "./validators-step.js";

/** Where filters or interceptors change the bytes, the tag gets a suffix for the change, which a write may ignore. */
export const AUTO_ETAG_RULES: ConditionalRules = { suffixFor: () => "", suffixPattern: /~sent:[\w-]+"/g };

function isBuffered(body: unknown): body is string | Uint8Array {
  return typeof body === "string" || body instanceof Uint8Array;
}

function digestOf({ fields }: OutgoingResponse, body: string | Uint8Array): string {
  return EntityTags.builder()
    .add(`${fields["content-type"]} ${fields["content-encoding"] ?? ""}`)
    .add(body)
    .build().value;
}

/** Tags a result as the method gave it, before any filter: this is the tag that a write can work out again. */
export async function tagResult(exchange: Exchange, outgoing: OutgoingResponse, writers: Writers): Promise<void> {
  const { entity, fields } = outgoing;
  if (outgoing.status !== 200 || entity == null || fields.etag || isSource(entity) || entity instanceof Blob) return;
  outgoing.mediaType ??= writers.typeFor(exchange, outgoing);
  const body = await writers.write(exchange, outgoing, entity, outgoing.mediaType as MediaType);
  if (isSource(body)) closeWithResponse(exchange, body);
  if (isBuffered(body)) outgoing.autoTag = { value: digestOf(outgoing, body), body };
  if (outgoing.autoTag) fields.etag = `"${outgoing.autoTag.value}"`;
}

/** Makes the tag fit the bytes as they leave, then turns the response into a 304 if the client has them. */
export function revalidate(exchange: Exchange, outgoing: OutgoingResponse, body: Body | undefined): void {
  const { autoTag, fields, written } = outgoing;
  const sent = isBuffered(body) ? body : written;
  if (autoTag && body !== autoTag.body && fields.etag === `"${autoTag.value}"`) {
    const digest = isBuffered(sent) ? digestOf(outgoing, sent) : undefined;
    if (digest === undefined) delete fields.etag;
    else if (digest !== autoTag.value) fields.etag = `"${autoTag.value}~sent:${digest}"`;
  }
  const answer = evaluate(exchange, validatorsOf(outgoing));
  if (answer?.statusCode === 304) outgoing.status = 304;
  else if (answer) throw exceptionFor(answer);
}

export interface Probe {
  readonly method: MethodModel;
  readonly invoke: Invoke;
}

/** Holds a conditional write against what the resource's GET gives now, in each of its representations. */
export function autoETagStep(
  gets: readonly Probe[],
  writers: Writers,
  statusOf: (error: unknown) => Promise<number>,
): Step {
  const check = async (exchange: Exchange): Promise<void> => {
    let representations: CurrentValidators[] = [];
    try {
      for (const get of gets)
        representations = [...representations, ...(await probe(exchange, get, writers, statusOf))];
    } finally {
      exchange.outgoing = undefined;
    }
    const conditions = conditionsOf(exchange);
    const verdictFor = (current: CurrentValidators): string => evaluateConditions(exchange.method, conditions, current);
    const having = (verdict: string): CurrentValidators | undefined =>
      representations.find((current) => verdictFor(current) === verdict);
    enforce(
      exchange,
      having("if-none-match-failed") ?? having("proceed") ?? having("if-match-weak") ?? representations[0] ?? null,
    );
  };
  return (exchange) => (canEvaluate(exchange.method, conditionsOf(exchange)) ? check(exchange) : undefined);
}

/** The validators of each type that one GET method produces; none if it finds the resource missing. */
async function probe(
  exchange: Exchange,
  { method, invoke }: Probe,
  writers: Writers,
  statusOf: (error: unknown) => Promise<number>,
): Promise<CurrentValidators[]> {
  const { method: verb, selection, hop, vary } = exchange;
  Object.assign(exchange, { method: "GET", isProbing: true, hop: hop && { ...hop, template: method.template } });
  try {
    const result = await invoke(exchange);
    const { status, entity, fields } = answerWith(exchange, result);
    if (isSource(entity)) closeWithResponse(exchange, entity);
    if (isMissing(status)) return [];
    if (status >= 400) throw new WebApplicationException(new Response(status, entity, fields));
    const found: CurrentValidators[] = [];
    for (const type of writers.typesOf(method, entity)) {
      const outgoing = answerWith(exchange, result);
      outgoing.mediaType ??= type;
      await tagResult(exchange, outgoing, writers);
      found.push(validatorsOf(outgoing));
    }
    return found;
  } catch (error) {
    if (isMissing(await statusOf(error))) return [];
    throw error;
  } finally {
    Object.assign(exchange, { method: verb, isProbing: false, selection, hop, vary });
  }
}

function isMissing(status: number): boolean {
  return status === 404 || status === 410;
}
