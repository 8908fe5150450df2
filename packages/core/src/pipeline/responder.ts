import { Blob } from "node:buffer";
import { MediaType } from "guernsey/internal/http";
import type { ContainerResponseFilter } from "../api/filters.js";
import { applyRanges } from "../conditional/ranges.js";
import { requestContextOf } from "../context/request-context.js";
import { type Body, closeWithResponse, isSource } from "../entity/write/sources.js";
import { writeEntity } from "../entity/write/write-entity.js";
import { Writers } from "../entity/write/writers.js";
import { Exchange } from "../exchange/exchange.js";
import { OutgoingResponse } from "../exchange/outgoing.js";
import { answerWith } from "../exchange/result.js";
import { isRead } from "../model/verbs.js";
import { Problem } from "../response/problem.js";
import { refuseReturnedAnswer } from "../response/provider-results.js";
import { andThen, type Eventually, fromUserCode } from "../support/eventually.js";
import { addDeclaredHeaders, addRequiredHeaders } from "./complete-headers.js";
import { revalidate, tagResult } from "./conditional/auto-etag.js";
import { ExceptionMappers, unmapped } from "./exception-mappers.js";
import { hasNoContent, send } from "./send.js";

/** The second half of the pipeline: exception mapping → response filters → write. */
export class Responder {
  constructor(
    private readonly writers: Writers,
    private readonly mappers: ExceptionMappers,
  ) {}

  /** Sends the response that a step has set. */
  respond(exchange: Exchange): void {
    try {
      const pending = this.#process(exchange);
      if (pending instanceof Promise) pending.catch((error) => this.fail(exchange, error));
    } catch (error) {
      this.fail(exchange, error);
    }
  }

  /** Answers an error. Mappers get one chance a request: what fails after that is answered plainly. */
  fail(exchange: Exchange, error: unknown): void {
    exchange.releaseTurn?.();
    exchange.stage = "response";
    const giveUp = (failure: unknown): void => this.#answerPlainly(exchange, failure);
    const process = (mapped: unknown): Eventually<void> => {
      answerWith(exchange, mapped);
      return this.#process(exchange);
    };
    try {
      const pending = andThen(this.mappers.map(exchange, error), process);
      if (pending instanceof Promise) pending.catch(giveUp);
    } catch (failure) {
      giveUp(failure);
    }
  }

  #process(exchange: Exchange): Eventually<void> {
    exchange.releaseTurn?.();
    exchange.stage = "response";
    const outgoing = exchange.outgoing as OutgoingResponse;
    if (isSource(outgoing.entity)) closeWithResponse(exchange, outgoing.entity);
    if (exchange.transport.isAnswered) return exchange.settle();
    const type = this.#settleType(exchange, outgoing);
    addDeclaredHeaders(exchange, outgoing);
    addRequiredHeaders(exchange, outgoing);
    if (isAutoTagged(exchange, outgoing)) {
      return andThen(tagResult(exchange, outgoing, this.writers), () => this.#filterAndWrite(exchange, outgoing, type));
    }
    return this.#filterAndWrite(exchange, outgoing, type);
  }

  #settleType(exchange: Exchange, outgoing: OutgoingResponse): MediaType | undefined {
    if (outgoing.entity == null || hasNoContent(outgoing.status)) return undefined;
    if (outgoing.fields["content-type"] !== undefined) return outgoing.mediaType;
    const type = this.writers.typeFor(exchange, outgoing);
    outgoing.fields["content-type"] = type.toString();
    return type;
  }

  #filterAndWrite(exchange: Exchange, outgoing: OutgoingResponse, type: MediaType | undefined): Eventually<void> {
    const { responseFilters, writerInterceptors } = exchange.interception;
    if (responseFilters.length === 0) {
      const ready = writerInterceptors.length === 0 ? outgoing.autoTag?.body : undefined;
      return ready === undefined ? this.#write(exchange, outgoing, type) : finish(exchange, outgoing, ready);
    }
    const { entity } = outgoing;
    const before = outgoing.fields["content-type"];
    return andThen(runFilters(exchange, outgoing, 0), () => {
      if (outgoing.entity !== entity && isSource(outgoing.entity)) closeWithResponse(exchange, outgoing.entity);
      const isUnchanged = type && outgoing.entity != null && outgoing.fields["content-type"] === before;
      const finalType = isUnchanged ? type : this.#settleType(exchange, outgoing);
      addRequiredHeaders(exchange, outgoing);
      return this.#write(exchange, outgoing, finalType);
    });
  }

  #write(exchange: Exchange, outgoing: OutgoingResponse, type: MediaType | undefined): Eventually<void> {
    if (!type || hasNoContent(outgoing.status)) return finish(exchange, outgoing, undefined);
    const body = writeEntity(exchange, outgoing, type, this.writers);
    return body instanceof Promise
      ? body.then((ready) => finish(exchange, outgoing, ready))
      : finish(exchange, outgoing, body);
  }

  #answerPlainly(exchange: Exchange, failure: unknown): void {
    try {
      const { status, entity, fields } = unmapped(exchange, failure);
      const problem = entity instanceof Problem ? entity : new Problem(status);
      const outgoing = exchange.answer(status, problem, { ...fields, "content-type": "application/problem+json" });
      addRequiredHeaders(exchange, outgoing);
      void send(exchange, outgoing, JSON.stringify(problem));
    } catch (error) {
      exchange.transport.log.error(error, "No response could be sent");
      exchange.transport.cut();
      exchange.settle();
    }
  }
}

function isAutoTagged({ selection, method }: Exchange, { isResult, status }: OutgoingResponse): boolean {
  return selection?.method.autoETag === true && isResult && status === 200 && isRead(method);
}

function runFilters(exchange: Exchange, outgoing: OutgoingResponse, start: number): Eventually<void> {
  const { responseFilters } = exchange.interception;
  for (let index = start; index < responseFilters.length; index++) {
    const filter = responseFilters[index] as ContainerResponseFilter;
    const result = fromUserCode(filter.filterResponse(requestContextOf(exchange), outgoing));
    if (result instanceof Promise) {
      return result.then((ready) => {
        refuseReturnedAnswer(ready, filter, "filterResponse");
        return runFilters(exchange, outgoing, index + 1);
      });
    }
    refuseReturnedAnswer(result, filter, "filterResponse");
  }
}

/** What depends on the final bytes: the automatic tag's verdict, and ranges. */
function finish(exchange: Exchange, outgoing: OutgoingResponse, body: Body | undefined): Eventually<void> {
  if (isAutoTagged(exchange, outgoing)) revalidate(exchange, outgoing, body);
  const isSeekable = typeof body === "object" && (body instanceof Uint8Array || body instanceof Blob);
  const takesRanges = isSeekable && outgoing.status === 200 && isRead(exchange.method);
  return send(exchange, outgoing, takesRanges ? applyRanges(exchange, outgoing, body) : body);
}
