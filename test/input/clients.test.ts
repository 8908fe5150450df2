import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import axios from "axios";
import { Body, CookieParam, FormParam, GET, Path, POST, Produces, PUT, QueryParam, Response } from "guernsey";
import { createClient } from "guernsey/client";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { chromiumPath, startChromium } from "../support/chromium.js";
import { findProgram } from "../support/programs.js";
import { serve } from "../support/server.js";

const Order = z.object({
  name: z.string().min(1),
  qty: z.coerce.number().default(1),
  price: z.number().optional(),
  due: z.date().optional(),
  mail: z.email().optional(),
  gift: z.boolean().default(false),
  sizes: z.array(z.number()),
  address: z.object({ zip: z.string(), floor: z.number() }),
});
const Search = z.object({ min: z.number(), since: z.date(), rows: z.array(z.object({ id: z.number() })) });

const page = (encoding) => `<meta charset="utf-8"><form method="post" enctype="${encoding}" action="/orders">
  <input name="name" value="Zoë"><input type="number" name="qty"><input type="number" name="price" value="2">
  <input type="date" name="due"><input type="email" name="mail"><input type="checkbox" name="gift" checked>
  <select name="sizes" multiple><option selected>38<option>40</select>
  <input name="address[zip]" value="01234"><input name="address[floor]" value="3">
  ${encoding.startsWith("multipart") ? '<input type="file" name="docs" multiple><input type="file" name="photo">' : ""}
  <button>Send</button></form>`;

let received: unknown;
let account = "";

@Path("/")
class Shop {
  @GET @Produces("text/html") form(@QueryParam("encoding") encoding: string) {
    return page(encoding);
  }
  @POST @Path("orders") order(
    @Body(Order.extend({ docs: z.array(z.file()), photo: z.file().optional() })) order,
    @CookieParam("who") who: string,
  ) {
    received = { ...order, docs: order.docs.map(({ name }) => name), who };
    return "done";
  }
  @GET @Path("search") search(@QueryParam("ids", [Number]) ids, @QueryParam("filter", Search.optional()) filter) {
    received = { ids, filter };
  }
  @POST @Path("files") async files(@FormParam("doc", [File]) files) {
    return Promise.all(files.map(async (file) => [file.name, await file.text()]));
  }
  @GET @Path("account") read() {
    return Response.ok(account, "application/json").tag("a");
  }
  @PUT @Path("account") write(@Body(String) json) {
    account = json;
  }
  @POST @Path("ids") ids(@Body(z.object({ id: z.bigint() })) body) {
    received = body;
  }
}

const ORDER = { name: "Zoë", qty: 1, price: 2, gift: true, sizes: [38], address: { zip: "01234", floor: 3 } };

describe.skipIf(!chromiumPath)("Chromium", () => {
  test("submits both kinds of form, with a cookie in UTF-8", async () => {
    const { url } = await serve([Shop]);
    const browser = await startChromium();
    onTestFinished(() => browser.close());
    const tab = await browser.newPage();
    for (const encoding of ["application/x-www-form-urlencoded", "multipart/form-data"]) {
      const docs = encoding.startsWith("multipart") ? ["café.txt"] : [];
      await tab.goto(`${url}/?encoding=${encoding}`);
      await tab.evaluate('document.cookie = "who=José"');
      for (const name of docs)
        await tab.setInputFiles("[name=docs]", { name, mimeType: "text/plain", buffer: Buffer.from("x") });
      await Promise.all([tab.waitForURL("**/orders"), tab.click("button")]);
      expect(await tab.textContent("body")).toBe("done");
      expect(received).toStrictEqual({ ...ORDER, docs, who: "José" });
    }
  }, 60_000);
});

describe("axios", () => {
  const connect = async () => axios.create({ baseURL: (await serve([Shop])).url, proxy: false });

  test.each([undefined, { indexes: true }, { indexes: null }])("sends a query with %j", async (paramsSerializer) => {
    const params = { ids: [1, 2], filter: { min: 3, since: new Date(0), rows: [{ id: 7 }, { id: 8 }] } };
    await (await connect()).get("/search", { params, paramsSerializer });
    expect(received).toEqual(params);
  });

  test("sends an object as either kind of form, and as JSON", async () => {
    const api = await connect();
    const order = { ...ORDER, due: new Date(0), sizes: [38, 40], docs: [] };
    await api.post("/orders", order);
    expect(received).toEqual(order);
    await api.post("/orders", order, { headers: { "content-type": "application/x-www-form-urlencoded" } });
    expect(received).toEqual(order);
    await api.postForm("/orders", { ...order, docs: [Buffer.from("x")] });
    expect(received).toEqual({ ...order, docs: [""] });
  });
});

test.skipIf(!findProgram("curl"))("curl sends two files under one name", async () => {
  const { url } = await serve([Shop]);
  const cwd = mkdtempSync(join(tmpdir(), "guernsey-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const name of ["a", "b"]) writeFileSync(join(cwd, name), name.toUpperCase());
  const { stdout } = await promisify(execFile)("curl", ["-s", "--noproxy", "*", "-F", "doc=@a,b", `${url}/files`], {
    cwd,
  });
  expect(JSON.parse(stdout)).toEqual([
    ["a", "A"],
    ["b", "B"],
  ]);
});

describe("guernsey/client", () => {
  const id = 9007199254740993n;

  test("writes a bigint with all its digits", async () => {
    await createClient((await serve([Shop])).url)
      .path("ids")
      .post({ id });
    expect(received).toEqual({ id });
  });

  test("reads large integers exactly on request, and then can update them", async () => {
    const { url } = await serve([Shop]);
    account = `{"id":${id},"debt":-${id},"n":1,"ratio":0.12345678901234568,"text":"${id}"}`;
    const before = account;
    const target = createClient(url, { exactIntegers: true }).path("account");
    expect((await target.get()).value).toEqual({ id, debt: -id, n: 1, ratio: 0.12345678901234568, text: `${id}` });
    expect((await target.get({ exactIntegers: false })).value.id).toBe(2 ** 53);
    await target.update((value) => ({ ...value, n: 2 }));
    expect(account).toBe(before.replace('"n":1', '"n":2'));
  });
});
