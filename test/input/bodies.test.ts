import { spawnSync } from "node:child_process";
import {
  BadRequestException,
  Body,
  Catches,
  ConflictException,
  FormParam,
  Provider,
  QueryParam,
  Response,
  ValidationException,
  XmlAttribute,
  XmlElement,
} from "guernsey";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { ROOT } from "../support/markdown.js";
import { FORM, JSON_TYPE, LIBRARIES, receiver, refused, XML } from "./support.js";

describe("a large integer in JSON", () => {
  const big = "9007199254740993";
  class Account {
    id = 0n;
  }
  const Id = { fromString: (text) => `id ${text}` };

  test.each([
    [BigInt, big, BigInt(big)],
    [[BigInt], `[-${big}, 1, ${big}.0]`, [-BigInt(big), 1n, BigInt(big)]],
    [Id, big, `id ${big}`],
    [Account, `{"id":${big}}`, { id: BigInt(big) }],
    [z.object({ id: z.coerce.bigint() }), `{"id":${big}}`, { id: BigInt(big) }],
    [z.object({ text: z.string() }), `{"unread":[${big}],"text":"\\"${big}"}`, { text: `"${big}` }],
    [Object, "[9007199254740992, 1e300, 0.12345678901234567891]", [2 ** 53, 1e300, 0.12345678901234568]],
  ])("is kept, or is not needed (%#)", async (type, json, value) => {
    expect(await (await receiver(Body(type)))("x", json, JSON_TYPE)).toEqual(value);
  });

  test.each([Object, Account, z.looseObject({}), z.object({ rows: z.array(z.coerce.number()) })])(
    "is refused where it would be changed (%#)",
    async (type) => {
      const receive = await receiver(Body(type));
      expect(await receive("x", `{"rows":[1,${big}]}`, JSON_TYPE)).toEqual(refused(/at "rows\.1", .*as a string/));
      expect(await receive("x", `{"rows":[${"9".repeat(2000)}]}`, JSON_TYPE)).toEqual(refused(/1000 digits/));
    },
  );
});

describe("a class as the body", () => {
  class Base {
    #name = "";
    get name() {
      return this.#name;
    }
    set name(name) {
      if (name === "taken") throw new ConflictException("It is taken");
      this.#name = name.trim();
    }
  }
  class Patch extends Base {
    title?: string;
    year?: number;
    get derived() {
      return 1;
    }
  }

  test.each([
    ['{"name":" A ","title":"T","derived":2}', JSON_TYPE],
    ["name=+A+&title=T&derived=2", FORM],
    ["<r><name> A </name><title>T</title><derived>2</derived></r>", XML],
  ])("has its setters called, and no property for what was not sent: %s", async (body, headers) => {
    expect(Object.keys(new Patch())).toContain("year");
    const patch = await (await receiver(Body(Patch)))("x", body, headers);
    expect([patch.name, patch.derived]).toEqual(["A", 1]);
    expect({ year: 1999, ...patch }).toStrictEqual({ year: 1999, title: "T" });
  });

  test("a setter may refuse its value", async () => {
    const receive = await receiver(Body([Patch]));
    expect(await receive("x", '[{"name":"taken"}]', JSON_TYPE)).toEqual(refused(/It is taken/, 409));
    expect(await receive("x", '[{"name":5}]', JSON_TYPE)).toEqual(refused(/at "name", has no valid value/));
  });
});

describe("XML", () => {
  class Maker {
    @XmlAttribute id: number;
  }
  class Thing {
    @XmlElement sold: boolean;
    @XmlElement("cost") price: number;
    @XmlElement title = "untitled";
    @XmlElement("dc:date") date: Date;
    @XmlElement("size", [Number]) sizes: number[];
    @XmlElement maker: Maker;
    stock = 0;
  }
  class Special extends Thing {}
  const NIL = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"';
  const base = { title: "untitled", sizes: [], stock: 0 };

  test.each([
    ["<sold>false</sold><cost> 1.5 </cost><stock>3</stock>", { sold: false, price: 1.5, stock: 3 }],
    ["<sold>0</sold><cost/>", { sold: false }],
    ['<size>1</size><maker id="2"/>', { sizes: [1], maker: Object.assign(new Maker(), { id: 2 }) }],
    ['<cost currency="EUR">5</cost>', { price: 5 }],
    ["<ns0:title>A</ns0:title><ns1:date>2024-02-29</ns1:date>", { title: "A", date: new Date("2024-02-29") }],
    ["<media:title>B</media:title><title>A</title>", { title: "A", "media:title": "B" }],
    [`<title xsi:nil="true"/><cost ${NIL}/><sold xsi:nil="false">1</sold>`, { title: null, price: null, sold: true }],
  ])("gives a class its declared types: %s", async (content, values) => {
    const thing = await (await receiver(Body(Special)))("x", `<thing>${content}</thing>`, XML);
    expect(thing).toBeInstanceOf(Special);
    expect({ ...thing }).toStrictEqual({ ...base, ...values });
  });

  test("text that is not of the declared type is refused, in a form too", async () => {
    const receive = await receiver(Body(Thing));
    expect(await receive("x", "<t><sold>no</sold></t>", XML)).toEqual(refused(/at "sold": it must be true or false/));
    expect(await receive("x", '<t><maker id="x"/></t>', XML)).toEqual(refused(/at "maker\.id"/));
    expect(await receive("x", "sold=no", FORM)).toEqual(refused(/at "sold"/));
    expect({ ...(await receive("x", "sold=false&price=", FORM)) }).toStrictEqual({
      title: "untitled",
      stock: 0,
      sold: false,
    });
  });

  test("a class that can also be made from text keeps its names", async () => {
    class Price {
      @XmlAttribute("cur") currency = "EUR";
      static fromString(currency) {
        return Object.assign(new Price(), { currency });
      }
    }
    const receive = await receiver(Body(Price));
    for (const xml of ['<p cur="USD"/>', "<p>USD</p>"])
      expect(await receive("x", xml, XML)).toEqual({ currency: "USD" });
  });

  test("a schema reads prefixed names, nil, and a list of one", async () => {
    const receive = await receiver(
      Body(
        z.object({
          title: z.string().default("untitled"),
          note: z.string().nullable(),
          count: z.coerce.number().optional(),
          tags: z.array(z.string()),
        }),
      ),
    );
    const content = `<x:title>B</x:title><ns0:title>A</ns0:title><ns0:note ${NIL}/><ns0:count ${NIL}/>`;
    const xml = `<ns0:r xmlns:ns0="urn:a">${content}<ns0:tags>a</ns0:tags></ns0:r>`;
    expect(await receive("x", xml, XML)).toStrictEqual({ title: "A", note: null, tags: ["a"] });
  });

  test("without a type, nil is null and a no-break space is text", async () => {
    const receive = await receiver(Body(Object));
    expect(
      await receive("x", `<r><a ${NIL}/><b x="1">&#160;</b><c xmlns:xsi="urn:other" xsi:nil="true"/></r>`, XML),
    ).toEqual({
      a: null,
      b: { x: "1", "#text": "\u00A0" },
      c: { "xsi:nil": "true" },
    });
  });

  test("a stray & is not blamed on a DTD that is only text", async () => {
    const receive = await receiver(Body(Object));
    const xml = "<!-- <!DOCTYPE --><r><a><![CDATA[<!DOCTYPE html>]]></a><b>R & D</b></r>";
    expect(await receive("x", xml, XML)).toEqual(refused(/not valid XML.*(?:reference|entity)/i));
    expect(await receive("x", '<?xml version="1.0"?>\n<!-- c --><!DOCTYPE r><r>&</r>', XML)).toEqual(refused(/DTD/));
  });
});

describe("many issues", () => {
  const rows = (row, count) => `[${Array(count).fill(row)}]`;

  test.each(Object.entries(LIBRARIES))("of %s are cut to 100, wherever the list is", async (_, s) => {
    const Row = s.object({ a: s.number(), b: s.string() });
    const list = `[${Array(3000).fill('{"a":1,"b":""}')},${rows("{}", 300_000).slice(1)}`;
    for (const [type, json, path] of [
      [[s.done(Row)], list, [3000]],
      [s.done(s.list(Row)), list, [3000]],
      [s.done(s.object({ rows: s.list(Row) })), `{"rows":${list}}`, ["rows", 3000]],
    ]) {
      const problem = await (await receiver(Body(type)))("x", json, JSON_TYPE);
      expect(problem).toMatchObject({ hasMoreIssues: true, detail: expect.stringContaining("there are more") });
      expect([problem.issues.length, problem.issues[0].path]).toEqual([100, [...path, "a"]]);
    }
  });

  test.each([(value) => value, async (value) => value])("stop the check of a list early (%#)", async (answer) => {
    let calls = 0;
    const Row = z.number().refine(() => answer(++calls < 0));
    const receive = await receiver(Body([Row]));
    expect((await receive("x", rows("1", 50_000), JSON_TYPE)).hasMoreIssues).toBe(true);
    expect(calls).toBeLessThan(500);
    expect(await receive("x", rows("1", 100), JSON_TYPE)).not.toHaveProperty("hasMoreIssues");
  });

  test("tell nothing that holds only for a part of the body, and refuse nothing that the schema takes", async () => {
    const long = await receiver(Body(z.object({ last: z.array(z.number()).min(1), rows: z.array(z.number()) })));
    const { issues } = await long("x", `{"rows":${rows("null", 9000)},"last":[1]}`, JSON_TYPE);
    expect(issues[0].path).toEqual(["rows", 0]);
    const lenient = await receiver(Body(z.array(z.number().catch(0))));
    expect(await lenient("x", rows("null", 9000), JSON_TYPE)).toHaveLength(9000);
  });

  test("stop the check early where a union gathers the issues of its options", async () => {
    let issues = 0;
    const message = () => `Wrong ${issues++}`;
    const row = (keys, text) => Object.fromEntries([...keys].map((key) => [key, text]));
    const [A, B] = ["abcde", "fghij"].map((keys) => z.object(row(keys, z.string({ error: message }))));
    const C = v.object(row("abcde", v.string()), message);
    for (const [schema, told] of [
      [z.union([A, z.array(A)]), 1],
      [z.array(z.union([A, B])), 100],
      [v.union([C, v.array(C)]), 1],
    ]) {
      issues = 0;
      const problem = await (await receiver(Body(schema)))("x", rows("{}", 10_000), JSON_TYPE);
      expect(problem.issues).toHaveLength(told);
      expect(issues).toBeLessThan(5000);
    }
  });

  test("stop the check early in a form's list with commas", async () => {
    let issues = 0;
    const list = z.array(z.number({ error: () => `Wrong ${issues++}` }));
    const receive = await receiver(FormParam("n", list, { style: "comma" }));
    expect((await receive("x", `n=${"x,".repeat(20_000)}x`, FORM)).hasMoreIssues).toBe(true);
    expect(issues).toBeLessThan(500);
  });

  test("are a 400 where one is an object that cannot be made a number", async () => {
    const receive = await receiver(Body(z.array(z.coerce.number())));
    const { issues } = await receive("x", `[{"valueOf":1,"toString":1}${",1".repeat(9000)}]`, JSON_TYPE);
    expect(issues).toMatchObject([{ path: [0] }]);
  });

  test("fit into a small heap", () => {
    const program = `
      import { Body, createApp, Path, POST } from "guernsey";
      import { z } from "zod";
      const Row = z.object(Object.fromEntries([..."abcdefghij"].map((key) => [key, z.string()])));
      for (const type of [[Row], z.array(Row)]) {
        class Root { take() {} }
        Body(type)(Root.prototype, "take", 0);
        POST(Root.prototype, "take", Object.getOwnPropertyDescriptor(Root.prototype, "take"));
        Path("/")(Root);
        const app = await createApp({ resources: [Root] });
        const answer = await app.inject({ method: "POST", url: "/", payload: Array(340_000).fill({}) });
        console.log(answer.statusCode, answer.body.length < 20_000);
      }`;
    const flags = ["--max-old-space-size=128", "--input-type=module", "--eval", program];
    const { stdout, stderr } = spawnSync(process.execPath, flags, { cwd: `${ROOT}/test`, encoding: "utf8" });
    expect(stdout, stderr).toBe("400 true\n400 true\n");
  });
});

test("a mapper gets typed issues, and one for BadRequestException still catches them", async () => {
  for (const caught of [ValidationException, BadRequestException]) {
    @Provider
    @Catches(caught)
    class Mapper {
      toResponse({ issues, hasMoreIssues }: ValidationException) {
        return Response.status(422).entity({ issues, hasMoreIssues });
      }
    }
    const receive = await receiver(QueryParam("n", z.number("No number")), { providers: [Mapper] });
    expect(await receive("x?n=x")).toEqual({
      issues: [{ in: "query", path: ["n"], message: "No number" }],
      hasMoreIssues: false,
    });
  }
});

test("an integer that a number gives back with an exponent is not taken for a rounded one", async () => {
  const receive = await receiver(Body(Object));
  const json = '{"a":1000000000000000000000,"b":-2500000000000000000000000}';
  expect(await receive("x", json, JSON_TYPE)).toEqual({ a: 1e21, b: -2.5e24 });
  expect(await receive("x", '{"a":1000000000000000000001}', JSON_TYPE)).toEqual(refused(/too large/));
});

test("1 and 0 are booleans to a class, and in XML's attributes", async () => {
  class Flags {
    on = false;
    off = true;
  }
  const flags = { on: true, off: false };
  expect({ ...(await (await receiver(Body(Flags)))("x", "on=1&off=0", FORM)) }).toEqual(flags);
  const receive = await receiver(Body(z.object({ on: z.boolean(), off: z.boolean() })));
  expect(await receive("x", '<flags on="1" off="0"/>', XML)).toEqual(flags);
  expect(await receive("x", "on=1&off=0", FORM)).toEqual(refused(/true or false/));
});

test("a valibot schema that is chosen by its input gets the text", async () => {
  const chosen = v.lazy((input) => (typeof input === "string" ? v.string() : v.number()));
  expect(await (await receiver(QueryParam("n", chosen)))("x?n=007")).toBe("007");
});
