import { type Answer, ResponseError } from "../errors.js";
import type { CallOptions } from "../options.js";
import { checkKeys, type Settings } from "../settings.js";
import { overNetwork } from "./attempt.js";
import { decodeBody, discard, encodeBody, isStream, isUnstable, readBytes, snapshot } from "./bodies.js";
import { addKey } from "./idempotency-key.js";
import { type Result, toResult } from "./result.js";
import { withRetries } from "./retry.js";
import { isRead, send } from "./send.js";

// A longer delay, such as Infinity, would make setTimeout fire at once.
const LONGEST_TIMER = 2e9;

export interface Exchange<T> extends Answer {
  result: Result<T>;
  bytes: Uint8Array | undefined;
}

/** One request with its answer read and checked, within the time allowed. */
export async function exchange<T>(
  method: string,
  url: string,
  settings: Settings<CallOptions<T>>,
  item?: unknown,
): Promise<Exchange<T>> {
  const { as, schema, timeout, headers, idempotencyKey } = settings;
  if (as) checkKeys({ [as]: true }, "json text bytes stream");
  if (idempotencyKey && !isRead(method)) addKey(headers, idempotencyKey);
  let body = encodeBody(item, headers);
  // A server knows a repeat by its bytes as well as its key.
  if ((idempotencyKey || settings.retry) && isUnstable(body)) body = await snapshot(body, headers);

  // Not AbortSignal.timeout: Node 20 may collect one that only AbortSignal.any holds, and it could not be stopped.
  const clock = new AbortController();
  const expire = () => clock.abort(new DOMException(`Timeout of ${timeout} ms`, "TimeoutError"));
  const timer = timeout && setTimeout(expire, Math.min(timeout, LONGEST_TIMER));
  const signal = settings.signal ? AbortSignal.any([settings.signal, clock.signal]) : clock.signal;
  try {
    // A stream is used up by the first try.
    const retry = !isStream(body) && settings.retry;
    const { answer, bytes } = await withRetries(method, { ...settings, retry }, signal, async (attempt) => {
      const answer = await send(method, url, settings, signal, attempt, body);
      const isBuffered = hasBody(answer) && as !== "stream";
      return { answer, bytes: isBuffered ? await overNetwork(attempt, readBytes(answer.response)) : undefined };
    });
    const { response } = answer;
    let value: unknown;
    if (bytes) value = decodeBody(answer, bytes, settings);
    else if (hasBody(answer)) value = response.body;
    else discard(response);
    if (schema && response.ok && method !== "HEAD") {
      const outcome = await schema["~standard"].validate(value);
      if (outcome.issues) throw new ResponseError(answer, "the body fails the schema", { cause: outcome.issues });
      value = outcome.value;
    }
    return { ...answer, bytes, result: toResult(answer, value as T, headers) };
  } finally {
    clearTimeout(timer);
  }
}

function hasBody({ method, response }: Answer): boolean {
  return response.ok && method !== "HEAD" && response.status !== 204;
}
