import { createClient, PreconditionFailedError, ResponseError } from "guernsey/client";
import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { failure, json, type Reply, redirect, serve, versioned } from "./servers.js";

const increment = (count: number) => count + 1;
const contested = () => serve(({ method }) => (method === "GET" ? json(0, { etag: '"a"' }) : { status: 412 }));

afterEach(() => vi.restoreAllMocks());

test("it starts again from another writer's value, and gives what it wrote with the new tag", async () => {
  const document = versioned("0");
  const server = await serve(document.handle);
  const target = createClient(server.url);
  const result = await target.update(
    async (count) => {
      if (count === 0) await target.put(10);
      return count + 1;
    },
    { schema: z.number() },
  );
  expect(result).toMatchObject({ status: 204, value: 11, etag: '"3"' });
  expect(document.body).toBe("11");
  expect(server.seen[0]?.headers).toMatchObject({ "cache-control": "no-cache", "accept-encoding": "identity" });
});

test.each([0, 3])("it gives up after %i retries, with every write conditional", async (retries) => {
  const server = await contested();
  await expect(createClient(server.url).update(increment, { retries })).rejects.toThrow(PreconditionFailedError);
  const writes = server.seen.filter(({ method }) => method === "PUT");
  expect(writes.map(({ headers }) => headers["if-match"])).toEqual(Array(retries + 1).fill('"a"'));
});

test("its pauses are a random share of a span that doubles up to a second", async () => {
  const server = await contested();
  const share = 0.0123;
  vi.spyOn(Math, "random").mockReturnValue(share);
  const timers = vi.spyOn(globalThis, "setTimeout");
  await failure(createClient(server.url).update(increment, { retries: 9 }));
  const pauses = timers.mock.calls.map(([, delay = 0]) => delay).filter((delay) => !Number.isInteger(delay));
  expect(pauses).toEqual([10, 20, 40, 80, 160, 320, 640, 1000, 1000].map((span) => share * span));
});

test("a signal ends it between attempts", async () => {
  const server = await contested();
  const controller = new AbortController();
  vi.spyOn(Math, "random").mockImplementationOnce(() => {
    setImmediate(() => controller.abort());
    return 1e6;
  });
  const error = await failure(createClient(server.url).update(increment, { signal: controller.signal }));
  expect(error.name).toBe("AbortError");
  expect(server.lines()).toEqual(["GET /", "PUT /"]);
});

test.each<[Reply, RegExp]>([
  [json(0), /no strong ETag$/],
  [json(0, { "last-modified": "Sun, 06 Nov 1994 08:49:37 GMT" }), /no strong ETag$/],
  [json(0, { etag: "*" }), /no strong ETag$/],
  [json(0, { etag: 'W/"a"' }), /W\/"a" is weak, perhaps from a compressing proxy/],
  [json(0, { etag: '"a"' }, 206), /partial/],
  [{ ...json(0, { etag: '"a"' }), body: '{"id":9007199254740993}' }, /an integer would be rounded/],
  [{ status: 404 }, /404/],
])("it names the cause and does not write after %j", async (reply, cause) => {
  const server = await serve(() => reply);
  const change = vi.fn(increment);
  const error = await failure(createClient(server.url).update(change));
  expect(error).toBeInstanceOf(ResponseError);
  expect(error.message).toMatch(cause);
  expect(change).not.toHaveBeenCalled();
  expect(server.lines()).toEqual(["GET /"]);
});

test("a change that throws, or forgets to return, writes nothing", async () => {
  const server = await serve(versioned("0").handle);
  const target = createClient(server.url);
  await expect(target.update(() => {})).rejects.toThrow(/must return a value/);
  // Even a 412, if it is the change's own.
  const other = createClient((await contested()).url);
  await expect(target.update(() => other.put(1))).rejects.toThrow(PreconditionFailedError);
  expect(server.lines()).toEqual(["GET /", "GET /"]);
});

test.each(["a cut connection", "a timeout", "502", "409"])("a write is not repeated after %s", async (outcome) => {
  const document = versioned("0");
  const server = await serve((request, response) => {
    const reply = document.handle(request);
    if (request.method === "GET") return reply;
    if (outcome === "a cut connection") response.destroy();
    return Number(outcome) ? { status: Number(outcome) } : undefined;
  });
  await failure(createClient(server.url).update(increment, { timeout: 1500 }));
  expect(server.lines()).toEqual(["GET /", "PUT /"]);
  expect(document.body).toBe("1");
});

test.each<[string, string | Uint8Array, string, string | Uint8Array]>([
  ["application/json", '"a string"', "application/json", '"a string"'],
  [
    "application/hal+json",
    '["9007199254740993",0.1234567890123456,9007199254740992]',
    "application/hal+json",
    '["9007199254740993",0.1234567890123456,9007199254740992]',
  ],
  [
    "text/csv; charset=iso-8859-1; header=present",
    new Uint8Array([0xe9]),
    "text/csv; charset=utf-8; header=present",
    "é",
  ],
  ["image/png", new Uint8Array([0xff, 0]), "image/png", new Uint8Array([0xff, 0])],
])("%s is written back as the same kind of thing", async (type, body, writtenType, writtenBody) => {
  const server = await serve(versioned(body, { "content-type": type }).handle);
  await createClient(server.url).update((value) => value);
  expect(server.seen[1]).toMatchObject({ headers: { "content-type": writtenType }, bytes: Buffer.from(writtenBody) });
});

test("it writes to where a redirected read ended, unless that is another origin", async () => {
  const mirror = await serve(versioned("0").handle);
  const { handle } = versioned("0");
  const locations: Record<string, string> = { "GET /moved": "/new", "GET /mirrored": mirror.url };
  const server = await serve((request) => {
    const location = locations[`${request.method} ${request.url}`];
    return location ? redirect(302, location) : handle(request);
  });
  for (const path of ["mirrored", "moved"]) await createClient(server.url).path(path).update(increment);
  expect(server.lines()).toEqual(["GET /mirrored", "PUT /mirrored", "GET /moved", "GET /new", "PUT /new"]);
});
