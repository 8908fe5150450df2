import type { Http2ServerResponse, ServerHttp2Stream } from "node:http2";
import type { FastifyReply } from "fastify";

// What differs between HTTP/1, HTTP/2 and `inject()` in the life of one request. A request's socket can be null:
// `pipeline` takes it away when it destroys the request, as @fastify/compress does on a bad body.

export function http2StreamOf({ raw }: FastifyReply): ServerHttp2Stream | undefined {
  return (raw as unknown as Partial<Http2ServerResponse>).stream;
}

export function hasBody(reply: FastifyReply): boolean {
  const { headers } = reply.request.raw;
  const length = headers["content-length"];
  if (length !== undefined) return length !== "0";
  return headers["transfer-encoding"] !== undefined || http2StreamOf(reply)?.endAfterHeaders === false;
}

export function isClosed(reply: FastifyReply): boolean {
  return (http2StreamOf(reply) ?? reply.raw).destroyed || reply.request.raw.socket?.destroyed === true;
}

/** Node itself ends an HTTP/2 response that the client has reset. */
export function wasAbandoned(reply: FastifyReply): boolean {
  return http2StreamOf(reply)?.aborted === true || !reply.raw.writableEnded;
}

/** Calls back once, when the response is complete or the client has gone. */
export function whenClosed({ raw, request }: FastifyReply, listener: () => void): void {
  // A pipelined response that waits its turn hears nothing of the socket's end by itself.
  const socket = raw.socket ? undefined : request.raw.socket;
  const notify = (): void => {
    raw.off("close", notify);
    socket?.off("close", notify);
    listener();
  };
  raw.on("close", notify);
  socket?.setMaxListeners(0).on("close", notify);
}

export function cut(reply: FastifyReply): void {
  // Without an error, HTTP/2 would reset the stream with NO_ERROR, which clients take for a complete response.
  reply.raw.destroy(http2StreamOf(reply) && new Error("The response was cut short"));
}
