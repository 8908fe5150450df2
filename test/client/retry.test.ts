import { Readable } from "node:stream";
import { createClient, HttpError, type RequestOptions, type Target } from "guernsey/client";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { failure, type Handler, json, losingFirstAnswer, serve, versioned } from "./servers.js";

const FAULTS = {
  "a cut connection": (_, response) => void response.destroy(),
  "a body that breaks off": (_, response) =>
    void response.writeHead(200, { "content-length": 100 }).write("part", () => response.destroy()),
  "503": () => ({ status: 503 }),
  "429": () => ({ status: 429 }),
} satisfies Record<string, Handler>;

function failingOnce(fault: Handler) {
  let count = 0;
  return serve((request, response) => (count++ === 0 ? fault(request, response) : json([1])));
}

const key = { idempotencyKey: true };
const randomKey: RequestOptions["beforeRequest"] = ({ headers }) => headers.set("idempotency-key", `${Math.random()}`);
const addCondition: RequestOptions["beforeRequest"] = ({ headers }) => headers.set("if-match", '"a"');

describe.each(Object.entries(FAULTS))("after %s", (name, fault) => {
  const onlyIfRefused = name === "429";

  test.each<[string, boolean, (target: Target) => Promise<unknown>]>([
    ["a GET", true, (target) => target.get({ onlyIfChanged: "a" })],
    ["a page", true, (target) => target.paginate().next()],
    ["a plain PUT", true, (target) => target.put(1)],
    ["a plain DELETE", true, (target) => target.delete()],
    ["a POST with a key", true, (target) => target.post(1, key)],
    ["a POST with a key in its headers", true, (target) => target.post(1, { headers: { "idempotency-key": "a" } })],
    ["a conditional PUT with a key", true, (target) => target.put(1, { ...key, onlyIfUnchanged: "a" })],
    ["a POST", onlyIfRefused, (target) => target.post(1)],
    ["a PATCH", onlyIfRefused, (target) => target.patch(1)],
    ["a conditional PUT", onlyIfRefused, (target) => target.put(1, { onlyIfMissing: true })],
    ["a conditional DELETE", onlyIfRefused, (target) => target.delete({ onlyIfUnchanged: "a" })],
    ["a PUT with a hook's condition", onlyIfRefused, (target) => target.put(1, { beforeRequest: addCondition })],
    ["a POST with a hook's key", onlyIfRefused, (target) => target.post(1, { ...key, beforeRequest: randomKey })],
    ["a stream", false, (target) => target.put(Readable.from([Buffer.from("a")]), key)],
    ["a call that turns retry off", false, (target) => target.get({ retry: false })],
  ])("%s is retried: %s", async (_, isRetried, call) => {
    const server = await failingOnce(fault);
    const [outcome] = await Promise.allSettled([call(createClient(server.url, { retry: true }))]);
    expect([outcome.status, server.seen.length]).toEqual(isRetried ? ["fulfilled", 2] : ["rejected", 1]);
  });
});

test.each([
  [undefined, 1],
  [0, 1],
  [2, 3],
  [true, 4],
])("retry: %s makes %i tries, and throws the last error", async (retry, tries) => {
  const server = await serve(() => json(server.seen.length, {}, 503));
  expect(await failure(createClient(server.url).get({ retry }))).toMatchObject({ status: 503, body: tries });
});

test.each([-1, 1.5, Number.NaN, "3", null, {}])("retry: %o is refused", (retry) => {
  expect(() => createClient("http://127.0.0.1", { retry: retry as number })).toThrow(
    new TypeError("retry must be a boolean, or a whole number from 0"),
  );
});

test.each([400, 401, 409, 412, 422, 500, 502, 504])("a %i is not retried", async (status) => {
  const server = await failingOnce(() => ({ status, headers: { "retry-after": "0" } }));
  expect((await failure(createClient(server.url).post(1, { ...key, retry: true }))).status).toBe(status);
});

test("update without a key does not resend a write that may have landed", async () => {
  const document = versioned("0");
  const server = await serve(losingFirstAnswer(document.handle));
  const update = createClient(server.url, { retry: true }).update<number>((count) => count + 1);
  await expect(update).rejects.toThrow(TypeError);
  expect([document.body, server.lines()]).toEqual(["1", ["GET /", "PUT /"]]);
});

describe.each(["beforeRequest", "onUnauthorized"])("%s", (hook) => {
  test.each([
    ["a cut connection", TypeError],
    ["503", HttpError],
  ] as const)("is not run again after %s in a call of its own", async (fault, kind) => {
    const tokens = await serve(FAULTS[fault]);
    const server = await serve(() => ({ status: 401 }));
    const call = createClient(server.url, { retry: true, [hook]: () => createClient(tokens.url).get() }).get();
    await expect(call).rejects.toThrow(kind);
    expect(tokens.seen).toHaveLength(1);
  });
});

test("an answer that is malformed, fails the schema or makes it throw is not asked for again", async () => {
  const server = await serve(({ url }) => (url === "/malformed" ? { ...json(0), body: "{" } : json(null)));
  const target = createClient(server.url, { retry: true });
  await expect(target.path("malformed").get()).rejects.toThrow(/not valid json/);
  await expect(target.get({ schema: z.number() })).rejects.toThrow(/fails the schema/);
  await expect(target.get({ schema: z.any().transform((value) => value.title) })).rejects.toThrow(TypeError);
  expect(server.seen).toHaveLength(3);
});

const inAnHour = new Date(Date.now() + 3_600_000).toUTCString();
const longAgo = "Sun, 06 Nov 1994 08:49:37 GMT";

// A pause that would outlast the timeout is not begun, which shows its length without a clock.
test.each<[Record<string, string>, number, boolean]>([
  [{ "retry-after": "1" }, 20_000, true],
  [{ "retry-after": "20" }, 20_000, false],
  [{ "retry-after": "61" }, 0, false],
  [{ "retry-after": "9".repeat(400) }, 0, false],
  [{ "retry-after": inAnHour }, 0, false],
  [{ "retry-after": inAnHour, date: "" }, 0, false],
  [{ "retry-after": inAnHour, date: inAnHour }, 0, true],
  [{ "retry-after": "Sun Nov  6 08:49:57 1994", date: longAgo }, 20_000, false],
  [{ "retry-after": longAgo }, 0, true],
  [{ "retry-after": "soon 2999" }, 0, true],
])("Retry-After is heeded within the time allowed (%#)", async (headers, timeout, isRetried) => {
  const server = await failingOnce(() => ({ status: 429, headers }));
  const { status } = await createClient(server.url, { retry: 1, timeout })
    .get()
    .catch((error) => error);
  expect(status).toBe(isRetried ? 200 : 429);
});

test("a signal ends the pause that Retry-After asks for, with its own reason", async () => {
  const server = await failingOnce(() => ({ status: 503, headers: { "retry-after": "60" } }));
  const call = createClient(server.url, { retry: true }).get({ signal: AbortSignal.timeout(1000) });
  expect((await failure(call)).name).toBe("TimeoutError");
  expect(server.seen).toHaveLength(1);
});

test("neither a timeout nor an abort is retried, whatever its reason", async () => {
  const controller = new AbortController();
  const reason = new TypeError("stop");
  const server = await serve(({ url }) => void (url === "/abort" && controller.abort(reason)));
  let tries = 0;
  const target = createClient(server.url, { retry: Number.POSITIVE_INFINITY, beforeRequest: () => tries++ });
  expect((await failure(target.get({ timeout: 50 }))).name).toBe("TimeoutError");
  expect(await failure(target.path("abort").get({ signal: controller.signal }))).toBe(reason);
  expect(tries).toBe(2);
});
