import type { Readable } from "node:stream";
import { timerDelay } from "../../exchange/limits.js";
import { refusal } from "../../response/refusal.js";
import { WebApplicationException } from "../../response/web-application-exception.js";

export interface BodySink {
  data(chunk: Buffer): void;
  end(): void;
  fail(error: Error): void;
}

const LEAST_PROGRESS = 1024;

export function tooLarge(limit: number): Error {
  return refusal(
    "body-too-large",
    `The body is larger than the limit of ${limit} bytes (bodyLimit, or the method's @BodyLimit).`,
  );
}

/**
 * Feeds a sink from a source that must stay within a size and keep moving. Gives the function that stops it.
 * The source is never destroyed, since that would take the socket, and with it our chance to say why.
 */
export function watchBody(source: Readable, limit: number, timeout: number, sink: BodySink): () => void {
  let size = 0;
  let sizeAtLastCheck = 0;
  let wasHeldBack = false;
  const onData = (piece: Buffer | string): void => {
    const chunk = typeof piece === "string" ? Buffer.from(piece) : piece;
    size += chunk.length;
    if (size > limit) fail(tooLarge(limit));
    else sink.data(chunk);
    wasHeldBack ||= source.isPaused();
  };
  const onEnd = (): void => {
    stop();
    sink.end();
  };
  const onBreak = (cause?: unknown): void => fail(brokenBody(cause));
  const timer = setInterval(() => {
    // While our own reader holds the body back, the client is not the slow one.
    if (!wasHeldBack && size - sizeAtLastCheck < LEAST_PROGRESS) {
      fail(refusal("body-timeout", `Less than 1 kB of the body came in ${timeout} ms (limits.bodyTimeout).`));
    }
    sizeAtLastCheck = size;
    wasHeldBack = source.isPaused();
  }, timerDelay(timeout));
  const stop = (): void => {
    clearInterval(timer);
    // The error listener stays: a later error must not go unhandled.
    source.off("data", onData).off("end", onEnd).off("close", onBreak);
    isStopped = true;
  };
  let isStopped = false;
  const fail = (error: Error): void => {
    if (isStopped) return;
    stop();
    source.pause();
    sink.fail(error);
  };
  source.on("data", onData).on("end", onEnd).on("close", onBreak).on("error", onBreak);
  if (source.readableEnded) queueMicrotask(onEnd);
  else if (source.destroyed) queueMicrotask(() => onBreak(source.errored));
  return stop;
}

function brokenBody(cause: unknown): Error {
  if (cause instanceof WebApplicationException) return cause;
  const code = (cause as NodeJS.ErrnoException | undefined)?.code ?? "";
  if (/^(?:Z_|ERR__ERROR_|FST_CP_)/.test(code)) {
    return refusal("malformed-body", "The body is not valid in its Content-Encoding.", { cause });
  }
  return refusal("incomplete-body", "The body broke off before its end.", { cause });
}
