import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import compress from "@fastify/compress";
import cors from "@fastify/cors";
import helmet from "@fastify/helmet";
import jwt from "@fastify/jwt";
import rateLimit from "@fastify/rate-limit";
import fastifyStatic from "@fastify/static";
import Fastify from "fastify";
import {
  Context,
  createApp,
  FastifyRequest,
  GET,
  guernsey,
  Path,
  PathParam,
  POST,
  Produces,
  SseBroadcaster,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { listen } from "../support/server.js";
import { chunk, openSocket } from "../support/wire.js";

const LONG = "x".repeat(5000);

@Path("notes")
class Notes {
  @GET @Produces("application/json", "application/xml") list() {
    return { text: LONG };
  }
  @GET @Path("stream") @Produces("text/plain") stream() {
    return Readable.from([LONG, LONG]);
  }
  @GET @Path("failing") @Produces("text/plain") async *failing() {
    yield LONG;
    throw new Error("failing");
  }
  @GET @Path("events") @Produces("text/event-stream") events() {
    return new SseBroadcaster().subscribe();
  }
  @GET @Path("me") me(@Context request: FastifyRequest) {
    return request.jwtVerify();
  }
  @POST add(body: string) {
    return body.length;
  }
}

@Path("{number: \\d+}")
class Numbered {
  @GET read(@PathParam("number") number: number) {
    return number;
  }
}

const resources = [Notes, Numbered];

const SET_UPS = {
  "before ours": async (plugin, options) => {
    const app = Fastify({ logger: { level: "silent" } });
    await app.register(plugin, options);
    return listen(app.register(guernsey, { resources }));
  },
  "on createApp's server": async (plugin, options) => {
    const app = await createApp({ resources, fastify: { logger: false } });
    await app.register(plugin, options);
    return listen(app);
  },
  "after ours": async (plugin, options) => {
    const app = Fastify();
    await app.register(guernsey, { resources });
    return listen(app.register(plugin, options));
  },
};

describe.each(Object.entries(SET_UPS))("registered %s", (_, withPlugin) => {
  test.each(["/notes", "/7"])("@fastify/cors answers the preflight for %s and marks its responses", async (path) => {
    const { call, get } = await withPlugin(cors, { origin: ["https://app.example"] });
    const origin = "https://app.example";
    const allowed = { "access-control-allow-origin": origin };
    const preflight = await call("OPTIONS", path, { headers: { origin, "access-control-request-method": "POST" } });
    expect(preflight).toMatchObject({ status: 204, headers: allowed });
    expect(await get(path, { origin })).toMatchObject({ status: 200, headers: allowed });
    expect(await get("/notes", { origin, accept: "a/b" })).toMatchObject({
      status: 406,
      headers: { ...allowed, vary: "Origin, Accept" },
    });
  });

  test("@fastify/static serves its files beside both kinds of root", async () => {
    const { get } = await withPlugin(fastifyStatic, { root: fileURLToPath(new URL(".", import.meta.url)) });
    expect((await get("/plugins.test.ts")).text).toContain("this very sentence");
    expect([(await get("/7")).text, (await get("/notes")).status, (await get("/no.txt")).status]).toEqual([
      "7",
      200,
      404,
    ]);
  });

  test("@fastify/helmet sets its headers, on errors too", async () => {
    const { get } = await withPlugin(helmet, {});
    for (const path of ["/7", "/notes/nothing"])
      expect((await get(path)).headers["x-content-type-options"]).toBe("nosniff");
  });

  test("@fastify/jwt verifies a token, and its refusal stays a 401", async () => {
    const { app, get } = await withPlugin(jwt, { secret: "only for this test" });
    expect((await get("/notes/me", { authorization: `Bearer ${app.jwt.sign({ sub: "7" })}` })).json.sub).toBe("7");
    expect(await get("/notes/me")).toMatchObject({ status: 401, headers: { "www-authenticate": "Bearer" } });
  });
});

// These two reach only the routes that are added after them, ours like any other.
describe.each(Object.entries(SET_UPS).slice(0, 2))("registered %s", (_, withPlugin) => {
  const GZIP = { "accept-encoding": "gzip" };

  test.each(["/notes", "/7"])("@fastify/rate-limit counts requests to %s", async (path) => {
    const { get } = await withPlugin(rateLimit, { max: 1, timeWindow: 60_000 });
    expect((await get(path)).status).toBe(200);
    expect(await get(path)).toMatchObject({ json: { status: 429 }, headers: { "retry-after": expect.any(String) } });
  });

  test("@fastify/compress compresses what is above its threshold", async () => {
    const { get } = await withPlugin(compress, {});
    const { bytes, headers } = await get("/notes", GZIP);
    expect([JSON.parse(String(gunzipSync(bytes))), headers.vary]).toEqual([{ text: LONG }, "Accept, accept-encoding"]);
    expect(String(gunzipSync((await get("/notes/stream", GZIP)).bytes))).toBe(LONG + LONG);
    expect((await get("/7", GZIP)).text).toBe("7");
  });

  test("@fastify/compress holds no events back, and hides no failure of a source", async () => {
    const { get, port } = await withPlugin(compress, {});
    const wire = await openSocket(port);
    wire.request("GET /notes/events", GZIP);
    await wire.sees(/:\n\n/);
    await expect(get("/notes/failing", GZIP)).rejects.toThrow(/aborted|hang up/);
  });

  test("@fastify/compress decompresses a body once, within our limit", async () => {
    const { post, port } = await withPlugin(compress, {});
    const encoded = { "content-encoding": "gzip" };
    expect((await post("/notes", gzipSync(LONG), encoded)).text).toBe("5000");
    expect((await post("/notes", gzipSync(Buffer.alloc(5_000_000)), encoded)).status).toBe(413);
    expect((await post("/notes", "not gzip", encoded)).status).toBe(400);
    const wire = await openSocket(port);
    wire.request("POST /notes", { ...encoded, "transfer-encoding": "chunked" }, chunk("not gzip, and not finished"));
    await wire.sees(/^HTTP\/1.1 400/);
    await wire.closed;
  });
});
