import { type CurrentValidators, MediaType } from "guernsey/internal/http";
import { validatorsFromHeaders } from "../../conditional/validators.js";
import { variantTourOf } from "../../conditional/variants.js";
import { closeWithResponse, isSource } from "../../entity/write/sources.js";
import { Writers } from "../../entity/write/writers.js";
import { Exchange } from "../../exchange/exchange.js";
import { answerWith } from "../../exchange/result.js";
import type { MethodModel } from "../../model/types.js";
import { NotAcceptableException } from "../../response/exceptions.js";
import { Response } from "../../response/response.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import { ExceptionMappers } from "../exception-mappers.js";
import type { Invoke } from "../invoke.js";
import { tagResult } from "./auto-etag.js";

/** Calls a GET method on behalf of a write, to learn the tags that it would send. */
export class Probe {
  constructor(
    private readonly get: MethodModel,
    private readonly invoke: Invoke,
    private readonly writers: Writers,
    private readonly mappers: ExceptionMappers,
  ) {}

  /** The validators of each variant in each media type; none if the resource is missing. */
  async representations(exchange: Exchange): Promise<CurrentValidators[]> {
    const { method, hop, vary } = exchange;
    Object.assign(exchange, { method: "GET", isProbing: true, hop: { ...hop, template: this.get.template } });
    try {
      const found: CurrentValidators[] = [];
      const tour = Object.assign(variantTourOf(exchange), { index: 0, length: 1 });
      for (; tour.index < tour.length; tour.index++) found.push(...(await this.#ofOneVariant(exchange)));
      return found;
    } finally {
      Object.assign(exchange, { method, isProbing: false, hop, vary, outgoing: undefined });
    }
  }

  async #ofOneVariant(exchange: Exchange): Promise<CurrentValidators[]> {
    let result: unknown;
    try {
      result = await this.invoke(exchange);
    } catch (error) {
      if (isMissing(await this.mappers.statusOf(error))) return [];
      throw error;
    }
    const { status, entity, fields } = answerWith(exchange, result);
    if (isSource(entity)) closeWithResponse(exchange, entity);
    if (isMissing(status)) return [];
    if (status >= 400) throw new WebApplicationException(new Response(status, entity, fields));
    const found: CurrentValidators[] = [];
    for (const type of this.writers.typesOf(this.get, entity)) found.push(await this.#ofType(exchange, result, type));
    return found;
  }

  async #ofType(exchange: Exchange, result: unknown, type: MediaType): Promise<CurrentValidators> {
    const outgoing = answerWith(exchange, result);
    outgoing.mediaType ??= type;
    try {
      await tagResult(exchange, outgoing, this.writers);
    } catch (error) {
      // Text that XML cannot carry has no XML tag, but must not keep its JSON from being mended.
      if (!(error instanceof NotAcceptableException)) throw error;
    }
    return validatorsFromHeaders(outgoing.fields);
  }
}

function isMissing(status: number): boolean {
  return status === 404 || status === 410;
}
