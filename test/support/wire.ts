import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { connect } from "node:net";
import { onTestFinished, vi } from "vitest";

/** A raw connection, for what no well-behaved client would send. */
export async function openSocket(port) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  const wire = {
    socket,
    text: "",
    closed: new Promise((resolve) => socket.on("close", resolve)),
    write: (data) => socket.write(data),
    request: (line, headers = {}, body = "") => socket.write(Buffer.concat([head(line, headers), Buffer.from(body)])),
    statuses: () => [...wire.text.matchAll(/HTTP\/1\.1 (\d+)/g)].map((match) => Number(match[1])),
    sees: (pattern) => until(() => wire.text.match(pattern)),
  };
  socket.on("data", (chunk) => {
    wire.text += chunk.toString("latin1");
  });
  await once(socket, "connect");
  return wire;
}

function head(line, headers) {
  const fields = Object.entries({ host: "localhost", ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${line} HTTP/1.1\r\n${fields.join("")}\r\n`);
}

export function chunk(data) {
  return `${data.length.toString(16)}\r\n${data}\r\n`;
}

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 15_000, interval: 5 });
}

/** Waits until a count has stopped growing, and gives it. */
export async function settled(count) {
  for (let before = -1; ; ) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    if (count() === before) return before;
    before = count();
  }
}

export function openHttp2(url) {
  const session = connectHttp2(url).on("error", () => {});
  onTestFinished(() => session.destroy());
  const start = (method, path, headers = {}, options = {}) =>
    session.request({ ":method": method, ":path": path, ...headers }, options);
  const call = (method, path, headers = {}, body = undefined) =>
    answerOf(start(method, path, headers, { endStream: body === undefined }).end(body));
  return { session, start, call };
}

export async function answerOf(stream) {
  const [headers] = await once(stream, "response");
  let text = "";
  stream.on("data", (data) => {
    text += data;
  });
  await once(stream, "end");
  return { status: headers[":status"], headers, text };
}
