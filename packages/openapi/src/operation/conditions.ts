import { isRead, isWrite } from "guernsey/internal/core";
import { compact, type Parameter } from "../document.js";
import type { Endpoint } from "./endpoint.js";

const CONDITIONS = {
  read: {
    "If-None-Match": "The ETag of your copy. The answer is 304 if it is still current.",
    "If-Modified-Since": "The Last-Modified of your copy. The answer is 304 if it is still current.",
    "If-Match": "The answer is 412 unless this is the current ETag.",
    "If-Unmodified-Since": "The answer is 412 if the resource has changed since this date.",
  },
  write: {
    "If-Match": "The ETag that you last read, in its quotes. The answer is 412 if it is no longer current.",
    "If-None-Match": "`*` to create only. The answer is 412 if the resource exists.",
    "If-Unmodified-Since": "The answer is 412 if the resource has changed since this date.",
  },
};

export function isConditional({ method, said }: Endpoint): boolean {
  const isDeclared = method.validators !== undefined || method.autoETag || method.requirePrecondition;
  return (isRead(method.verb) || isWrite(method.verb)) && (isDeclared || said.conditional === true);
}

/** None is required, even under `@RequirePrecondition`, since any one of them will do. */
export function conditionParameters(endpoint: Endpoint): Parameter[] {
  if (!isConditional(endpoint)) return [];
  const { verb, autoETag } = endpoint.method;
  return Object.entries(CONDITIONS[isRead(verb) ? "read" : "write"])
    .filter(([name]) => !autoETag || name.endsWith("Match"))
    .map(([name, description]) => ({ name, in: "header", description, schema: { type: "string" } }));
}

export function idempotencyParameters({ method: { idempotent } }: Endpoint): Parameter[] {
  if (!idempotent) return [];
  const description = `A text of your choosing, such as a UUID in quotes. For ${idempotent.expiresIn / 1000} seconds, a repeat with the same key gets the first answer.`;
  return [
    compact({
      name: "Idempotency-Key",
      in: "header",
      description,
      required: idempotent.required || undefined,
      schema: { type: "string", minLength: 1 },
    }),
  ];
}

/** The descriptions of the headers that the runtime puts on a successful read. */
export function cacheHeaders(endpoint: Endpoint): Record<string, string> {
  const { verb, autoETag, cache } = endpoint.method;
  const headers: Record<string, string> = {};
  if (isRead(verb) && isConditional(endpoint)) {
    headers.ETag = "The tag to send back in If-None-Match or If-Match.";
    if (!autoETag) headers["Last-Modified"] = "When the resource last changed, if that is known.";
  }
  if (cache) headers["Cache-Control"] = `\`${cache}\``;
  return headers;
}
