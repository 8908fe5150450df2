import { createClient } from "guernsey/client";
import { expect, test } from "vitest";
import { idempotent, json, keysOf, losingFirstAnswer, redirect, serve, versioned } from "./servers.js";

const RANDOM_KEY = expect.stringMatching(/^"[\da-f]{32}"$/);
const increment = (count: number) => count + 1;

test("true gives each write a key of its own, and reads none", async () => {
  const server = await serve();
  const target = createClient(server.url, { idempotencyKey: true });
  for (const write of [target.post, target.put, target.patch]) await write(1);
  await target.delete({ idempotencyKey: undefined });
  expect(keysOf(server)).toEqual(Array(4).fill(RANDOM_KEY));
  expect(new Set(keysOf(server)).size).toBe(4);

  await target.get({ idempotencyKey: "a" });
  await target.head();
  await target.paginate().next();
  await target.post(1, { idempotencyKey: false });
  await createClient(server.url).post(1);
  expect(keysOf(server).slice(4)).toEqual(Array(5).fill(undefined));
});

test.each([
  ["pay-42", '"pay-42"'],
  ['a"b\\c', '"a\\"b\\\\c"'],
  ["k".repeat(255), `"${"k".repeat(255)}"`],
])("a text is sent as a structured-field string (%#)", async (idempotencyKey, sent) => {
  const server = await serve();
  await createClient(server.url).post(1, { idempotencyKey });
  expect(keysOf(server)).toEqual([sent]);
});

test.each(["", "a b", "é", "a\n", "k".repeat(256), 7, null, {}])("a bad key is refused (%#)", async (key) => {
  const server = await serve();
  await expect(createClient(server.url).post(1, { idempotencyKey: key as string })).rejects.toEqual(
    new TypeError("idempotencyKey must be a boolean, or 1 to 255 visible ASCII characters"),
  );
  expect(server.seen).toEqual([]);
});

test("a text on the client is refused, and so is the option beside the header", async () => {
  const server = await serve();
  expect(() => createClient(server.url, { idempotencyKey: "a" })).toThrow(/every write a repeat/);
  const call = createClient(server.url, { idempotencyKey: true }).post(1, { headers: { "Idempotency-Key": "a" } });
  await expect(call).rejects.toThrow(/cannot be combined/);
  expect(server.seen).toEqual([]);
});

test("one key lasts through a 401, a retry and redirects, also to another origin", async () => {
  const other = await serve();
  const replies = [{ status: 401 }, { status: 503 }, redirect(307, "/new"), redirect(308, other.url)];
  const server = await serve(() => replies.shift());
  await createClient(server.url, { idempotencyKey: true, retry: 1, onUnauthorized: () => true }).post(1);
  expect(keysOf(other)).toEqual([RANDOM_KEY]);
  expect(keysOf(server)).toEqual(Array(4).fill(keysOf(other)[0]));
});

test("a key among the headers stays within the origin, so a write that left it behind is not retried", async () => {
  const other = await serve(() => ({ status: 503 }));
  const server = await serve(() => redirect(307, other.url));
  const call = createClient(server.url).post(1, { retry: 1, headers: { "idempotency-key": "a" } });
  await expect(call).rejects.toThrow(/503/);
  expect(keysOf(other)).toEqual([undefined]);
});

const form = new FormData();
form.set("cover", new Blob(["image"]), "cover.png");

test.each([
  [{ book: 7 }, /^application\/json/],
  [form, /^multipart\/form-data; ?boundary=/],
  [new URLSearchParams({ book: "7" }), /^application\/x-www-form-urlencoded/],
  [new Blob(["a,b"], { type: "text/csv" }), /^text\/csv/],
])("a POST whose answer is lost is applied once (%#)", async (item, type) => {
  let orders = 0;
  const server = await serve(losingFirstAnswer(idempotent(() => json(++orders, {}, 201))));
  const result = await createClient(server.url).post(item, { idempotencyKey: true, retry: 1 });
  expect([result.value, orders, server.seen.length]).toEqual([1, 1, 2]);
  expect(server.seen[1]?.headers["content-type"]).toMatch(type);
});

test("a retry sends the bytes of the call, though the buffer has been reused", async () => {
  const server = await serve(losingFirstAnswer(() => ({ status: 204 })));
  const bytes = Buffer.from("old");
  const call = createClient(server.url).put(bytes, { retry: 1 });
  bytes.write("new");
  await call;
  expect(server.seen.map(({ body }) => body)).toEqual(["old", "old"]);
});

test("update applies its change once though the answer is lost", async () => {
  const document = versioned("0");
  const server = await serve(losingFirstAnswer(idempotent(document.handle)));
  const result = await createClient(server.url, { idempotencyKey: true, retry: 1 }).update(increment);
  expect(result).toMatchObject({ value: 1, etag: '"2"' });
  expect(document.body).toBe("1");
  expect(server.lines()).toEqual(["GET /", "PUT /", "PUT /"]);
});

test.each([
  [true, RANDOM_KEY],
  ["mine", '"mine"'],
])("with the key %j, update keeps it for a resend and takes another after each 412", async (idempotencyKey, first) => {
  const document = versioned("0");
  const server = await serve(losingFirstAnswer(idempotent(document.handle)));
  const contested = (count: number) => {
    if (count < 20) Object.assign(document, { body: `${count + 10}`, version: document.version + 1 });
    return count + 1;
  };
  await createClient(server.url).update(contested, { idempotencyKey, retry: 1 });
  expect(document.body).toBe("21");
  const keys = keysOf(server);
  expect(keys).toEqual([undefined, first, keys[1], undefined, RANDOM_KEY, undefined, RANDOM_KEY]);
  expect(new Set(keys.filter(Boolean)).size).toBe(3);
});

test("racing updates all count once, while requests and answers are lost", async () => {
  const document = versioned("0");
  const handle = idempotent(document.handle);
  const server = await serve((request, response) => {
    const turn = server.seen.length;
    if (turn % 11 === 0) return void response.destroy();
    const reply = handle(request);
    return reply.status === 204 && turn % 3 === 0 ? void response.destroy() : reply;
  });
  const counter = createClient(server.url, { idempotencyKey: true, retry: 20 });
  await Promise.all(Array.from({ length: 15 }, () => counter.update(increment)));
  expect(document.body).toBe("15");
});
