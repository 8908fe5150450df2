import fc from "fast-check";
import {
  Body,
  Consumes,
  CookieParam,
  createApp,
  FormParam,
  GET,
  HeaderParam,
  MatrixParam,
  Path,
  PathParam,
  POST,
  Produces,
  QueryParam,
  XmlAttribute,
  XmlElement,
} from "guernsey";
import { createOpenApi } from "guernsey/openapi";
import { container } from "tsyringe";
import { describe, expect, test } from "vitest";
import { propertyOptions } from "../support/properties.js";
import { keepAlive as agent, send } from "../support/server.js";
import { requestWithBody, requestWithParameter } from "./as-documented.js";
import { LIBRARIES, mapValues, taking, XML } from "./support.js";

/** Each run starts one server for this many types, and sends it several values of each. */
const TYPES = 20;
// A failure names its request, and shrinking so many types would outlast the test.
const options = { ...propertyOptions, numRuns: Math.ceil(propertyOptions.numRuns / 15 / TYPES), endOnFailure: true };

const PIECES = [..."a1,|&=+%;[]{}\"'<é€ /", "true", "null", "%41", "[1]", "😀"];
const textFrom = (pieces, minLength = 1) => fc.string({ unit: fc.constantFrom(...pieces), minLength, maxLength: 4 });

/** A type: how each library says it, and its values. `place.text` is the text that can stand there. */
function types(place) {
  const plain = (name, values) => ({ schema: (s) => s[name](), values, isSingle: true });
  const single = fc.constantFrom(
    plain("string", place.text),
    plain(
      "number",
      fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((number) => number + 0),
    ),
    plain("boolean", fc.boolean()),
    plain("bigint", fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n })),
    plain("date", fc.date({ min: new Date("0100-01-01"), max: new Date("9999-01-01"), noInvalidDate: true })),
    { schema: (s) => s.oneOf(1, 2, "all"), values: fc.constantFrom(1, 2, "all"), isSingle: true },
  );
  const members = (of, minKeys) => fc.dictionary(fc.constantFrom(..."abc"), of, { minKeys, noNullPrototype: true });
  const list = (item) => ({
    schema: (s) => s.list(item.schema(s)),
    values: fc.array(item.values, { minLength: place.leastItems, maxLength: 3 }),
    isPlainList: item.isSingle,
  });
  const object = ([required, optional]) => {
    const schemas = (some, s) => mapValues(some, ({ schema }) => schema(s));
    const all = mapValues({ ...required, ...(optional && { z: optional }) }, ({ values }) => values);
    return {
      schema: (s) => s.object(schemas(required, s), schemas(optional ? { z: optional } : {}, s)),
      values: fc.record(all, { requiredKeys: Object.keys(required), noNullPrototype: true }),
    };
  };
  const nullable = (type) => ({ schema: (s) => s.nullable(type.schema(s)), values: fc.option(type.values) });
  const leaf = place.hasNull ? fc.oneof(single, single.map(nullable)) : single;
  const objects = (of) => fc.tuple(members(of, 1), fc.option(single, { nil: undefined })).map(object);
  const upTo = (depth) => (depth === 0 ? leaf : fc.oneof(leaf, upTo(depth - 1).map(list), objects(upTo(depth - 1))));
  return { any: upTo(3), object: objects(upTo(2)), plainList: single.map(list) };
}

const withValues = (arbitrary) =>
  arbitrary.chain((type) => fc.tuple(fc.constant(type.schema), fc.array(type.values, { minLength: 4, maxLength: 4 })));

/** Each case gives a `Root`, and the requests to try on it. */
function servesAll(cases, toTrial) {
  const property = fc.asyncProperty(fc.array(cases, { minLength: TYPES, maxLength: TYPES }), async (all) => {
    const trials = all.map(toTrial);
    const resources = trials.map(({ Root }, index) => {
      @Path(`r${index}`)
      class Numbered extends Root {}
      return Numbered;
    });
    const app = await createApp({ resources, container: container.createChildContainer(), strict: true });
    await app.listen({ port: 0, host: "127.0.0.1" });
    const { port } = app.server.address();
    try {
      for (const [index, trial] of trials.entries())
        await trial.tryAll((method, path, body, headers) =>
          send(port, method, `/r${index}${path}`, { agent, body, headers }),
        );
    } finally {
      await app.close();
    }
  });
  return fc.assert(property, options);
}

/** `write` makes a request of the operation as the document has it, and a value. */
function arrives(decorator, onMethod, values, write, expected = (value) => value) {
  const { Root, state } = taking(decorator, onMethod);
  const { post } = createOpenApi({ resources: [Root], onWarning: expect.fail }).paths["/r/{n}"];
  const tryAll = async (call) => {
    for (const value of values) {
      for (const [path, body, headers] of write(post, value)) {
        const { status, text } = await call("POST", `/${path}`, body, headers);
        expect([status, state.received], `${path} ${body} ${text}`).toEqual([204, expected(value)]);
      }
    }
  };
  return { Root, tryAll };
}

const asParameter = ({ parameters }, value) => [requestWithParameter(parameters.at(-1), value)];
const asBodies = ({ requestBody }, value) =>
  Object.entries(requestBody.content).map(([type, entry]) => requestWithBody(type, entry, value));
const asField = (operation, value) => asBodies(operation, { n: value });

// Text cannot tell null, an empty text or an empty list within a list from nothing, and a header has no escapes.
const IN_TEXT = { text: textFrom(PIECES), leastItems: 1 };
const IN_HEADER = { text: textFrom([..."a1|&=%;[]{}", "true"]), leastItems: 1 };
const WITHOUT_DELIMITERS = { text: textFrom(PIECES.filter((piece) => !", |".includes(piece))), leastItems: 0 };

describe.each(["zod", "valibot", "arktype"])("under %s, a request that is written as documented arrives", (name) => {
  const s = LIBRARIES[name];
  const holds = (arbitrary, check) =>
    servesAll(withValues(arbitrary), ([schema, values]) => check(s.done(schema(s)), values));

  test.each([
    ["the path", PathParam, IN_TEXT, asParameter],
    ["the query", QueryParam, IN_TEXT, asParameter],
    ["a header", HeaderParam, IN_HEADER, asParameter],
    ["a cookie", CookieParam, IN_TEXT, asParameter],
    ["a field of either form", FormParam, IN_TEXT, asField],
  ])("in %s", (_, Param, place, write) =>
    holds(types(place).any, (schema, values) => arrives(Param("n", schema), [], values, write)),
  );

  test("in a matrix parameter, which repeats its name", () =>
    holds(types(IN_TEXT).plainList, (schema, values) => {
      const write = (_, value) => [[requestWithParameter({ name: "n", in: "query" }, value)[0].replace(/[?&]/g, ";")]];
      return arrives(MatrixParam("n", schema), [], values, write);
    }));

  test.each([
    ["comma", QueryParam, { ...IN_TEXT, leastItems: 0 }, asParameter],
    ["comma", CookieParam, IN_TEXT, asParameter],
    ["space", QueryParam, WITHOUT_DELIMITERS, asParameter],
    ["pipe", FormParam, WITHOUT_DELIMITERS, asField],
  ])("as a list in the %s style (%#)", (style, Param, place, write) =>
    holds(types(place).plainList, (schema, values) => arrives(Param("n", schema, { style }), [], values, write)),
  );

  test("as a body in either form", () => {
    const consumes = Consumes("application/x-www-form-urlencoded", "multipart/form-data");
    const place = { text: textFrom([...PIECES, "\r\n"], 0), leastItems: 1 };
    return holds(types(place).object, (schema, values) => arrives(Body(schema), consumes, values, asBodies));
  });

  test("as a body in JSON", () => {
    const place = { text: textFrom([...PIECES, "\\", "9007199254740993"], 0), leastItems: 0, hasNull: true };
    return holds(types(place).any, (schema, values) => arrives(Body(schema), [], values, asBodies));
  });

  test("and what is written as XML is read back the same", () => {
    const { object } = types({
      text: textFrom([...PIECES, "\r", "\n", "\u00A0", "]]>"], 0),
      leastItems: 0,
      hasNull: true,
    });
    const lists = object.map(({ schema, values }) => ({ schema: () => s.list(schema(s)), values: fc.array(values) }));
    return holds(fc.oneof(object, lists), throughXml);
  });
});

function throughXml(type, values) {
  const state = { sent: undefined, received: undefined };
  @Path("/")
  class Root {
    @GET @Produces("application/xml") write() {
      return state.sent;
    }
    @POST read(@Body(type) value) {
      state.received = value;
    }
  }
  const tryAll = async (call) => {
    for (const value of values) {
      state.sent = value;
      const { text: xml } = await call("GET", "/");
      const { status, text } = await call("POST", "/", xml, XML);
      expect([status, state.received], `${xml} ${text}`).toStrictEqual([204, value]);
    }
  };
  return { Root, tryAll };
}

test("an instance of a class is read back the same from XML", () => {
  class Line {
    @XmlAttribute count: number;
    @XmlAttribute("sizes", [Number]) sizes: number[];
    @XmlElement("x:note") note: string;
  }
  class Order {
    @XmlAttribute id: bigint;
    @XmlElement paid: boolean;
    @XmlElement at: Date;
    @XmlElement seal: Buffer;
    @XmlElement("line", [Line]) lines: Line[];
    total = 0;
  }
  const instances = (Type, members) =>
    fc.record(members).map((values) => Object.assign(Object.create(Type.prototype), values));
  const line = instances(Line, { count: fc.integer(), sizes: fc.array(fc.nat()), note: textFrom(PIECES, 0) });
  const order = instances(Order, {
    id: fc.bigInt(),
    paid: fc.boolean(),
    at: fc.nat().map((time) => new Date(time)),
    seal: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    lines: fc.array(line),
    total: fc.integer(),
  });
  return servesAll(fc.array(order), (orders) => throughXml(Order, orders));
});
