import { once } from "node:events";
import { createClient } from "guernsey/client";
import { expect, test, vi } from "vitest";
import { json, redirect, serve, versioned } from "./servers.js";

const secrets = {
  headers: { authorization: "secret", cookie: "a=secret", "x-api-key": "secret", "accept-language": "fr" },
  beforeRequest: ({ headers }: { headers: Headers }) => headers.set("x-signature", "secret"),
};

test.each([301, 302, 303, 307, 308])("a read follows %i within the origin, with its credentials", async (status) => {
  const server = await serve(({ url }) => (url === "/" ? redirect(status, "b#c") : json(1)));
  expect(await createClient(server.url, secrets).get()).toMatchObject({ value: 1, url: `${server.url}/b` });
  expect(server.seen[1]?.headers).toMatchObject({ ...secrets.headers, "x-signature": "secret" });
});

test("another origin gets no credentials, cannot send them back home, and cannot ask for new ones", async () => {
  const home = await serve(({ url }) => (url === "/" ? redirect(307, other.url) : { status: 401 }));
  const other = await serve(() => redirect(307, `${home.url}/admin`));
  const onUnauthorized = vi.fn(() => true);
  await expect(createClient(home.url, { ...secrets, onUnauthorized }).put(1)).rejects.toMatchObject({ status: 401 });
  expect(other.seen[0]?.headers["accept-language"]).toBe("fr");
  expect(home.lines()).toEqual(["PUT /", "PUT /admin"]);
  expect(JSON.stringify([other.seen, home.seen[1]])).not.toContain("secret");
  expect(onUnauthorized).not.toHaveBeenCalled();
});

test.each([307, 308])("a write follows %i with its body and condition", async (status) => {
  const server = await serve(({ url }) => (url === "/" ? redirect(status, "/b") : { status: 204 }));
  await createClient(server.url).put([1], { onlyIfUnchanged: "a" });
  expect(server.seen[1]).toMatchObject({ method: "PUT", url: "/b", body: "[1]", headers: { "if-match": '"a"' } });
});

test.each([301, 302])("a write that gets %i fails, and does not become a read that succeeds", async (status) => {
  const server = await serve(({ url }) => (url === "/" ? redirect(status, "/login") : json(1)));
  await expect(createClient(server.url).post(1)).rejects.toMatchObject({ name: "HttpError", status });
  expect(server.lines()).toEqual(["POST /"]);
});

test("a 303 ends a write, so that its condition cannot fail a second time and repeat an update", async () => {
  const document = versioned("0");
  const server = await serve((request) => {
    const reply = document.handle(request);
    return reply.status === 204 ? redirect(303, "/done") : reply;
  });
  const result = await createClient(server.url).update<number>((count) => count + 1);
  expect(result).toMatchObject({ status: 303, location: `${server.url}/done`, value: 1 });
  expect(server.lines()).toEqual(["GET /", "PUT /"]);
});

test("a stream is not sent on as an empty body", async () => {
  const server = await serve(() => redirect(307, "/b"));
  await expect(createClient(server.url).put(new Blob(["a"]).stream())).rejects.toThrow(TypeError);
  expect(server.lines()).toEqual(["PUT /"]);
});

test("a tag from one resource does not confirm another that a redirect now leads to", async () => {
  const documents = { "/a": versioned('"a"'), "/b": versioned('"b"') };
  let latest = "/a";
  const server = await serve((request) => documents[request.url as "/a"]?.handle(request) ?? redirect(302, latest));
  const target = createClient(server.url);
  const first = await target.get();
  expect((await target.get({ onlyIfChanged: first })).notModified).toBe(true);
  latest = "/b";
  expect((await target.get({ onlyIfChanged: first })).value).toBe("b");
});

test("a loop ends", async () => {
  const server = await serve(() => redirect(302, "/"));
  await expect(createClient(server.url).get()).rejects.toThrow(/too many redirects/);
  expect(server.seen).toHaveLength(21);
});

test.each(["data:,a", "http://["])("the Location %s is not followed", async (location) => {
  const server = await serve(() => redirect(302, location));
  await expect(createClient(server.url).get()).rejects.toMatchObject({ status: 302 });
});

test("a redirect's body is not left holding its connection", async () => {
  let closed: Promise<unknown> | undefined;
  const server = await serve(({ url }, response) => {
    if (url === "/b") return closed?.then(() => json(1));
    closed = once(response, "close");
    response.writeHead(302, { location: "/b" }).write("never ends");
    return undefined;
  });
  expect((await createClient(server.url).get({ timeout: 5000 })).value).toBe(1);
});
