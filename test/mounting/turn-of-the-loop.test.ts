import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { connect as connectTls } from "node:tls";
import { Context, createApp, FastifyRequest, GET, Path, PUT, QueryParam, Validators } from "guernsey";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { listen, serve } from "../support/server.js";
import { openSocket, until } from "../support/wire.js";

const scratch = Buffer.alloc(4);

@Path("/")
class Notes {
  @GET read() {
    return "read";
  }
  @PUT write(note: string) {
    return `wrote ${note}`;
  }
  @Validators @Path("guarded") current() {
    return { etag: 1 };
  }
  @PUT @Path("guarded") async writeInTurn(note: string) {
    return `wrote ${note}`;
  }
  @GET @Path("soon") async soon() {
    await new Promise(setImmediate);
    return "soon";
  }
  @GET @Path("bytes") bytes(@QueryParam("fill") fill: string) {
    return scratch.fill(fill);
  }
  @GET @Path("late") async late(@Context request: FastifyRequest) {
    await once(request.signal, "abort");
    return "too late";
  }
}

// A pre-shared key needs no certificate.
const psk = Buffer.alloc(32, 1);
const TLS = { ciphers: "PSK+HIGH", maxVersion: "TLSv1.2" } as const;
const tlsClient = { ...TLS, pskCallback: () => ({ psk, identity: "test" }), checkServerIdentity: () => undefined };

describe.each(["TCP", "TLS"])("a client that closes its half of a %s connection gets its answer", (layer) => {
  test.each([
    ["GET / HTTP/1.1\r\nHost: a\r\n\r\n", "read"],
    ["GET / HTTP/1.0\r\n\r\n", "read"],
    ["PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 3\r\n\r\nnew", "wrote new"],
    ["PUT / HTTP/1.0\r\nContent-Length: 3\r\n\r\nnew", "wrote new"],
    ["PUT / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nnew\r\n0\r\n\r\n", "wrote new"],
    ["PUT /guarded HTTP/1.1\r\nHost: a\r\nContent-Length: 3\r\n\r\nnew", "wrote new"],
  ])("%j", async (request, answer) => {
    const isTls = layer === "TLS";
    const { port } = await serve([Notes], { fastify: isTls ? { https: { ...TLS, pskCallback: () => psk } } : {} });
    const socket = isTls ? connectTls(port, "127.0.0.1", tlsClient) : connect(port, "127.0.0.1");
    await once(socket, isTls ? "secureConnect" : "connect");
    expect(await text(socket.end(request))).toMatch(new RegExp(`^HTTP/1.1 200 .*\r\n\r\n${answer}$`, "s"));
  });
});

test("bytes are sent as they were returned, though the next request reuses their buffer", async () => {
  const wire = await openSocket((await serve([Notes])).port);
  wire.write(["a", "b"].map((fill) => `GET /bytes?fill=${fill} HTTP/1.1\r\nHost: a\r\n\r\n`).join(""));
  await wire.sees(/200 .*200 .*\r\n\r\n..../s);
  expect(wire.text.match(/(?<=\r\n\r\n)..../g)).toEqual(["aaaa", "bbbb"]);
});

test("a method that returns as its handlerTimeout strikes does not mix its answer with the 503", async () => {
  const { get } = await serve([Notes], { fastify: { handlerTimeout: 20 } });
  expect(await get("/late")).toMatchObject({ status: 503, json: { status: 503 } });
});

test("a request whose short body was taken ends and closes, and is not taken for aborted", async () => {
  const app = await createApp({ resources: [Notes] });
  const events = [];
  app.addHook("onRequest", ({ raw }, _reply, done) => {
    raw.on("end", () => events.push("end")).on("close", () => events.push(raw.aborted ? "aborted" : "close"));
    done();
  });
  const wire = await openSocket((await listen(app)).port);
  wire.request("PUT /", { "content-length": 3 }, "new");
  await wire.sees(/wrote new/);
  await until(() => events.length === 2);
  expect(events).toEqual(["end", "close"]);
});

test("fake timers hold no answer back", async () => {
  const { put } = await serve([Notes]);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  expect((await put("/", "new")).text).toBe("wrote new");
});

test.each(["junk\r\n\r\n", "GET /é HTTP/1.1\r\n\r\n", "CONNECT a:80 HTTP/1.1\r\n\r\n"])(
  "a request that %j follows in one packet gets its answer",
  async (junk) => {
    const wire = await openSocket((await serve([Notes])).port);
    wire.write(`GET / HTTP/1.1\r\nHost: a\r\n\r\n${junk}`);
    await wire.closed;
    expect(wire.text).toMatch(/^HTTP\/1.1 200 .*?\r\n\r\nread/s);
  },
);

test("an answer that is ready at the end of a turn reaches a client that has closed its half", async () => {
  const socket = connect((await serve([Notes])).port, "127.0.0.1");
  await once(socket, "connect");
  expect(await text(socket.end("GET /soon HTTP/1.1\r\nHost: a\r\n\r\n"))).toMatch(/^HTTP\/1.1 200 .*soon$/s);
});

test.each([
  ["upgrade", "GET / HTTP/1.1\r\nHost: a\r\nConnection: upgrade\r\nUpgrade: a\r\n\r\n"],
  ["connect", "CONNECT a:80 HTTP/1.1\r\n\r\n"],
])("a host's %s listener gets the connection after the answer before it", async (event, request) => {
  const { app, port } = await serve([Notes]);
  app.server.on(event, (_request, socket) => socket.end("taken over"));
  const wire = await openSocket(port);
  wire.write(`GET / HTTP/1.1\r\nHost: a\r\n\r\n${request}`);
  await wire.closed;
  expect(wire.text).toMatch(/^HTTP\/1.1 200 .*readtaken over$/s);
});

test("answers that leave together each keep their request's asynchronous context", async () => {
  const storage = new AsyncLocalStorage();
  const app = await createApp({ resources: [Notes] });
  app.addHook("onRequest", (request, _reply, done) => storage.run(request.url, done));
  app.addHook("onSend", async (_request, reply) => void reply.header("x-url", storage.getStore()));
  const wire = await openSocket((await listen(app)).port);
  wire.write(["a", "b", "c"].map((name) => `GET /?${name} HTTP/1.1\r\nHost: a\r\n\r\n`).join(""));
  await until(() => wire.statuses().length === 3);
  expect(wire.text.match(/(?<=x-url: ).+/g)).toEqual(["/?a", "/?b", "/?c"]);
});
