import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  ConflictError,
  createClient,
  HttpError,
  PreconditionFailedError,
  PreconditionRequiredError,
} from "guernsey/client";
import { describe, expect, test } from "vitest";
import { failure, json, serve } from "./servers.js";

const PROBLEM = { "content-type": "application/problem+json; charset=utf-8" };

test.each([
  [409, ConflictError],
  [412, PreconditionFailedError],
  [428, PreconditionRequiredError],
  [404, HttpError],
  [503, HttpError],
])("%i throws its class, with the request and the problem", async (status, kind) => {
  const problem = { title: "No", status, balance: 30 };
  const server = await serve(() => json(problem, { ...PROBLEM, "retry-after": "5" }, status));
  const error = await failure(createClient(server.url).path("a").put({}));
  expect(error.constructor).toBe(kind);
  expect(error).toBeInstanceOf(HttpError);
  expect(error).toMatchObject({ name: kind.name, status, method: "PUT", url: `${server.url}/a`, problem });
  expect(error.headers.get("retry-after")).toBe("5");
  expect(server.seen).toHaveLength(1);
});

test("the message has no credential, even if the server repeats it", async () => {
  const server = await serve(({ url, headers }) => json({ detail: `${url} ${headers.authorization}` }, PROBLEM, 403));
  const client = createClient(`${server.url}/a;session=secret/b?key=secret`, { headers: { authorization: "secret" } });
  expect((await failure(client.get())).message).toBe(`GET ${server.url}/a/b: 403 Forbidden`);
});

test.each([
  [json({ message: "No" }, {}, 500), { message: "No" }],
  [json("No", PROBLEM, 500), "No"],
  [{ status: 500, headers: { "content-type": "text/html" }, body: "<h1>No" }, "<h1>No"],
  [{ status: 500, headers: PROBLEM, body: "{" }, undefined],
])("a body that is no problem does not hide the status: %j", async (reply, body) => {
  const server = await serve(() => reply);
  expect(await failure(createClient(server.url).get())).toMatchObject({ status: 500, problem: undefined, body });
});

test("an endless error body is cut off", async () => {
  let closed: Promise<unknown> | undefined;
  const server = await serve((_, response) => {
    closed = once(response, "close");
    response.writeHead(500).write(Buffer.alloc(2_000_000));
    return undefined;
  });
  expect(await failure(createClient(server.url).get({ as: "stream" }))).toMatchObject({ status: 500, body: undefined });
  await closed;
});

describe("time", () => {
  test("the timeout covers the wait for the headers and for the body", async () => {
    const server = await serve(({ url }, response) => void (url === "/body" && response.write("a")));
    const client = createClient(server.url, { timeout: 200 });
    for (const path of ["headers", "body"]) {
      expect(await failure(client.path(path).get())).toMatchObject({
        name: "TimeoutError",
        message: "Timeout of 200 ms",
      });
    }
  });

  test.each([0, Number.POSITIVE_INFINITY])("a call's timeout of %d lifts the client's", async (timeout) => {
    const server = await serve(() => sleep(30, json(1)));
    expect((await createClient(server.url, { timeout: 1 }).get({ timeout })).value).toBe(1);
  });

  test("a stream outlives the timeout, but not the signal", async () => {
    let write = (_: string) => {};
    const server = await serve((_, response) => {
      write = (text) => response.write(text);
      response.writeHead(200).flushHeaders();
      return undefined;
    });
    const controller = new AbortController();
    const { value } = await createClient(server.url).get({ as: "stream", timeout: 1000, signal: controller.signal });
    const reader = value.getReader();
    await sleep(1100);
    write("a");
    expect((await reader.read()).value).toEqual(new Uint8Array([97]));
    controller.abort();
    await expect(reader.read()).rejects.toMatchObject({ name: "AbortError" });
  });

  test.each(["client", "call"] as const)("the %s's signal ends a call with its reason", async (owner) => {
    const controllers = { client: new AbortController(), call: new AbortController() };
    const reason = new Error("Enough");
    const server = await serve(() => void controllers[owner].abort(reason));
    const client = createClient(server.url, { signal: controllers.client.signal });
    expect(await failure(client.get({ signal: controllers.call.signal }))).toBe(reason);
  });
});
