import type { IncomingHttpHeaders } from "node:http";
import type { Readable } from "node:stream";

// @fastify/csrf-protection looks for its token in `request.body`, in a hook, long before a resource reads the body.

const TOKEN_PART = /\bname="?_csrf"?\r\n(?:.+\r\n){0,4}\r\n(.+)\r\n/i;

const TOKEN_HEADERS = ["csrf-token", "xsrf-token", "x-csrf-token", "x-xsrf-token"];

type FieldsIn = (head: Buffer) => unknown;

export const FIELDS_BY_TYPE = new Map<string | undefined, FieldsIn>([
  ["application/x-www-form-urlencoded", (head) => Object.fromEntries(new URLSearchParams(head.toString()))],
  ["application/json", (head) => ({ _csrf: JSON.parse(head.toString())._csrf })],
  ["multipart/form-data", (head) => ({ _csrf: TOKEN_PART.exec(head.toString("latin1"))?.[1] })],
]);

/** Without a cookie there is no secret to hold a token against. */
export function mayNeedTokenFromBody(headers: IncomingHttpHeaders): boolean {
  return headers.cookie !== undefined && !TOKEN_HEADERS.some((name) => headers[name]);
}

/** Reads the fields in a body's first bytes, and puts those back. What is wrong with the body is for its reader to say. */
export function peek(
  body: Readable,
  fieldsIn: FieldsIn,
  { bytes, timeout }: { readonly bytes: number; readonly timeout: number },
  done: (fields: unknown) => void,
): void {
  const wasRead = body.readableDidRead;
  const finish = (fields?: unknown): void => {
    clearTimeout(timer);
    body.off("readable", look).off("end", finish).off("close", finish);
    // The stream takes a tick to notice that no one is listening.
    process.nextTick(done, fields);
  };
  const look = (): void => {
    // This gives nothing until there is that much, or the body has ended.
    const head: Buffer | null = body.read(bytes);
    if (head === null) return;
    body.unshift(head);
    // The body's reader asks this, to tell whether a hook has used it up.
    Object.defineProperty(body, "readableDidRead", { get: () => wasRead || body.readableLength < head.length });
    finish(orNothing(() => fieldsIn(head)));
  };
  const timer = setTimeout(finish, timeout);
  body.on("readable", look).on("end", finish).on("close", finish);
  body.on("error", () => undefined);
}

function orNothing(parse: () => unknown): unknown {
  try {
    return parse();
  } catch {
    return undefined;
  }
}
