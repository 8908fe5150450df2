import { Readable } from "node:stream";
import type { FastifyInstance, InjectOptions } from "fastify";

const WITHOUT_BODY = [204, 205, 304];

/**
 * A `fetch` that hands each request to `app.inject`, for tests with no socket. Responses stream. It follows no redirect.
 *
 * @example
 * const api = createApi("http://localhost", { fetch: injectFetch(app) });
 */
export function injectFetch(
  app: Pick<FastifyInstance, "inject">,
): (url: string | URL | Request, init?: RequestInit) => Promise<Response> {
  return async (input, init) => {
    const request = new Request(input, init);
    const { method } = request;
    // A request's own signal follows the caller's only until the request is collected.
    const signal = init?.signal ?? request.signal;
    signal.throwIfAborted();
    const url = new URL(request.url);
    const answered = app.inject({
      method: method as InjectOptions["method"],
      url: url.pathname + url.search,
      headers: { host: url.host, ...Object.fromEntries(request.headers) },
      payload: request.body ? Buffer.from(await request.arrayBuffer()) : undefined,
      payloadAsStream: true,
    });
    const answer = await new Promise<Awaited<typeof answered>>((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      signal.addEventListener("abort", abort);
      if (signal.aborted) abort();
      answered
        .then((one) => (signal.aborted ? one.raw.res.destroy() : resolve(one)))
        .catch((cause) => reject(new TypeError("fetch failed", { cause })))
        .finally(() => signal.removeEventListener("abort", abort));
    });
    const headers = new Headers();
    for (const [name, values] of Object.entries(answer.headers))
      for (const value of [values ?? []].flat()) headers.append(name, String(value));
    const { statusCode: status, statusMessage: statusText } = answer;
    const body =
      method === "HEAD" || WITHOUT_BODY.includes(status) ? null : bodyOf(answer.stream(), answer.raw.res, signal);
    return Object.defineProperty(new Response(body, { status, statusText, headers }), "url", { value: request.url });
  };
}

/** A reader who leaves closes the response, as a client that hangs up would. */
function bodyOf(stream: Readable, response: { destroy(): unknown }, signal: AbortSignal): ReadableStream<Uint8Array> {
  const abort = (): unknown => stream.destroy(signal.reason);
  signal.addEventListener("abort", abort);
  stream
    .on("error", () => undefined)
    .on("close", () => {
      signal.removeEventListener("abort", abort);
      response.destroy();
    });
  const chunks = stream[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(new Uint8Array(value));
    },
    cancel: () => void stream.destroy(),
  });
}
