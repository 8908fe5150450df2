import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import {
  Context,
  DELETE,
  FastifyReply,
  Guard,
  Idempotent,
  Path,
  POST,
  PUT,
  Response,
  WebApplicationException,
} from "guernsey";
import { expect, test } from "vitest";
import { loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

const KEY = { "idempotency-key": "k" };

@Path("orders")
class Replying {
  @POST add(@Context reply: FastifyReply) {
    reply.header("set-cookie", "s=1").redirect("/orders/1", 303);
  }
}

test.each([
  [409, () => Response.status(409)],
  [500, () => Promise.reject(new Error("The commit failed"))],
])("an interceptor's %i replaces all of an answer given through the reply", async (status, end) => {
  const { post } = await serve([Replying], { providers: [{ aroundInvoke: ({ proceed }) => proceed().then(end) }] });
  const { headers, ...response } = await post("/orders");
  expect([response.status, headers.location, headers["set-cookie"]]).toEqual([status, undefined, undefined]);
});

test("a second try is refused once the body has been streamed", async () => {
  const got = [];
  @Path("file")
  class File {
    @PUT async write(body: Readable) {
      got.push(await text(body));
      throw new Error("Try again");
    }
  }
  const { put, logs } = await serve([File], {
    providers: [{ aroundInvoke: ({ proceed }) => proceed().catch(proceed) }],
  });
  expect((await put("/file", "hello")).status).toBe(500);
  expect(got).toEqual(["hello"]);
  expect(loggedErrors(logs)).toContain("has read the body as a stream");
});

test("a thrown redirect is a success, to an interceptor and to @Idempotent", async () => {
  const seen = [];
  @Path("orders")
  class Orders {
    @POST @Idempotent add() {
      throw new WebApplicationException(Response.seeOther("/orders/1").build());
    }
  }
  const aroundInvoke = async ({ proceed }) => void seen.push((await proceed()).status);
  const { post } = await serve([Orders], { providers: [{ aroundInvoke }] });
  for (const _try of [1, 2]) expect((await post("/orders", undefined, KEY)).status).toBe(303);
  expect(seen).toEqual([303]);
});

test.each([
  ["x-api-key", "ann", "bob"],
  ["cookie", "s=ann", "s=bob"],
  ["host", "ann.example", "bob.example"],
])("a caller without a name does not get the answer of one with another %s", async (header, ann, bob) => {
  let deletes = 0;
  class Item {
    @DELETE @Idempotent @Guard((request) => Boolean(request.getHeaderString(header))) remove() {
      return { deletes: ++deletes };
    }
  }
  @Path("items")
  class Items {
    @Path("{id}") item(): Item {
      return deletes === 0 ? new Item() : null;
    }
  }
  const { call } = await serve([Items]);
  const remove = (headers) => call("DELETE", "/items/1", { headers: { ...KEY, ...headers } });
  expect((await remove({ [header]: ann })).json).toEqual({ deletes: 1 });
  expect([(await remove({ [header]: bob })).status, (await remove({})).status]).toEqual([422, 422]);
  expect((await remove({ [header]: ann })).json).toEqual({ deletes: 1 });
  expect((await remove({ "idempotency-key": "two words" })).status).toBe(404);
});
