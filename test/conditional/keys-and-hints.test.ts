import {
  AutoETag,
  GET,
  Idempotent,
  Path,
  POST,
  Provider,
  PUT,
  RequirePrecondition,
  ResourceKey,
  Validators,
} from "guernsey";
import { expect, test } from "vitest";
import { serve } from "../support/server.js";

test.each(["v1", "1.0", "01", "2024-06-20"])("a @ResourceKey that spells a path under /%s is its key", async (root) => {
  const keys = [];
  @Provider
  class Noting {
    aroundInvoke(context) {
      keys.push(context.resourceKey);
      return context.proceed();
    }
  }
  @Path(root)
  class Accounts {
    @PUT @Path("{id}/2.0") write() {}
    @POST @Path("transfer") @ResourceKey(() => `/${root}/7/2.0`) transfer() {}
  }
  const { put, post } = await serve([Accounts], { providers: [Noting] });
  await put(`/${root}/7/2.0`);
  await post(`/${root}/transfer`);
  expect(keys).toEqual([keys[1], expect.any(String)]);
});

test.each([
  [null, "If-None-Match: * to create the resource"],
  [{ etag: 1 }, "If-Match with the ETag that you last read"],
  [{ lastModified: new Date(0) }, "If-Unmodified-Since with the Last-Modified that you last read"],
  [{}, "If-Match: *"],
])("the 428 for the validators %j names a condition that can pass", async (current, condition) => {
  @Path("a")
  class Note {
    @Validators current() {
      return current;
    }
    @PUT @RequirePrecondition write() {}
  }
  const { json } = await (await serve([Note])).put("/a");
  expect(json.detail).toBe(`This request must be conditional. Send ${condition}.`);
});

test("@Idempotent refuses an expiry that is text, as from the environment", () => {
  expect(() => Idempotent({ expiresIn: "60000" })).toThrow(/in milliseconds/);
});

test("the 428 names every condition where the resource has not been looked at", async () => {
  @Path("a")
  @AutoETag
  class Note {
    @GET read() {}
    @PUT @RequirePrecondition write() {}
  }
  const { json } = await (await serve([Note])).put("/a");
  expect(json.detail).toMatch(/If-Match.*If-None-Match: \*.*If-Unmodified-Since/);
});
