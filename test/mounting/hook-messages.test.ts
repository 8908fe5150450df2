import rateLimit from "@fastify/rate-limit";
import { createApp, GET, Path } from "guernsey";
import { expect, test } from "vitest";

test("under strict a rate limit keeps its message, and an error that a hook passes on does not", async () => {
  @Path("a")
  class Plain {
    @GET read() {}
  }
  const app = await createApp({ resources: [Plain], strict: true });
  await app.register(rateLimit, { max: 1, timeWindow: 60_000 });
  app.addHook("preHandler", () => Promise.reject(Object.assign(new Error("sk_live_1 is spent"), { statusCode: 429 })));
  expect((await app.inject("/a")).json()).toEqual({ type: "about:blank", title: "Too Many Requests", status: 429 });
  expect((await app.inject("/a")).json().detail).toMatch(/^Rate limit exceeded, retry in /);
  await app.close();
});
