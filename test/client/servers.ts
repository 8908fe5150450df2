import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  body: string;
}
export interface Reply {
  status?: number;
  headers?: OutgoingHttpHeaders;
  body?: string | Uint8Array;
}
/** Gives a reply, or nothing if it deals with the response itself. */
export type Handler = (request: Seen, response: ServerResponse) => Reply | undefined | Promise<Reply | undefined>;

/** A server for the length of one test, which records its requests. */
export async function serve(handler: Handler = () => ({ status: 204 })) {
  const seen: Seen[] = [];
  const server = createServer(async (incoming, response) => {
    const bytes = await buffer(incoming);
    const { method = "", url = "", headers } = incoming;
    const request = { method, url, headers, bytes, body: String(bytes) };
    seen.push(request);
    const reply = await handler(request, response);
    if (reply) response.writeHead(reply.status ?? 200, reply.headers).end(reply.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    seen,
    lines: () => seen.map(({ method, url }) => `${method} ${url}`),
  };
}

export function json(value: unknown, headers: OutgoingHttpHeaders = {}, status = 200): Reply {
  return { status, headers: { "content-type": "application/json", ...headers }, body: JSON.stringify(value) };
}

export function redirect(status: number, location: string): Reply {
  return { status, headers: { location } };
}

/** One document with a version for its tag, which honours If-Match and If-None-Match. */
export function versioned(body: string | Uint8Array, headers: OutgoingHttpHeaders = {}) {
  const state = { body, version: 1 };
  const handle = (request: Seen): Reply => {
    const etag = `"${state.version}"`;
    if (request.method === "GET") {
      const status = request.headers["if-none-match"] === etag ? 304 : 200;
      return { status, headers: { "content-type": "application/json", etag, ...headers }, body: state.body };
    }
    if ((request.headers["if-match"] ?? etag) !== etag) return { status: 412 };
    state.body = request.body;
    return { status: 204, headers: { etag: `"${++state.version}"` } };
  };
  return Object.assign(state, { handle });
}

/** Honours Idempotency-Key: a repeat gets the first answer, and another request under the same key 422. */
export function idempotent(handle: (request: Seen) => Reply): (request: Seen) => Reply {
  const answers = new Map<unknown, { fingerprint: string; reply: Reply }>();
  return (request) => {
    const { method, url, headers, bytes } = request;
    const key = headers["idempotency-key"];
    if (!key) return handle(request);
    const fingerprint = [method, url, headers["if-match"], headers["content-type"], bytes.toString("hex")].join();
    const first = answers.get(key) ?? { fingerprint, reply: handle(request) };
    answers.set(key, first);
    return first.fingerprint === fingerprint ? first.reply : { status: 422 };
  };
}

/** Carries out the first write, and cuts the connection in place of its answer. */
export function losingFirstAnswer(handle: (request: Seen) => Reply): Handler {
  let writes = 0;
  return (request, response) => {
    const reply = handle(request);
    return request.method !== "GET" && writes++ === 0 ? void response.destroy() : reply;
  };
}

export function keysOf({ seen }: { seen: Seen[] }): unknown[] {
  return seen.map(({ headers }) => headers["idempotency-key"]);
}

/** The error of a call that must fail. */
export function failure(call: Promise<unknown>) {
  return call.then(
    () => Promise.reject(new Error("The call succeeded")),
    (error) => error,
  );
}
