import rateLimit from "@fastify/rate-limit";
import { errorCodes } from "fastify";
import { createApp, GET, NotFoundException, Path, PathParam } from "guernsey";
import createError from "http-errors";
import { describe, expect, test } from "vitest";
import { loggedErrors, watchWarnings } from "../support/faults.js";
import { listen, serve } from "../support/server.js";

class SdkError extends Error {
  statusCode = 401;
  headers = { "set-cookie": "upstream=1" };
}
const sdkError = () => new SdkError("The key sk_live_1 is not valid");

function throwing(make, strict) {
  @Path("a")
  class Failing {
    @GET read() {
      throw make();
    }
  }
  return serve([Failing], { strict });
}

describe("another library's error with a statusCode", () => {
  test("keeps its status, with one warning", async () => {
    const warnings = watchWarnings();
    const { get } = await throwing(sdkError, false);
    await get("/a");
    const { status, headers } = await get("/a");
    expect([status, headers["set-cookie"]]).toEqual([401, undefined]);
    expect(await warnings()).toEqual([expect.stringMatching(/^foreign-error SdkError: it has a statusCode.*strict/)]);
  });

  test("is a logged 500 that reveals nothing under strict", async () => {
    const { get, logs } = await throwing(sdkError, true);
    expect((await get("/a")).json).toEqual({ type: "about:blank", title: "Internal Server Error", status: 500 });
    expect(loggedErrors(logs)).toContain("sk_live_1");
  });

  test("from a host's hook keeps its status under strict, but not its message", async () => {
    @Path("a")
    class Plain {
      @GET read() {}
    }
    const app = await createApp({ resources: [Plain], strict: true });
    await app.register(rateLimit, { max: 1, timeWindow: 60_000 });
    app.addHook("preHandler", () => Promise.reject(sdkError()));
    const { get } = await listen(app);
    expect((await get("/a")).json).toEqual({ type: "about:blank", title: "Unauthorized", status: 401 });
    expect(await get("/a")).toMatchObject({ status: 429, headers: { "retry-after": expect.any(String) } });
  });
});

describe.each([false, true])("an error made for HTTP, with strict %s,", (strict) => {
  test("keeps its status, its message and its headers", async () => {
    const warnings = watchWarnings();
    const headers = { Allow: "PUT", "X-Limit": 5, "Content-Length": "1" };
    const { get } = await throwing(() => createError(405, "Use PUT", { headers }), strict);
    expect(await get("/a")).toMatchObject({
      json: { status: 405, detail: "Use PUT" },
      headers: { allow: "PUT", "x-limit": "5" },
    });
    expect((await (await throwing(() => new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE(), strict)).get("/a")).status).toBe(
      413,
    );
    expect(await warnings()).toEqual([]);
  });

  test("keeps a message to itself that it does not expose", async () => {
    const { get } = await throwing(() => createError(400, "secret", { expose: false }), strict);
    expect((await get("/a")).json).toEqual({ type: "about:blank", title: "Bad Request", status: 400 });
  });
});

describe("an asynchronous fromString", () => {
  const User = {
    fromString(id) {
      if (id === "-") throw new Error("no id");
      return Promise.reject(id === "0" ? new NotFoundException() : new Error("The database is down"));
    },
  };
  @Path("{id}")
  class Users {
    @GET read(@PathParam("id", User) _user) {}
  }
  const statuses = async ({ get }) => [(await get("/-")).status, (await get("/0")).status, (await get("/1")).status];

  test("that fails refuses the value, with a warning", async () => {
    const warnings = watchWarnings();
    expect(await statuses(await serve([Users]))).toEqual([404, 404, 404]);
    expect(await warnings()).toEqual([
      expect.stringMatching(/^foreign-error Users.read, parameter 1: its asynchronous converter/),
    ]);
  });

  test("that fails is a logged 500 under strict, unless it refuses the value", async () => {
    const server = await serve([Users], { strict: true });
    expect([await statuses(server), loggedErrors(server.logs)]).toEqual([[404, 404, 500], "The database is down"]);
  });
});
