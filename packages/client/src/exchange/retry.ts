import { HttpError } from "../errors.js";
import { backOff, pause } from "../pause.js";
import type { Settings } from "../settings.js";
import type { Attempt } from "./attempt.js";
import { parseDate } from "./dates.js";
import { KEY_HEADER } from "./idempotency-key.js";
import { isRead } from "./send.js";

const DEFAULT_RETRIES = 3;
// A call that slept for as long as any server asks would look hung.
const LONGEST_RETRY_AFTER = 60_000;

/** Runs a request until it succeeds, or until another try is unsafe, useless or too late. Throws the last error. */
export async function withRetries<T>(
  method: string,
  { retry, timeout, headers }: Settings,
  signal: AbortSignal,
  run: (attempt: Attempt) => Promise<T>,
): Promise<T> {
  const retries = retry === true ? DEFAULT_RETRIES : retry || 0;
  const deadline = performance.now() + (timeout || Number.POSITIVE_INFINITY);
  for (let count = 0; ; count++) {
    const attempt: Attempt = {};
    try {
      return await run(attempt);
    } catch (error) {
      const { sent, failure } = attempt;
      if (count >= retries || signal.aborted || !sent || !failure || error !== failure) throw error;
      const answer = error instanceof HttpError ? error : undefined;
      // A 429 is a refusal. A 503 may come from a proxy that lost the server's answer, so the write may have landed.
      const isUnknown = !answer || answer.status === 503;
      if (!(isUnknown ? isRepeatable(method, sent, headers.get(KEY_HEADER)) : answer.status === 429)) throw error;

      const asked = answer ? retryAfter(answer.headers) : 0;
      const delay = asked + backOff(count, 200, 5000);
      if (asked > LONGEST_RETRY_AFTER || performance.now() + delay >= deadline) throw error;
      await pause(delay, signal);
      signal.throwIfAborted();
    }
  }
}

/** Whether a second copy does no harm if the first has landed. */
function isRepeatable(method: string, sent: Headers, key: string | null): boolean {
  // A key that a hook wrote may differ on each try.
  if (isRead(method) || (key && sent.get(KEY_HEADER) === key)) return true;
  // A condition would fail on the first copy's own change, and that 412 would say that nothing was written.
  return (method === "PUT" || method === "DELETE") && ![...sent.keys()].some((name) => /^if\b/.test(name));
}

/** In milliseconds; 0 if the header is missing, malformed or past. */
function retryAfter(headers: Headers): number {
  const text = headers.get("retry-after") ?? "";
  if (/^\d+$/.test(text)) return Number(text) * 1000;
  // The date is by the server's clock, which may be far from ours.
  return Math.max(parseDate(text) - (parseDate(headers.get("date")) || Date.now()), 0) || 0;
}
