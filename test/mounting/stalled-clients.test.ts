import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { connect } from "node:net";
import { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { GET, Path, Produces } from "guernsey";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { serve } from "../support/server.js";
import { answerOf, openHttp2, openSocket, until } from "../support/wire.js";

const PIECE = "x".repeat(60_000);
const COUNT = 500;
const limits = { closeWait: 500 };
let begun: number;
beforeEach(() => {
  begun = 0;
});

@Path("/")
class Downloads {
  @GET @Path("stream") async *stream() {
    begun++;
    for (let count = 0; count < COUNT; count++) yield PIECE;
  }
  @GET @Path("one-chunk") async *oneChunk() {
    yield this.buffered();
  }
  @GET @Path("buffered") buffered() {
    begun++;
    return PIECE.repeat(COUNT);
  }
  @GET @Path("short") short() {
    begun++;
    return PIECE;
  }
  @GET @Path("events") @Produces("text/event-stream") events() {
    return this.stream();
  }
  @GET @Path("pausing") async *pausing() {
    begun++;
    yield "begun ";
    yield await sleep(3 * limits.closeWait, "complete");
  }
}

const LONG = ["/stream", "/one-chunk", "/buffered"];
const serveHttp2 = () => serve([Downloads], { limits, fastify: { http2: true, http: { maxSessionMemory: 100 } } });

/** Reads 30 MB in several times `closeWait`, and gives the number of bytes. */
async function readSlowly(source) {
  let [total, rested] = [0, 0];
  for await (const { length } of source) {
    total += length;
    for (; rested < total; rested += 300_000) await sleep(20);
  }
  return total;
}

test.each([...LONG, "/events"])("HTTP/1: close() cuts a client that does not read %s", async (path) => {
  const { app, port } = await serve([Downloads], { limits });
  const wire = await openSocket(port);
  wire.socket.pause();
  wire.request(`GET ${path}`);
  await until(() => begun);
  await sleep(100);
  await app.close();
  wire.socket.resume();
  await wire.closed;
  expect(wire.text.length).toBeLessThan(PIECE.length * COUNT);
});

test.each(LONG)("HTTP/1: a slow client completes %s", async (path) => {
  const { app, port } = await serve([Downloads], { limits });
  const socket = connect(port, "127.0.0.1");
  socket.write(`GET ${path} HTTP/1.1\r\nhost: localhost\r\n\r\n`);
  await once(socket, "readable");
  const [total] = await Promise.all([readSlowly(socket), app.close()]);
  expect(total).toBeGreaterThan(PIECE.length * COUNT);
});

test.each([...LONG, "/events", "/short"])(
  "HTTP/2: close() resets an unread %s, and lets a slow source beside it complete",
  async (path) => {
    const { app, url } = await serveHttp2();
    const { start, session } = openHttp2(url);
    session.settings({ initialWindowSize: 1000 });
    await once(session, "localSettings");
    const pausing = answerOf(start("GET", "/pausing"));
    await until(() => begun === 1);
    const stalled = start("GET", path).on("error", () => {});
    await until(() => begun === 2);
    await app.close();
    expect((await pausing).text).toBe("begun complete");
    await until(() => stalled.closed);
    expect(stalled.rstCode).not.toBe(0);
  },
);

test.each(["/stream", "/events", "/short"])(
  "HTTP/2: close() drops a connection that is not read at all, on %s",
  async (path) => {
    const { app, url, port } = await serveHttp2();
    const socket = connect(port, "127.0.0.1").on("error", () => {});
    onTestFinished(() => void socket.destroy());
    const deaf = new Duplex({ read() {}, write: (chunk, _encoding, done) => void socket.write(chunk, () => done()) });
    const session = connectHttp2(url, { createConnection: () => deaf, settings: { initialWindowSize: 2 ** 30 } });
    onTestFinished(() => session.destroy());
    await once(session, "connect");
    session.setLocalWindowSize(2 ** 30);
    session.request({ ":path": path }).on("error", () => {});
    await until(() => begun);
    await app.close();
    expect(app.server.listening).toBe(false);
  },
);

test.each(LONG)("HTTP/2: a slow client completes %s", async (path) => {
  const { app, url } = await serveHttp2();
  const stream = openHttp2(url).start("GET", path);
  await once(stream, "response");
  const [total] = await Promise.all([readSlowly(stream), app.close()]);
  expect(total).toBe(PIECE.length * COUNT);
});
