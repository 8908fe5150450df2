import type { Duplex } from "node:stream";

const BODY = JSON.stringify({
  type: "about:blank",
  title: "Bad Request",
  status: 400,
  detail: "The URI has a character that must be percent-encoded. Send é as %C3%A9, as curl's --url-query does.",
  code: "malformed-request",
});

/** Node's parser refuses `?q=é` before there is a request, and Fastify would only say "Client Error". */
export function refuseRawTarget(error: NodeJS.ErrnoException, socket: Duplex): void {
  if (error.code !== "HPE_INVALID_URL" || !socket.writable) return;
  const fields = `Content-Type: application/problem+json\r\nContent-Length: ${Buffer.byteLength(BODY)}`;
  socket.write(`HTTP/1.1 400 Bad Request\r\n${fields}\r\nConnection: close\r\n\r\n${BODY}`);
  socket.destroy();
}
