import {
  BeanParam,
  Body,
  ConflictException,
  CookieParam,
  DefaultValue,
  Encoded,
  EntityTag,
  FormParam,
  GET,
  HeaderParam,
  MatrixParam,
  Path,
  PathParam,
  POST,
  QueryParam,
} from "guernsey";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { faultsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

const FORM = { "content-type": "application/x-www-form-urlencoded" };

/** A root at /r whose one parameter has the given decorators. `received` is what the method last got. */
function taking(...decorators) {
  const state = { received: "not called" };
  const decorate = (...site) => {
    for (const decorator of decorators) decorator(...site);
  };
  @Path("r")
  class Root {
    @POST @Path("{n}") take(@decorate value) {
      state.received = value;
    }
  }
  return { Root, state };
}

async function receive(decorators, path, { body = undefined, headers = {}, ...options } = {}) {
  const { Root, state } = taking(...[decorators].flat());
  const response = await (await serve([Root], options)).post(`/r/${path}`, body, headers);
  return response.status === 204 ? state.received : response.json;
}

class Isbn {
  constructor(readonly digits: string) {}
  static fromString(text) {
    if (text === "taken") throw new ConflictException();
    if (!/^\d+$/.test(text)) throw new Error("an internal secret");
    return new Isbn(text);
  }
}

describe("conversion never guesses", () => {
  test.each([
    ["n=12", Number, 12],
    ["n=-1.5e2", Number, -150],
    ["n=1&n=2", Number, 1],
    ["", Number, undefined],
    ["n=", Number, undefined],
    ["n=9007199254740993", BigInt, 9007199254740993n],
    ["n=false", Boolean, false],
    ["n=FALSE", Boolean, false],
    ["n=True", Boolean, true],
    ["n=on", Boolean, true],
    ["", Boolean, undefined],
    ["n=", String, ""],
    ["n=a+b%2B%26", String, "a b+&"],
    ["n=2024-02-29", Date, new Date("2024-02-29T00:00:00Z")],
    ["n=2024-02-29T12:00:00%2B01:00", Date, new Date("2024-02-29T11:00:00Z")],
    ["n=Thu,+29+Feb+2024+12:00:00+GMT", Date, new Date("2024-02-29T12:00:00Z")],
    ["n=1", [Number], [1]],
    ["n=1&n=&n=2", [Number], [1, 2]],
    ["n=a,b", [String], ["a,b"]],
    ["", [Number], []],
    ["n=12", Isbn, new Isbn("12")],
    ["n=W/%22a%22", EntityTag, new EntityTag("a", true)],
  ])("?%s is read", async (query, type, expected) => {
    expect(await receive(QueryParam("n", type), `x?${query}`)).toEqual(expected);
  });

  test.each([
    ...["x", "0x10", "12px", "NaN", "Infinity", "1e999", "9007199254740993", "1,5", "%20"].map((text) => [
      text,
      Number,
    ]),
    ["1.5", BigInt],
    ["0x10", BigInt],
    ["yes", Boolean],
    ["0", Boolean],
    ["2024-02-30", Date],
    ["1", Date],
    ["1&n=x", [Number]],
    ["x", Isbn],
  ])("?n=%s is a 400 that names it", async (text, type) => {
    const problem = await receive(QueryParam("n", type), `x?n=${text}`);
    expect(problem).toMatchObject({ status: 400, parameter: "n", detail: expect.stringContaining('"n"') });
    expect(problem.detail).not.toContain("secret");
  });

  test("an HTTP exception from a converter keeps its status", async () => {
    expect(await receive(QueryParam("n", Isbn), "x?n=taken")).toMatchObject({ status: 409 });
  });

  test("an asynchronous fromString is awaited, and its failure refuses the value", async () => {
    const Later = { fromString: async (text) => Isbn.fromString(text).digits };
    expect(await receive(QueryParam("n", [Later]), "x?n=1&n=2")).toEqual(["1", "2"]);
    expect(await receive([QueryParam("n", Later), DefaultValue("5")], "x")).toBe("5");
    expect(await receive(QueryParam("n", [Later]), "x?n=x&n=y")).toMatchObject({ status: 400, parameter: "n" });
  });

  test("a converter provider comes before the built-in conversions", async () => {
    const providers = [{ getConverter: (type) => (type === Boolean ? { fromString: (text) => text === "ja" } : null) }];
    expect(await receive(QueryParam("n", [Boolean]), "x?n=ja&n=true", { providers })).toEqual([true, false]);
    expect(await receive(QueryParam("n", Number), "x?n=1", { providers })).toBe(1);
  });
});

describe.each([
  ["path", PathParam, 404, (text) => [text]],
  ["matrix", MatrixParam, 404, (text) => [`x;n=${text}`]],
  ["query", QueryParam, 400, (text) => [`x?n=${text}`]],
  ["form", FormParam, 400, (text) => ["x", { body: `n=${text}`, headers: FORM }]],
  ["header", HeaderParam, 400, (text) => ["x", { headers: { N: text } }]],
  ["cookie", CookieParam, 400, (text) => ["x", { headers: { cookie: `a=b; n=${text}` } }]],
])("a %s parameter", (place, Param, status, sending) => {
  test(`is converted, or refused with ${status}`, async () => {
    expect(await receive(Param("n", Number), ...sending("7"))).toBe(7);
    expect(await receive(Param("n", Number), ...sending("x"))).toMatchObject({ status, parameter: "n" });
  });

  if (place !== "header" && place !== "cookie")
    test("is decoded once, or not at all with @Encoded", async () => {
      expect(await receive(Param("n", String), ...sending("a%20%2541"))).toBe("a %41");
      expect(await receive([Param("n", String), Encoded], ...sending("a%20%2541"))).toBe("a%20%2541");
      for (const text of ["%zz", "%FF"]) expect((await receive(Param("n", String), ...sending(text))).status).toBe(400);
    });

  if (place !== "path")
    test("is absent under a name that every object has", async () => {
      for (const name of ["constructor", "__proto__"]) {
        expect(await receive(Param(name, String), ...sending("7"))).toBeUndefined();
      }
    });
});

test("__proto__ and constructor are names like any other", async () => {
  for (const name of ["__proto__", "constructor"]) {
    expect(await receive(QueryParam(name, String), `x?${name}=a&${name}[b]=c`)).toBe("a");
    expect(await receive(MatrixParam(name, String), `x;${name}=a`)).toBe("a");
    expect(await receive(CookieParam(name, String), "x", { headers: { cookie: `${name}=a` } })).toBe("a");
  }
  expect({}).not.toHaveProperty("b");
});

test("a header list is split at commas outside quotes", async () => {
  const headers = { "X-Tags": ['a, "b,c"', "d"] };
  expect(await receive(HeaderParam("X-Tags", [String]), "x", { headers })).toEqual(["a", '"b,c"', "d"]);
});

test("a file parameter refuses text, and a text parameter a file", async () => {
  const body = '--b\r\nContent-Disposition: form-data; name="n"; filename="a"\r\n\r\nhello\r\n--b--\r\n';
  const upload = { body, headers: { "content-type": "multipart/form-data; boundary=b" } };
  expect(await (await receive(FormParam("n", File), "x", upload)).text()).toBe("hello");
  expect((await receive(FormParam("n", String), "x", upload)).detail).toContain("not a file");
  expect((await receive(FormParam("n", File), "x", { body: "n=a", headers: FORM })).detail).toContain("must be a file");
});

describe("@DefaultValue", () => {
  test.each([
    ["", Number, 5],
    ["n=", Number, 5],
    ["n=0", Number, 0],
    ["", [Number], [5]],
    ["", z.coerce.number(), 5],
    ["", Isbn, new Isbn("5")],
  ])("with ?%s", async (query, type, expected) => {
    expect(await receive([QueryParam("n", type), DefaultValue("5")], `x?${query}`)).toEqual(expected);
  });

  test.each([Number, z.uuid()])("is checked at start-up", async (type) => {
    const { Root } = taking(QueryParam("n", type), DefaultValue("five"));
    expect(await faultsOf([Root])).toEqual([expect.stringMatching(/^bad-default Root\.take, parameter 1: .*"five"/)]);
  });
});

test("values reach constructors, fields, setters, locators and nested beans", async () => {
  class Paging {
    @QueryParam("limit") limit: number = 10;
    constructor(@QueryParam("offset") @DefaultValue("0") readonly offset: number) {}
  }
  class Search {
    @BeanParam paging: Paging;
    @HeaderParam("x-user") user: string;
    @FormParam("q") q: string;
  }
  class Child {
    @MatrixParam("m") ofClass: string;
    constructor(readonly parent: unknown[]) {}
    @POST @Path("c") post(@BeanParam search: Search, @MatrixParam("m") ofMethod: string) {
      return { parent: this.parent, matrix: [this.ofClass, ofMethod], search };
    }
  }
  @Path("a")
  @Encoded
  class Parent {
    seen = [];
    constructor(@MatrixParam("m") matrix: string) {
      this.seen.push(matrix);
    }
    @CookieParam("c") set cookie(value: string) {
      this.seen.push(value);
    }
    @Path("{id}") child(@PathParam("id") id: string) {
      return new Child([...this.seen, id]);
    }
  }
  const { post } = await serve([Parent]);
  expect(
    (await post("/a;m=1/x%20y;m=2/c;m=3?offset=4", "q=z", { ...FORM, "x-user": "u", cookie: "c=k" })).json,
  ).toEqual({
    parent: ["1", "k", "x%20y"],
    matrix: ["2", "3"],
    search: { paging: { limit: 10, offset: 4 }, user: "u", q: "z" },
  });
});

describe.each([
  ["zod", z.string().min(2), z.object({ tags: z.array(z.string()), n: z.number() })],
  [
    "asynchronous zod",
    z.string().refine(async (text) => text.length >= 2),
    z.object({ tags: z.array(z.string().refine(async () => true)), n: z.number() }),
  ],
  ["valibot", v.pipe(v.string(), v.minLength(2)), v.object({ tags: v.array(v.string()), n: v.number() })],
  [
    "asynchronous valibot",
    v.pipeAsync(
      v.string(),
      v.checkAsync(async (text) => text.length >= 2),
    ),
    v.objectAsync({ tags: v.array(v.string()), n: v.number() }),
  ],
])("a schema of %s", (_, word, entity) => {
  class Filter {
    @QueryParam("list", [word]) list: string[];
  }
  @Path("r")
  class Root {
    @POST post(@QueryParam("q", word) q, @BeanParam filter: Filter, @Body(entity) body) {
      return { q, ...filter, body };
    }
    @GET get(@QueryParam("q", word) _q) {}
  }
  const json = { "content-type": "application/json" };

  test("gives its output", async () => {
    const { json: answer } = await (await serve([Root])).post("/r?q=ab&list=cd", '{"tags":[],"n":1,"x":2}', json);
    expect(answer).toEqual({ q: "ab", list: ["cd"], body: { tags: [], n: 1 } });
  });

  test("refuses with every issue and its path", async () => {
    const { post, get } = await serve([Root]);
    const { json: problem } = await post("/r?q=a&list=cd&list=e", '{"tags":["a",1]}', json);
    expect(problem.status).toBe(400);
    expect(problem.issues.map((issue) => [issue.in, ...issue.path].join(".")).sort()).toEqual([
      "body.n",
      "body.tags.1",
      "query.list.1",
      "query.q",
    ]);
    expect((await get("/r")).json.issues).toMatchObject([{ in: "query", path: ["q"] }]);
  });
});
