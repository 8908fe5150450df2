import { once } from "node:events";
import { Agent, request as httpRequest } from "node:http";
import { Readable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Context, GET, PATCH, Path, POST, PUT, Validators } from "guernsey";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../support/server.js";
import { gate } from "./support.js";

async function serveItem(options = {}) {
  const finish = gate();
  const state = { version: 1, started: [], arrived: 0, left: 0, validatorsFail: false };
  @Path("{id}")
  class Item {
    @Validators current() {
      if (state.validatorsFail) throw new Error("The store is down");
      return { etag: state.version };
    }
    @GET read() {
      return state.version;
    }
    @PUT async write(text: string, @Context signal: AbortSignal) {
      state.started.push(text);
      if (text === "fail") throw new Error("The disk is full");
      if (text === "hold") await finish.opened;
      if (text === "heed") await sleep(600_000, undefined, { signal });
      state.version++;
    }
    @POST async upload(stream: Readable) {
      state.started.push("upload");
      return textOf(stream);
    }
    @PATCH touch() {}
  }
  const server = await serve([Item], options);
  server.app.server.on("request", (_, response) => {
    state.arrived++;
    response.on("close", () => state.left++);
  });
  const open = (method, headers = {}) =>
    httpRequest({ host: "127.0.0.1", port: server.port, path: "/a", method, headers, agent: false }).on(
      "error",
      () => {},
    );
  const until = (condition) => expect.poll(condition, { interval: 5, timeout: 10_000 }).toBeTruthy();
  return { ...server, state, finish, open, until };
}

test("writers go in the order in which they came, and reads never wait", async () => {
  const { get, put, state, finish, until } = await serveItem();
  const writes = [];
  for (const text of ["hold", "second", "third"]) {
    writes.push(put("/a", text));
    await until(() => state.arrived === writes.length);
  }
  expect((await get("/a")).text).toBe("1");
  expect(state.started).toEqual(["hold"]);
  finish.open();
  await Promise.all(writes);
  expect(state.started).toEqual(["hold", "second", "third"]);
});

test("a failing method, failing validators and a refusal each free the turn", async () => {
  const { put, state } = await serveItem();
  expect((await put("/a", "fail")).status).toBe(500);
  state.validatorsFail = true;
  expect((await put("/a", "x")).status).toBe(500);
  state.validatorsFail = false;
  expect((await put("/a", "x", { "if-match": "bare" })).status).toBe(400);
  expect((await put("/a", "x", { "if-match": '"0"' })).status).toBe(412);
  expect((await put("/a", "x", { "if-match": '"1"' })).status).toBe(204);
});

test("a writer whose client has left keeps the turn until its method ends, as it may still write", async () => {
  const { get, put, state, finish, open, until } = await serveItem();
  const abandoned = open("PUT").end("hold");
  await until(() => state.started.length === 1);
  abandoned.destroy();
  await until(() => state.left === 1);
  const next = put("/a", "next", { "if-match": '"1"' });
  await until(() => state.arrived === 2);
  await get("/a");
  finish.open();
  expect((await next).status).toBe(412);
});

test("a method that heeds its AbortSignal frees the turn when the client leaves", async () => {
  const { put, state, open, until } = await serveItem();
  const abandoned = open("PUT").end("heed");
  await until(() => state.started.length === 1);
  const next = put("/a", "next", { "if-match": '"1"' });
  abandoned.destroy();
  expect((await next).status).toBe(204);
});

test("a writer that leaves while it waits never runs", async () => {
  const { put, state, finish, open, until } = await serveItem();
  const holding = put("/a", "hold");
  await until(() => state.started.length === 1);
  const abandoned = open("PUT").end("gone");
  await until(() => state.arrived === 2);
  abandoned.destroy();
  await until(() => state.left === 1);
  finish.open();
  await Promise.all([holding, put("/a", "next")]);
  expect(state.started).toEqual(["hold", "next"]);
});

test("a slow body that is not streamed holds no turn", async () => {
  const { put, state, open, until } = await serveItem();
  const slow = open("PUT", { "if-match": '"1"' });
  slow.write("slo");
  await until(() => state.arrived === 1);
  expect((await put("/a", "quick", { "if-match": '"1"' })).status).toBe(204);
  expect((await once(slow.end("w"), "response"))[0].statusCode).toBe(412);
});

test("a streamed upload that keeps another writer waiting is cut off after turnTimeout", async () => {
  const { put, state, open, until } = await serveItem({ limits: { turnTimeout: 50 } });
  const slow = open("POST");
  slow.write("slo");
  const answer = once(slow, "response");
  await until(() => state.started.length === 1);
  expect((await put("/a", "next")).status).toBe(204);
  const problem = JSON.parse(await textOf((await answer)[0]));
  expect(problem).toMatchObject({ status: 408, code: "turn-timeout", detail: expect.stringContaining("50 ms") });
});

test("a streamed upload that is in no one's way may take longer", async () => {
  const { open } = await serveItem({ limits: { turnTimeout: 10 } });
  const slow = open("POST");
  const answer = once(slow, "response");
  slow.write("slo");
  await sleep(200);
  slow.end("w");
  expect(await textOf((await answer)[0])).toBe("slow");
});

test("a streamed upload that breaks off frees the turn", async () => {
  const { put, state, open, until } = await serveItem();
  const broken = open("POST");
  broken.write("bro");
  await until(() => state.started.length === 1);
  broken.destroy();
  expect((await put("/a", "next")).status).toBe(204);
});

test("idle resources leave nothing in memory", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const { call } = await serveItem();
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  const heapAfter = async (prefix, count) => {
    for (let n = 0; n < count; n++) {
      const touch = () => call("PATCH", `/${prefix}${n}${"X".repeat(10_000)}`, { agent });
      for (const { status } of await Promise.all([touch(), touch()])) expect(status).toBe(204);
    }
    collect();
    return process.memoryUsage().heapUsed;
  };
  const before = await heapAfter("warm", 300);
  // Their names alone are 15 MB.
  expect((await heapAfter("idle", 1500)) - before).toBeLessThan(3_000_000);
});
