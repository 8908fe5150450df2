import { createClient } from "guernsey/client";
import { expect, test, vi } from "vitest";
import { json, serve } from "./servers.js";

const guarded = () => serve(({ headers, body }) => (headers.authorization === "new" ? json(body) : { status: 401 }));

test("after a 401 the hooks renew the token, and the request goes again with its body and condition", async () => {
  const server = await guarded();
  let token = "old";
  const client = createClient(server.url, {
    beforeRequest: async ({ headers }) => headers.append("authorization", token),
    onUnauthorized: async (error) => {
      token = "new";
      return error.status === 401;
    },
  });
  expect((await client.put("text", { onlyIfUnchanged: "a" })).value).toBe("text");
  expect(server.seen.map(({ headers }) => `${headers.authorization} ${headers["if-match"]}`)).toEqual([
    'old "a"',
    'new "a"',
  ]);
});

test.each([
  ["once only", true, "text", 2],
  ["not if the hook declines", false, "text", 1],
  ["not with a stream, which is used up", true, new Blob(["a"]).stream(), 1],
])("a refused request is repeated %s", async (_, answer, item, requests) => {
  const server = await guarded();
  await expect(createClient(server.url, { onUnauthorized: () => answer }).put(item)).rejects.toMatchObject({
    status: 401,
  });
  expect(server.seen).toHaveLength(requests);
});

test("a fetch of the user's own is used, and may make its responses itself", async () => {
  const fetch = vi.fn(async () => Response.json(1, { headers: { etag: '"a"' } }));
  const result = await createClient("http://api.test", { fetch, credentials: "include", cache: "reload" }).get();
  expect(result).toMatchObject({ value: 1, etag: '"a"', url: "http://api.test/" });
  expect(fetch).toHaveBeenCalledExactlyOnceWith(
    "http://api.test/",
    expect.objectContaining({ credentials: "include", cache: "reload" }),
  );
});
