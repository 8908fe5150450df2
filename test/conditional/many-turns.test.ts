import { Path, PathParam, PUT, Validators } from "guernsey";
import { expect, test } from "vitest";
import { serve } from "../support/server.js";
import { gate } from "./support.js";

test("among more resources than there are slots, a writer waits for those of its own alone", async () => {
  const COUNT = 1100;
  const finish = gate();
  const writing = new Set();
  let overlaps = 0;
  @Path("{id}")
  class Item {
    @Validators current() {
      return { etag: 1 };
    }
    @PUT async write(@PathParam("id") id: string) {
      if (writing.has(id)) overlaps++;
      writing.add(id);
      await finish.opened;
      await new Promise(setImmediate);
      writing.delete(id);
    }
  }
  const { app } = await serve([Item]);
  const writes = Array.from({ length: 2 * COUNT }, (_, index) =>
    app.inject({ method: "PUT", url: `/${index % COUNT}` }),
  );
  await expect.poll(() => writing.size, { timeout: 20_000 }).toBe(COUNT);
  finish.open();
  expect(new Set((await Promise.all(writes)).map(({ statusCode }) => statusCode))).toEqual(new Set([204]));
  expect(overlaps).toBe(0);
});
