import {
  AutoETag,
  Catches,
  GET,
  Idempotent,
  Locates,
  NotFoundException,
  Path,
  POST,
  Produces,
  Provider,
  PUT,
  QueryParam,
  Response,
  Returns,
  SseBroadcaster,
  ValidationException,
  WebApplicationException,
  XmlAttribute,
  XmlElement,
  XmlRootElement,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { faultsOf, warningsOf } from "../support/faults.js";
import { serve } from "../support/server.js";
import { answerOf, resourceOf } from "./support.js";

const User = z.object({ name: z.string() });
const Locked = z.object({ until: z.number() });
const row = { name: "Ada", until: 5, hash: "secret" };

test.each([
  ["a plain value", { 201: User, 423: Locked }, row, 201, '{"name":"Ada"}'],
  ["a plain value beside 200", { 200: User, 201: Locked }, row, 200, '{"name":"Ada"}'],
  ["an error status", { 201: User, 423: Locked }, Response.status(423).entity(row), 423, '{"until":5}'],
  [
    "a thrown response",
    { 201: User, 423: Locked },
    new WebApplicationException(Response.status(423).entity(row)),
    423,
    '{"until":5}',
  ],
  ["another success", User, Response.created("a").entity(row), 201, '{"name":"Ada"}'],
  [
    "an error as the entity",
    { 409: z.object({ message: z.string() }) },
    Response.status(409).entity(new Error("Taken")),
    409,
    '{"message":"Taken"}',
  ],
  ["nothing", { 202: null }, undefined, 202, ""],
  ["nothing beside an entity", { 201: User, 204: null }, undefined, 204, ""],
  ["a declared null", User.nullable(), null, 200, "null"],
  ["a string", z.string(), 'say "hi"', 200, '"say \\"hi\\""'],
  ["a status with no entity", User, Response.status(404), 404, ""],
])("%s has its status and its fields", async (_, declared, result, status, text) => {
  const answer = await answerOf(declared, () => result);
  expect([answer.status, answer.text]).toEqual([status, text]);
  if (text) expect(answer.headers["content-type"]).toBe("application/json; charset=utf-8");
});

test("an entity that nothing declares is not sent, and our problems are", async () => {
  const undeclared = await answerOf(User, () => Response.status(409).entity(row));
  expect([undeclared.status, undeclared.errors]).toEqual([500, expect.stringContaining("answered 409 with an entity")]);
  expect((await answerOf({ 201: User, 202: User }, () => row)).errors).toContain("no one status for a plain value");
  expect((await answerOf({ 200: User, 404: Locked }, () => new NotFoundException("Gone"))).json.detail).toBe("Gone");
});

test("a declared error beside a file is JSON", async () => {
  const locked = await answerOf({ 200: Blob, 423: Locked }, () => Response.status(423).entity(row), {
    type: "image/png",
  });
  expect(locked.json).toEqual({ until: 5 });
});

test("a string follows @Produces", async () => {
  expect((await answerOf(z.string(), () => "a<b", { type: "text/plain" })).text).toBe("a<b");
  expect((await answerOf(z.string(), () => "a<b", { type: "application/xml" })).text).toContain(
    "<response>a&lt;b</response>",
  );
});

test("XML and the application's writers get the declared fields, in an instance of the same class", async () => {
  @XmlRootElement("member")
  class Account {
    @XmlAttribute() name = "Ada";
    token = "secret";
    #hash = "secret";
    @XmlElement() get hash() {
      return this.#hash;
    }
  }
  @Provider
  @Produces("text/csv")
  class Csv {
    entityType = Account;
    isWriteable = () => true;
    writeTo = (entity) => `${Object.entries(entity)},${entity.hash}`;
  }
  const xml = await answerOf(User, () => new Account(), { type: "application/xml" });
  expect(xml.text).toMatch(/\?><member name="Ada"><\/member>$/);
  const csv = await answerOf(User, () => new Account(), { type: "text/csv", providers: [Csv] });
  expect(csv.text).toBe("name,Ada,undefined");
});

test("it holds behind a locator, in a subclass and in pooled roots, and filters see what is left", async () => {
  class Base {
    @GET @Returns(User) read() {
      return row;
    }
  }
  class Redeclared extends Base {
    @GET override read() {
      return { ...row, name: "Sub" };
    }
  }
  @Path("a")
  class Reads extends Base {
    @Path("declared") @Locates(() => Redeclared) declared() {
      return Redeclared;
    }
    @Path("found") found(): unknown {
      return new (class extends Base {})();
    }
  }
  @Path("a")
  class Writes {
    @POST @Returns({ 201: Locked }) async add() {
      return row;
    }
  }
  const envelope = {
    filterResponse(_, response) {
      response.entity = { data: response.entity };
    },
  };
  const { get, post } = await serve([Reads, Writes], { providers: [envelope], strict: true });
  const answers = await Promise.all([get("/a"), get("/a/declared"), get("/a/found"), post("/a")]);
  expect(answers.map(({ json }) => json.data)).toEqual([
    { name: "Ada" },
    { name: "Sub" },
    { name: "Ada" },
    { until: 5 },
  ]);
});

test.each([
  ["an object", User, (hash) => ({ name: "Ada", hash })],
  ["a string", z.string(), () => "Ada"],
])("@AutoETag hashes what is sent of %s, for reads and for writes", async (_, schema, make) => {
  let hash = 0;
  @Path("a")
  @AutoETag
  class Tagged {
    @GET @Returns(schema) read() {
      return make(hash++);
    }
    @PUT write() {}
  }
  const { get, put } = await serve([Tagged]);
  const { etag } = (await get("/a")).headers;
  expect((await get("/a", { "if-none-match": etag })).status).toBe(304);
  expect((await put("/a", undefined, { "if-match": etag })).status).toBe(204);
  expect((await put("/a", undefined, { "if-match": '"other"' })).status).toBe(412);
});

test("@Idempotent keeps the declared status and fields", async () => {
  let calls = 0;
  @Path("a")
  class Once {
    @POST @Idempotent @Returns({ 201: Locked }) add() {
      return { ...row, until: ++calls };
    }
  }
  const { post } = await serve([Once]);
  for (const _ of [1, 2])
    expect(await post("/a", undefined, { "idempotency-key": '"k"' })).toMatchObject({
      status: 201,
      text: '{"until":1}',
    });
});

test("a mapper's answers are kept to its own @Returns", async () => {
  @Provider
  @Catches(ValidationException)
  class Mapper {
    @Returns({ 422: z.object({ issues: z.array(z.object({ in: z.string() })) }) })
    toResponse(error) {
      return Response.status(422).entity({ issues: error.issues, stack: "secret" });
    }
  }
  @Path("a")
  class Checked {
    @GET @Returns(User) read(@QueryParam("n", z.number()) _n) {}
  }
  const { get } = await serve([Checked], { providers: [Mapper], strict: true });
  expect(await get("/a?n=x")).toMatchObject({ status: 422, text: '{"issues":[{"in":"query"}]}' });
});

test("on a locator it does nothing, and start-up says so", async () => {
  @Path("a")
  class Misplaced {
    @Path("b") @Returns(User) locate(): unknown {
      return {};
    }
  }
  expect(await warningsOf([Misplaced])).toEqual([expect.stringContaining("@Returns does nothing here")]);
});

describe("a list", () => {
  async function* rows() {
    yield row;
    yield { id: 7, event: "added", data: { ...row, name: "a\nb" } };
  }
  const withoutComments = (text) => text.replaceAll(":\n\n", "");

  test.each([
    [undefined, '[{"name":"Ada"},{"name":"a\\nb"}]'],
    ["application/x-ndjson", '{"name":"Ada"}\n{"name":"a\\nb"}\n'],
    ["text/event-stream", 'data: {"name":"Ada"}\n\nid: 7\nevent: added\ndata: {"name":"a\\nb"}\n\n'],
    [
      "application/xml",
      '<?xml version="1.0" encoding="UTF-8"?><response><item><name>Ada</name></item><item><name>a\nb</name></item></response>',
    ],
  ])("streams as %s", async (type, text) => {
    const answer = await answerOf([User], rows, { type, validateResponses: true });
    expect(withoutComments(answer.text)).toBe(text);
    expect(answer.headers).toMatchObject({
      "transfer-encoding": "chunked",
      "content-type": expect.stringContaining(type ?? "application/json"),
    });
  });

  test("may be empty, or an array, or of strings", async () => {
    expect((await answerOf([User], async function* () {})).text).toBe("[]");
    expect((await answerOf([User], () => [row], { type: "application/x-ndjson" })).text).toBe('{"name":"Ada"}\n');
    expect(withoutComments((await answerOf([String], () => ["a"], { type: "text/event-stream" })).text)).toBe(
      'data: "a"\n\n',
    );
  });

  test("from a broadcaster keeps to its fields too", async () => {
    const broadcaster = new SseBroadcaster();
    broadcaster.broadcast({ id: 1, data: { n: 2n ** 64n, at: new Date(0), hash: "secret" } });
    broadcaster.close();
    const options = { type: "text/event-stream", validateResponses: true };
    const { text } = await answerOf(
      [z.object({ n: z.bigint(), at: z.date() })],
      () => broadcaster.subscribe("0"),
      options,
    );
    expect(withoutComments(text)).toBe('id: 1\ndata: {"n":18446744073709551616,"at":"1970-01-01T00:00:00.000Z"}\n\n');
  });

  test("gets its status if it fails at once, and is cut if it fails later", async () => {
    const failing = (count) =>
      async function* () {
        yield* Array(count).fill(row);
        throw new NotFoundException();
      };
    expect((await answerOf([User], failing(0))).status).toBe(404);
    await expect(answerOf([User], failing(1))).rejects.toThrow("aborted");
  });

  test("is closed when the reader leaves, even while it waits", async () => {
    const broadcaster = new SseBroadcaster();
    const { url } = await serve([resourceOf([User], () => broadcaster.subscribe(), "text/event-stream")]);
    const { body } = await fetch(`${url}/a`);
    expect(broadcaster.subscriberCount).toBe(1);
    await body.cancel();
    await expect.poll(() => broadcaster.subscriberCount).toBe(0);
  });

  test("must be declared for a media type that streams", async () => {
    expect(await faultsOf([resourceOf(User, rows, "text/event-stream")])).toEqual([
      expect.stringContaining("Write @Returns([schema])"),
    ]);
  });
});
