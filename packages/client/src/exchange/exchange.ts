import { type Answer, ResponseError } from "../errors.js";
import type { CallOptions } from "../options.js";
import { checkKeys, type Settings } from "../settings.js";
import { decodeBody, discard, encodeBody, readBytes } from "./bodies.js";
import { type Result, toResult } from "./result.js";
import { send } from "./send.js";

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
  const { as, schema, timeout, headers } = settings;
  if (as) checkKeys({ [as]: true }, "json text bytes stream");
  const body = encodeBody(item, headers);

  // Not AbortSignal.timeout: Node 20 may collect one that only AbortSignal.any holds, and it could not be stopped.
  const clock = new AbortController();
  const expire = () => clock.abort(new DOMException(`Timeout of ${timeout} ms`, "TimeoutError"));
  const timer = timeout && setTimeout(expire, Math.min(timeout, LONGEST_TIMER));
  const signal = settings.signal ? AbortSignal.any([settings.signal, clock.signal]) : clock.signal;
  try {
    const answer = await send(method, url, settings, signal, body);
    const { response } = answer;
    let value: unknown;
    let bytes: Uint8Array | undefined;
    const hasValue = response.ok && method !== "HEAD";
    if (!hasValue || response.status === 204) {
      discard(response);
    } else if (as === "stream") {
      value = response.body;
    } else {
      bytes = await readBytes(response);
      value = decodeBody(answer, bytes, as);
    }
    if (schema && hasValue) {
      const outcome = await schema["~standard"].validate(value);
      if (outcome.issues) throw new ResponseError(answer, "the body fails the schema", { cause: outcome.issues });
      value = outcome.value;
    }
    return { ...answer, bytes, result: toResult(answer, value as T, headers) };
  } finally {
    clearTimeout(timer);
  }
}
