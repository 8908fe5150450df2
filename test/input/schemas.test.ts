import { type } from "arktype";
import {
  BeanParam,
  Body,
  Consumes,
  CookieParam,
  FormParam,
  GET,
  HeaderParam,
  MatrixParam,
  Path,
  PathParam,
  QueryParam,
} from "guernsey";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { warningsOf } from "../support/faults.js";
import { serve } from "../support/server.js";
import { FORM, formData, JSON_TYPE, LIBRARIES, MULTIPART, receiver, refused, taking, XML } from "./support.js";

const DAY = new Date("2024-02-29");

describe.each(Object.entries(LIBRARIES))("under %s", (_, s) => {
  const query = (schema) => receiver(QueryParam("n", s.done(schema)));
  const body = (schema) => receiver(Body(s.done(schema)));

  test.each([
    ["a number", s.number(), "1.5", 1.5],
    ["a boolean", s.boolean(), "false", false],
    ["a bigint", s.bigint(), "9007199254740993", 9007199254740993n],
    ["a date", s.date(), "2024-02-29", DAY],
    ["a numeric enum", s.oneOf(1, 2), "2", 2],
    ["a text that looks like a number", s.string(), "007", "007"],
    ["the number of a union with a word", s.union(s.number(), s.oneOf("all")), "5", 5],
    ["the word of a union with a number", s.union(s.number(), s.oneOf("all")), "all", "all"],
    ["a union with any text", s.union(s.number(), s.string()), "5", "5"],
    ["a list of one", s.list(s.number()), "5", [5]],
  ])("%s is read in each place", async (_, schema, text, value) => {
    const send = (Param, ...request) => receiver(Param("n", s.done(schema))).then((receive) => receive(...request));
    expect(await send(PathParam, text)).toEqual(value);
    expect(await send(MatrixParam, `x;n=${text}`)).toEqual(value);
    expect(await send(QueryParam, `x?n=${text}`)).toEqual(value);
    expect(await send(HeaderParam, "x", "", { n: text })).toEqual(value);
    expect(await send(CookieParam, "x", "", { cookie: `n=${text}` })).toEqual(value);
    expect(await send(FormParam, "x", `n=${text}`, FORM)).toEqual(value);
    const receive = await body(s.object({ n: schema }));
    expect(await receive("x", `n=${text}`, FORM)).toEqual({ n: value });
    expect(await receive("x", formData(["n", text]))).toEqual({ n: value });
    expect(await receive("x", `<r><n>${text}</n></r>`, XML)).toEqual({ n: value });
  });

  test("text is converted by the rules of Number, Boolean and Date, and the refusal says so", async () => {
    const receive = await query(s.object({}, { a: s.number(), b: s.boolean(), c: s.date() }));
    expect(await receive("x?n[a]=0x10")).toEqual(refused(/^query\.n\.a: .*it must be a decimal number/));
    expect(await receive("x?n[a]=9007199254740993")).toEqual(refused(/too large to be held exactly/));
    expect(await receive("x?n[b]=yes")).toEqual(refused(/it must be true or false/));
    expect(await receive("x?n[c]=2024-02-30")).toEqual(refused(/it must be a real date/));
  });

  test("blank fields of a form are absent, unless they can be empty text or null", async () => {
    const optional = { qty: s.number(), on: s.date(), mail: s.email(), size: s.oneOf("S", "M"), note: s.string() };
    const receive = await body(s.object({ age: s.nullable(s.number()) }, optional));
    expect(await receive("x", "age=&qty=+&on=&mail=&size=&note=", FORM)).toStrictEqual({ age: null, note: "" });
  });

  test("a list is read from repeats, from brackets, and from nothing", async () => {
    const receive = await query(s.list(s.number()));
    for (const sent of ["n=1&n=2", "n[]=1&n[]=2", "n%5B%5D=1&n%5B%5D=2", "n[10]=2&n[9]=1", "n=1&n=&n=2", "n=[1,2]"])
      expect(await receive(`x?${sent}`)).toEqual([1, 2]);
    expect(await receive("x")).toEqual([]);
    expect(await (await query(s.optional(s.list(s.number()))))("x")).toBeUndefined();
  });

  test("an object is read from brackets", async () => {
    const rows = s.list(s.object({ id: s.number() }));
    const receive = await query(
      s.optional(s.object({ a: s.number() }, { b: s.object({ c: s.list(s.date()) }), rows })),
    );
    expect(await receive("x?n[a]=1&other=2&n[b][c][]=2024-02-29&n[rows][1][id]=8&n[rows][0][id]=7")).toEqual({
      a: 1,
      b: { c: [DAY] },
      rows: [{ id: 7 }, { id: 8 }],
    });
    expect(await receive("x")).toBeUndefined();
    expect(await receive("x?n[a][b]=1")).toEqual(refused(/^query\.n\.a/));
  });

  test("a tag picks the object of a union", async () => {
    const tagged = (kind, value) => s.object({ kind: s.oneOf(kind), value });
    const receive = await body(s.union(tagged("text", s.string()), tagged("count", s.number())));
    expect(await receive("x", "value=5&kind=text", FORM)).toEqual({ kind: "text", value: "5" });
    expect(await receive("x", "value=5&kind=count", FORM)).toEqual({ kind: "count", value: 5 });
  });

  test("JSON gives dates and exact bigints, and nothing else is converted", async () => {
    const receive = await body(s.object({}, { at: s.list(s.date()), id: s.bigint(), n: s.number() }));
    const send = (json) => receive("x", json, JSON_TYPE);
    expect(await send('{"at":["2024-02-29"],"id":9007199254740993}')).toEqual({ at: [DAY], id: 9007199254740993n });
    expect([await send('{"id":7}'), await send('{"id":"-7"}')]).toEqual([{ id: 7n }, { id: -7n }]);
    expect(await send('{"n":9007199254740993}')).toEqual(refused(/at "n", .*too large.*as a string/));
    expect(await send('{"n":"1"}')).toEqual(refused(/^body\.n/));
    expect(await send('{"id":1.5}')).toEqual(refused(/^body\.id/));
  });

  test("one file is a list, and JSON beside it is parsed from a field or a Blob", async () => {
    const meta = s.object({}, { at: s.date() });
    const json = '{"at":"2024-02-29"}';
    const whole = await body(s.object({ files: s.list(s.file()), meta }));
    const field = await receiver(FormParam("meta", s.done(meta)));
    for (const sent of [json, new Blob([json], { type: "application/json" }), new Blob([json])]) {
      const form = formData(["files", new File(["x"], "a.txt")], ["meta", sent]);
      expect(await whole("x", form)).toMatchObject({ files: [{ name: "a.txt" }], meta: { at: DAY } });
      expect(await field("x", form)).toEqual({ at: DAY });
    }
    expect(await field("x", formData(["meta", new File(["x"], "a.png")]))).toEqual(refused(/"meta".*holds no JSON/));
    expect(await field("x", formData(["meta", '{"at":']))).toEqual(refused(/"meta" is not valid JSON/));
  });

  test("what no request could satisfy is reported at start-up", async () => {
    const warn = (decorator, ...onMethod) => warningsOf([taking(decorator, onMethod).Root]);
    const withFile = s.done(s.object({ f: s.file() }));
    expect(await warn(QueryParam("n", s.done(s.file())))).toEqual([
      expect.stringMatching(/^unsendable-value Root\.take/),
    ]);
    expect(await warn(Body(s.done(s.object({ a: s.set() }))))).toEqual([expect.stringContaining("at a, takes only")]);
    expect(await warn(Body(withFile), Consumes("application/json"))).toEqual([expect.stringContaining("takes a file")]);
    expect(await warn(Body(withFile))).toEqual([]);
    expect(await warn(Body(s.done(s.object({}, { a: s.set() }))))).toEqual([]);
  });
});

test.each([
  [FormParam("n", String), [Consumes("application/json")], /reads a form/],
  [FormParam("n", File), [Consumes(FORM["content-type"])], /takes a file/],
  [Body([z.string()]), [Consumes(FORM["content-type"])], /only JSON and XML/],
  [Body(z.file()), [], /@Body\(File\)/],
  [HeaderParam("a b", String), [], /no header can/],
])("so is a declaration that its media types or its name rule out (%#)", async (decorator, onMethod, problem) => {
  expect(await warningsOf([taking(decorator, onMethod).Root])).toEqual([expect.stringMatching(problem)]);
});

test("a schema that the application's own reader serves is not reported", async () => {
  const providers = [{ isReadable: () => true, readFrom: () => new Set() }];
  expect(await warningsOf([taking(Body(z.set(z.number()))).Root], { providers })).toEqual([]);
});

describe("a schema that takes text keeps getting it", () => {
  const split = (text) => text.split(",").map(Number);
  test.each([
    [z.coerce.number(), "0x10", 16],
    [z.coerce.boolean(), "no", true],
    [z.coerce.date(), "2024-02-29T00:00:00", new Date("2024-02-29T00:00:00")],
    [z.stringbool(), "no", false],
    [z.preprocess(split, z.array(z.number())), "1,2", [1, 2]],
    [z.preprocess((text) => text.length, z.number()), "12", 2],
    [
      z
        .string()
        .transform(JSON.parse)
        .pipe(z.object({ a: z.number() })),
      '{"a":1}',
      { a: 1 },
    ],
    [z.coerce.number().pipe(z.int()).nullish(), "0x10", 16],
    [z.preprocess(split, z.array(z.number()).meta({ id: "Numbers" })).optional(), "1,2", [1, 2]],
    [z.any(), "1", "1"],
    [v.pipe(v.string(), v.transform(split), v.array(v.number())), "1,2", [1, 2]],
    [type("string.numeric.parse"), "12", 12],
  ])("%#: %s", async (schema, text, value) => {
    const field = `n=${encodeURIComponent(text)}`;
    expect(await (await receiver(QueryParam("n", schema)))(`x?${field}`)).toEqual(value);
  });

  test("but not a blank, nor an id that it would change", async () => {
    const receive = await receiver(
      Body(z.object({ qty: z.coerce.number().default(1), max: z.coerce.number().optional(), n: z.coerce.number() })),
    );
    expect(await receive("x", "qty=&max=&n=0", FORM)).toStrictEqual({ qty: 1, n: 0 });
    expect(await receive("x", "n=", FORM)).toEqual(refused(/^body\.n/));
    expect(await receive("x", "<r><n>1</n><qty/></r>", XML)).toEqual({ qty: 1, n: 1 });
    expect(await receive("x", "n=9007199254740993", FORM)).toEqual(refused(/at "n", .*too large/));
  });
});

test("a blank that only a custom check refuses is absent too, and a required text keeps its own message", async () => {
  const name = z.string().min(1, "Say your name");
  const code = z.string().refine(async (text) => text.length === 3);
  const receive = await receiver(Body(z.object({ name, code: code.optional(), on: z.stringbool().default(true) })));
  expect(await receive("x", "name=A&code=&on=", FORM)).toStrictEqual({ name: "A", on: true });
  expect((await receive("x", "name=&code=", FORM)).issues).toEqual([
    { in: "body", path: ["name"], message: "Say your name" },
  ]);
});

describe("brackets", () => {
  const Tree = z.object({
    n: z.number().optional(),
    get next() {
      return Tree.optional();
    },
  });

  test.each([[[Number]], [[z.coerce.number()]]])("make a list of %o", async (type) => {
    const receive = await receiver(QueryParam("ids", type));
    expect(await receive("x?ids[]=1&ids[]=2&ids[from]=3")).toEqual([1, 2]);
    expect(await receive("x?ids[1]=2&ids[0]=1")).toEqual([1, 2]);
    expect(await receive("x?ids[99999999999]=1")).toEqual(refused(/"ids" has an index above 4999 \(limits/));
  });

  test("stay part of a name that is declared with them, or that nothing describes", async () => {
    expect(await (await receiver(QueryParam("a[]", [Number])))("x?a[]=1")).toEqual([1]);
    const receive = await receiver(Body(z.looseObject({ "a[]": z.string(), b: z.array(z.number()) })));
    expect(await receive("x", "a[]=1&b[]=2&c[]=3", FORM)).toEqual({ "a[]": "1", b: [2], "c[]": "3" });
  });

  test.each([Tree, v.lazy(() => valibotTree), type.module({ tree: { "n?": "number", "next?": "tree" } }).tree])(
    "follow a schema that contains itself, as deep as the limit (%#)",
    async (schema) => {
      const receive = await receiver(QueryParam("t", schema), { limits: { nesting: 4 } });
      expect(await receive("x?t[next][next][n]=1")).toEqual({ next: { next: { n: 1 } } });
      expect(await receive(`x?t${"[next]".repeat(4)}[n]=1`)).toEqual(refused(/"t" is nested more than 4 levels/));
    },
  );

  test("follow records, tuples and intersections", async () => {
    const pair = z.object({ pair: z.tuple([z.string(), z.number()]) });
    const receive = await receiver(QueryParam("f", pair.and(z.object({ by: z.record(z.string(), z.boolean()) }))));
    expect(await receive("x?f[pair]=1&f[by][7]=on&f[pair]=2")).toEqual({ pair: ["1", 2], by: { 7: true } });
  });

  test.each(["f[__proto__][x]=1", "f[a][__proto__]=1", "f[constructor][prototype][x]=1", 'f={"__proto__":1}'])(
    "refuse %s",
    async (sent) => {
      const receive = await receiver(QueryParam("f", z.record(z.string(), z.unknown())));
      expect(await receive(`x?${encodeURI(sent)}`)).toEqual(refused(/"f".* may not use the name/));
      expect({}).not.toHaveProperty("x");
    },
  );
});

const valibotTree = v.object({ n: v.optional(v.number()), next: v.optional(v.lazy(() => valibotTree)) });

test("a list of lists is read from one JSON text, or from one for each item", async () => {
  const receive = await receiver(FormParam("n", z.array(z.array(z.string()))));
  for (const sent of ['n=[["a","b"]]', 'n=["a","b"]', "n[0][]=a&n[0][]=b"])
    expect(await receive("x", sent, FORM)).toEqual([["a", "b"]]);
});

test("a file that is declared by its class is a list of one too", async () => {
  for (const schema of [z.array(z.instanceof(File)), v.array(v.instance(Blob))]) {
    const receive = await receiver(FormParam("f", schema));
    expect(await receive("x", formData(["f", new File(["[1]"], "a.json")]))).toMatchObject([{ name: "a.json" }]);
  }
});

test("a field that is labelled as JSON is a whole list, even of texts", async () => {
  const part = (type) => `--XX\r\nContent-Disposition: form-data; name=n\r\n${type}\r\n["a","b"]\r\n--XX--`;
  const receive = await receiver(FormParam("n", z.array(z.string())));
  expect(await receive("x", part("Content-Type: application/json\r\n"), MULTIPART)).toEqual(["a", "b"]);
  expect(await receive("x", part(""), MULTIPART)).toEqual(['["a","b"]']);
});

test("it holds behind a locator, in a subclass, in a bean, and asynchronously", async () => {
  const positive = z.number().refine(async (n) => n > 0);
  class Search {
    @QueryParam("filter", z.object({ min: positive })) filter;
    @QueryParam("ids", z.array(positive), { style: "pipe", default: [9] }) ids;
  }
  class Base {
    @MatrixParam("on", z.boolean()) on;
    @GET read(@BeanParam(Search) search) {
      return { ...this, ...search };
    }
  }
  class Child extends Base {}
  @Path("r")
  class Root {
    @Path("{ids}") child(@PathParam("ids", z.array(positive)) path) {
      return Object.assign(new Child(), { path });
    }
  }
  const { get } = await serve([Root]);
  expect((await get("/r/1,2;on=true?filter[min]=3")).json).toEqual({
    path: [1, 2],
    on: true,
    filter: { min: 3 },
    ids: [9],
  });
  expect((await get("/r/1;on=true?filter[min]=3&ids=1|0")).json.issues).toMatchObject([{ path: ["ids", 1] }]);
});

test("a blank item of a list gets its default", async () => {
  const receive = await receiver(FormParam("qty", z.array(z.coerce.number().default(1))));
  expect(await receive("x", "qty=&qty=2", FORM)).toEqual([1, 2]);
});

test("any number of blanks are absent, where a custom check refuses them", async () => {
  const code = z.string().refine((text) => text.startsWith("A"));
  const receive = await receiver(Body(z.object({ rows: z.array(z.object({ code: code.optional() })) })));
  const form = Array.from({ length: 250 }, (_, index) => `rows[${index}][code]=`).join("&");
  expect(await receive("x", form, FORM)).toEqual({ rows: Array(250).fill({}) });
});

// Arktype's JSON Schema does not show that an item may be undefined.
test.each(["zod", "valibot", "plain valibot"])(
  "under %s, a blank keeps its row in a column of optional items",
  async (name) => {
    const s = LIBRARIES[name];
    const receive = await receiver(
      Body(s.done(s.object({ qty: s.list(s.optional(s.number())), ids: s.list(s.number()) }))),
    );
    expect(await receive("x", "qty=&qty=2&ids=&ids=2", FORM)).toEqual({ qty: [undefined, 2], ids: [2] });
  },
);
