import { createClient } from "guernsey/client";
import { expect, test } from "vitest";
import { z } from "zod";
import { json, type Reply, redirect, serve } from "./servers.js";

const page = (value: unknown, next?: string) =>
  json(value, next === undefined ? {} : { link: `<${next}>; rel="next"` });
const site = (replies: Record<string, Reply>) => serve(({ url }) => replies[url] ?? { status: 404 });

async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

test("a page is asked for only when it is needed", async () => {
  const server = await site({ "/": page([1, 2], "/2"), "/2": page([3], "/3") });
  const items = createClient(server.url).paginate<number>();
  expect(server.seen).toEqual([]);
  for await (const item of items) {
    expect(server.seen).toHaveLength(item < 3 ? 1 : 2);
    if (item === 3) break;
  }
  expect(server.lines()).toEqual(["GET /", "GET /2"]);
});

test("a relative link starts from where its page came from, and empty pages do not end the list", async () => {
  const server = await site({
    "/?limit=1": redirect(302, "/a/b"),
    "/a/b": page([1], "c?n=1"),
    "/a/c?n=1": page([], "?n=2"),
    "/a/c?n=2": { status: 204, headers: { link: "<../d>; rel=next" } },
    "/d": page({ total: 2, books: [2] }),
  });
  expect(await collect(createClient(server.url).paginate({ query: { limit: 1 } }))).toEqual([1, 2]);
});

test.each<[string | string[], boolean]>([
  ["</x>; rel=prev, </a,b;c>; REL = Next", true],
  [["</x>; rel=first", '</a,b;c>; rel="last next"'], true],
  ['</x>; title="\\", </y>; rel=next"; rel=up, </a,b;c>; rel=next, </z>; rel=next', true],
  ['</x>; rel=next; anchor="/other"', false],
  ['</x>; rel="next-archive", </y>; title=next, </z>; rel=prev; rel=next', false],
])("Link: %s", async (link, hasNext) => {
  const server = await site({ "/": json([1], { link }), "/a,b;c": page([2]) });
  expect(await collect(createClient(server.url).paginate())).toEqual(hasNext ? [1, 2] : [1]);
});

test.each(["/", "/#again", "", "/back"])("a link back to %j ends the list without repeats", async (next) => {
  const server = await site({ "/": page([1], "/2"), "/2": page([2], next), "/back": redirect(302, "/") });
  expect(await collect(createClient(server.url).paginate())).toEqual([1, 2]);
});

test("another origin's page is read without credentials", async () => {
  const other = await site({ "/": page([2]) });
  const server = await site({ "/?key=secret": page([1], other.url.replace("//", "//user:secret@")) });
  const client = createClient(`${server.url}?key=secret`, {
    headers: { authorization: "secret", "x-api-key": "secret" },
    beforeRequest: ({ headers }) => headers.set("cookie", "secret"),
  });
  expect(await collect(client.paginate())).toEqual([1, 2]);
  expect(JSON.stringify(other.seen)).not.toContain("secret");
});

test("pages come as results, and a schema types them for `items`", async () => {
  const server = await site({ "/": page({ a: [1], b: [] }, "/2"), "/2": page({ a: [2], b: [] }) });
  const client = createClient(server.url);
  expect((await collect(client.paginate().pages())).map(({ url }) => url)).toEqual([client.url, `${client.url}2`]);
  const schema = z.object({ a: z.array(z.number()) });
  expect(await collect(client.paginate({ schema, items: ({ a }) => a }))).toEqual([1, 2]);
  await expect(collect(client.paginate())).rejects.toThrow(/exactly one array, or the items option/);
});

test.each([
  ["/missing", /404/],
  ["data:application/json,[2]", /not an HTTP URL/],
])("a list that cannot go on to %s does not look complete", async (next, message) => {
  const items = createClient((await site({ "/": page([1], next) })).url).paginate();
  expect((await items.next()).value).toBe(1);
  await expect(items.next()).rejects.toThrow(message);
});
