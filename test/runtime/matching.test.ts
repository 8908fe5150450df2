import { Consumes, GET, HEAD, HttpMethod, OPTIONS, Path, POST, Produces, Response } from "guernsey";
import { describe, expect, test } from "vitest";
import { BoundedCache } from "../../packages/core/src/support/bounded-cache.js";
import { buildClasses } from "../support/build-classes.js";
import { serve } from "../support/server.js";

/** One root at /r with a GET for each list of produced types. */
const producing = (...lists) =>
  serve(
    buildClasses([
      { name: "R", path: "r", methods: lists.map((produces, at) => ({ name: `m${at}`, verb: "GET", produces })) },
    ]),
  );
const typeOf = ({ status, headers }) => (status === 200 ? headers["content-type"].split(";")[0] : status);

describe("Accept", () => {
  test.each([
    [undefined, "text/html"],
    ["*/*", "text/html"],
    ["text/plain", "text/plain"],
    ["TEXT/Plain", "text/plain"],
    ["text/html;q=0.4, text/csv", "text/csv"],
    ["text/csv, text/plain", "text/plain"],
    ["text/*, text/html;q=0", "text/plain"],
    ["text/*;q=0, text/csv;q=0.1", "text/csv"],
    ["*/*;q=0", 406],
    ["image/png", 406],
    ["garbage, text/plain", "text/plain"],
    ["image/gif, *; q=.2, */*; q=.2", "text/html"],
  ])("%s gives %s, among one method's types and among methods", async (accept, expected) => {
    const types = ["text/csv;qs=0.5", "text/html", "text/plain"];
    for (const { get } of [await producing(types), await producing(...types.map((type) => [type]))]) {
      const response = await get("/r", accept && { accept });
      expect(typeOf(response)).toBe(expected);
      expect(response.headers.vary).toBe("Accept");
      expect(response.headers["content-type"]).not.toContain("qs");
    }
  });

  test("a wildcard in @Produces takes the client's type, but not its parameters or a refused type", async () => {
    const { get } = await producing(["text/*"]);
    expect((await get("/r", { accept: "text/csv;x=y" })).headers["content-type"]).not.toContain("x=y");
    expect(typeOf(await get("/r", { accept: "text/html;q=0, text/html;level=1, text/csv;q=0.1" }))).toBe("text/csv");
    expect(typeOf(await get("/r", { accept: "text/*" }))).toBe(406);
  });

  test("with one type there is no Vary, and without @Produces no 406 and no HTML", async () => {
    expect((await (await producing(["text/plain"])).get("/r")).headers.vary).toBeUndefined();
    const { get } = await producing(undefined);
    for (const accept of ["text/html", "*/*;q=0"]) expect(typeOf(await get("/r", { accept }))).toBe("text/plain");
  });

  test.each([
    [["text/html", "text/plain"], `${"*/*,".repeat(3000)}text/html;q=0`, "text/plain"],
    [["*/*"], `${Array.from({ length: 1700 }, (_, index) => `a/${index}`)},a/x;q=0`, "a/0"],
  ])("12 kB of it is decided for %j", async (types, accept, expected) => {
    expect(typeOf(await (await producing(types)).get("/r", { accept }))).toBe(expected);
  });

  test("more headers than are remembered all get their own answer", async () => {
    const { get } = await producing(["text/*"]);
    for (let index = 0; index < 80; index++) {
      expect(typeOf(await get("/r", { accept: `text/t${index % 40}` }))).toBe(`text/t${index % 40}`);
    }
  });

  test("the cache of headers drops its oldest entry, and keeps no long key", () => {
    const cache = new BoundedCache(2);
    const keys = ["a", "b", "c", "d".repeat(300)];
    for (const key of keys) cache.keep(key, 1);
    expect(keys.map((key) => cache.get(key))).toEqual([undefined, 1, 1, undefined]);
  });
});

describe("verbs and failures", () => {
  const PROPFIND = HttpMethod("PROPFIND");

  @Path("things")
  @Produces("text/plain")
  class Things {
    @GET() @Path("/") list() {
      return "list";
    }
    @POST @Consumes("application/json;v=2", "text/*") add() {
      return "added";
    }
    @PROPFIND find() {
      return "found";
    }
    @HEAD @Path("own") head() {
      return Response.ok().header("x-by", "head");
    }
    @OPTIONS @Path("own") options() {
      return "options";
    }
    @Path("deeper") deeper() {
      return this;
    }
  }

  test("come in the order 404, 405, 415, 406, each saying what to change", async () => {
    const { put, post } = await serve([Things]);
    const wrong = { "content-type": "image/png", accept: "image/png" };
    const answers = [
      await put("/things/x", "x", wrong),
      await put("/things", "x", wrong),
      await post("/things", "x", wrong),
      await post("/things", "x", { ...wrong, "content-type": "text/csv" }),
    ];
    expect(answers.map(({ json }) => json)).toMatchObject([
      { status: 404, title: "Not Found", detail: expect.stringContaining("/things/x") },
      { status: 405, detail: expect.stringContaining("POST") },
      { status: 415, detail: expect.stringContaining("application/json") },
      { status: 406, detail: expect.stringContaining("text/plain") },
    ]);
    for (const { headers } of answers) expect(headers["content-type"]).toMatch(/^application\/problem\+json/);
    expect(answers[1].headers.allow).toBe("GET, HEAD, OPTIONS, POST, PROPFIND");
  });

  test.each([
    ["application/json", "x", 200],
    ["Application/JSON; v=2; charset=utf-8", "x", 200],
    ["application/json;v=1", "x", 415],
    ["image/png", undefined, 200],
    ["text/csv;=", undefined, 200],
    ["text/csv;=", "x", 400],
  ])("the Content-Type %s with the body %s gives %i", async (type, body, status) => {
    expect((await (await serve([Things])).post("/things", body, { "content-type": type })).status).toBe(status);
  });

  test.each(["/things", "/things/deeper/deeper"])("HEAD, OPTIONS and a verb of one's own work at %s", async (path) => {
    const { call } = await serve([Things]);
    expect(await call("HEAD", path)).toMatchObject({ status: 200, text: "", headers: { "content-length": "4" } });
    expect((await call("OPTIONS", path)).headers.allow).toBe("GET, HEAD, OPTIONS, POST, PROPFIND");
    expect((await call("PROPFIND", path)).text).toBe("found");
    expect((await call("HEAD", `${path}/own`)).headers["x-by"]).toBe("head");
    expect((await call("OPTIONS", `${path}/own`)).text).toBe("options");
  });
});

test("a dead-end root falls through, but nothing goes back after a 405 or a locator", async () => {
  const { get } = await serve(
    buildClasses([
      { name: "A", path: "a", methods: [{ name: "any", verb: "GET", path: "{rest: .+}" }] },
      {
        name: "B",
        path: "a/{id}",
        methods: [
          { name: "put", verb: "PUT", path: "x" },
          { name: "on", locator: "C", path: "on" },
        ],
      },
      { name: "C", methods: [{ name: "get", verb: "GET" }] },
    ]),
  );
  expect(JSON.parse((await get("/a/1")).text)).toEqual({ method: "A.any", params: { rest: "1" } });
  expect((await get("/a/1/x")).status).toBe(405);
  expect((await get("/a/1/on/more")).status).toBe(404);
});

test("the trace option logs each decision", async () => {
  const roots = buildClasses([
    { name: "Other", path: "elsewhere", methods: [{ name: "get", verb: "GET" }] },
    { name: "Dead", path: "a/1", methods: [{ name: "get", verb: "GET", path: "x" }] },
    { name: "A", path: "a", methods: [{ name: "item", locator: "Item", path: "{id}" }] },
    { name: "Any", path: "{any}", methods: [{ name: "get", verb: "GET" }] },
    {
      name: "Item",
      methods: [
        { name: "html", verb: "GET", produces: ["text/html"] },
        { name: "text", verb: "GET", produces: ["text/plain"] },
        { name: "any", verb: "GET" },
        { name: "put", verb: "PUT" },
      ],
    },
  ]);
  class Audit {
    filterRequest() {}
  }
  const { get, logs } = await serve(roots, { trace: true, providers: [Audit] });
  await get("/a/1", { accept: "text/plain" });
  expect(logs.filter(({ level }) => level === 20).map(({ msg }) => msg)).toEqual([
    '"/a/1" against /elsewhere (Other): does not match',
    '"/a/1" against /a/1 (Dead): matches, but has no method or locator for the rest',
    '"" against /x (Dead.get): does not match',
    '"/a/1" against /a (A): chosen',
    '"/a/1" against /{any} (Any): matches, but ranks lower',
    '"/1" against /{id} (A.item): chosen id="1"',
    "running Audit",
    "A.item returned Item",
    '"" against / (Item.html, Item.text, Item.any, Item.put): chosen',
    "PUT Item.put: serves another verb",
    "GET Item.html: produces nothing that Accept admits",
    "GET Item.text: chosen",
    "GET Item.any: fits the media types less well",
    "answering 200",
  ]);
});
