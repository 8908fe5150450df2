import { Agent } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import {
  AutoETag,
  Context,
  EntityTag,
  GET,
  NotFoundException,
  Path,
  PathParam,
  Produces,
  PUT,
  Request,
  Response,
  Validators,
} from "guernsey";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../support/server.js";
import { race, SlowStore } from "./support.js";

let store: SlowStore;

@Produces("application/json", "application/xml")
abstract class Item {
  @PathParam("id") id!: string;
  @GET async read() {
    const row = await store.read(this.id);
    if (!row) throw new NotFoundException();
    return { value: row.value };
  }
  @PUT async write(value: string) {
    const existed = await store.read(this.id);
    await store.write(this.id, value);
    return Response.status(existed ? 204 : 201);
  }
}

@Path("{id}")
class WithValidators extends Item {
  @Validators async current() {
    const row = await store.read(this.id);
    return row ? { etag: row.version } : null;
  }
}

@Path("{id}")
@AutoETag
class WithAutoETag extends Item {}

describe.each([
  ["@Validators", WithValidators],
  ["@AutoETag", WithAutoETag],
])("under %s, on a store that awaits between read and write", (_, type) => {
  test("of 50 writers with one version's tags, one succeeds", async () => {
    store = new SlowStore({ a: "old" });
    const { get, put } = await serve([type]);
    const tags = [(await get("/a")).headers.etag, (await get("/a", { accept: "application/xml" })).headers.etag];
    expect(await race(50, (n) => put("/a", `by ${n}`, { "if-match": tags[n % 2] }))).toEqual({ 204: 1, 412: 49 });
    expect(store.writes).toBe(1);
  });

  test("of 50 creations, one succeeds", async () => {
    store = new SlowStore();
    const { put } = await serve([type]);
    expect(await race(50, (n) => put("/a", `by ${n}`, { "if-none-match": "*" }))).toEqual({ 201: 1, 412: 49 });
    expect(store.writes).toBe(1);
  });

  test("20 clients that each add 1 to a counter 50 times end at 1,000", { timeout: 180_000 }, async () => {
    store = new SlowStore({ counter: "0" });
    const { call } = await serve([type]);
    const agent = new Agent({ keepAlive: true });
    onTestFinished(() => agent.destroy());
    let refusals = 0;
    const add = async () => {
      for (let added = 0, losses = 0; added < 50; ) {
        const { json, headers } = await call("GET", "/counter", { agent });
        const body = String(Number(json.value) + 1);
        const { status } = await call("PUT", "/counter", { agent, body, headers: { "if-match": headers.etag } });
        expect([204, 412]).toContain(status);
        if (status === 204) [added, losses] = [added + 1, 0];
        else {
          refusals++;
          // Without a pause, each success costs 19 refusals.
          await sleep(Math.random() * Math.min(250 * 2 ** losses++, 2000));
        }
      }
    };
    await Promise.all(Array.from({ length: 20 }, add));
    expect(store.rows.get("counter").value).toBe("1000");
    expect(refusals).toBeGreaterThan(0);
  });
});

test("the same race does lose updates to a bare evaluatePreconditions", async () => {
  @Path("{id}")
  class CheckThenAct {
    @PUT async write(@Context request: Request, value: string) {
      const { version } = await store.read("a");
      return request.evaluatePreconditions(new EntityTag(String(version))) ?? store.write("a", value);
    }
  }
  store = new SlowStore({ a: "old" });
  const { put } = await serve([CheckThenAct]);
  await expect
    .poll(async () => {
      const headers = { "if-match": `"${store.rows.get("a").version}"` };
      return (await race(50, () => put("/a", "new", headers)))[204];
    })
    .toBeGreaterThan(1);
});
