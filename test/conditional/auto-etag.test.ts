import { Readable } from "node:stream";
import { createGzip, gunzipSync } from "node:zlib";
import {
  AutoETag,
  Catches,
  Context,
  DELETE,
  EntityTag,
  GET,
  NotFoundException,
  Path,
  PathParam,
  Produces,
  Provider,
  PUT,
  Request,
  Response,
} from "guernsey";
import { describe, expect, test, vi } from "vitest";
import { serve } from "../support/server.js";

async function serveNote(read, providers = []) {
  const written = vi.fn();
  @Path("{id}")
  @AutoETag
  class Note {
    @Context request!: Request;
    @GET @Produces("application/json", "application/xml") read() {
      return read(this.request);
    }
    @PUT write() {
      written(this.request.method);
    }
    @DELETE remove() {}
  }
  const server = await serve([Note], { providers });
  const tagOf = async (headers = {}) => (await server.get("/a", headers)).headers.etag;
  const writeIf = async (headers) => (await server.put("/a", "", headers)).status;
  return { ...server, written, tagOf, writeIf };
}

const throwing = (error) => () => {
  throw error;
};

test("GET and HEAD share a strong tag that follows the bytes and the type", async () => {
  let text = "one";
  const { call, tagOf } = await serveNote(() => text);
  const tag = await tagOf();
  expect(tag).toMatch(/^"[\w-]{43}"$/);
  expect((await call("HEAD", "/a")).headers.etag).toBe(tag);
  for (const method of ["GET", "HEAD"]) {
    const { status, headers, text } = await call(method, "/a", { headers: { "if-none-match": tag } });
    expect([status, text, headers.etag, headers.vary, headers["content-type"]]).toEqual([
      304,
      "",
      tag,
      "Accept",
      undefined,
    ]);
  }
  expect(await tagOf({ accept: "application/xml" })).not.toBe(tag);
  text = "two";
  expect((await call("GET", "/a", { headers: { "if-none-match": tag } })).text).toBe("two");
  expect((await call("GET", "/a", { headers: { "if-match": tag } })).status).toBe(412);
});

test("a write may present the tag of any type, until the resource changes", async () => {
  const note = { text: "one" };
  const { tagOf, writeIf, written } = await serveNote(() => note);
  const [json, xml] = [await tagOf(), await tagOf({ accept: "application/xml" })];
  expect([await writeIf({ "if-match": json }), await writeIf({ "if-match": xml })]).toEqual([204, 204]);
  expect(await writeIf({ "if-none-match": xml })).toBe(412);
  expect(await writeIf({ "if-match": json, "if-none-match": xml })).toBe(412);
  note.text = "two";
  expect([await writeIf({ "if-match": json }), await writeIf({ "if-match": xml })]).toEqual([412, 412]);
  expect(written.mock.calls).toEqual([["PUT"], ["PUT"]]);
});

test("a weak or a malformed tag on a write is named as such", async () => {
  const { tagOf, put } = await serveNote(() => "text");
  expect(
    (await put("/a", "", { "if-match": `W/${await tagOf({ accept: "text/*, application/xml" })}` })).json.detail,
  ).toMatch(/weak/);
  expect((await put("/a", "", { "if-match": "abc" })).status).toBe(400);
});

test("a write without a condition does not call GET", async () => {
  const read = vi.fn();
  const { writeIf } = await serveNote(read);
  expect(await writeIf({})).toBe(204);
  expect(read).not.toHaveBeenCalled();
});

class NoSuchNote extends Error {}

@Provider
@Catches(NoSuchNote)
class NoSuchNoteMapper {
  toResponse() {
    return Response.status(404).entity("No such note");
  }
}

test.each([
  ["throws a 404", throwing(new NotFoundException())],
  ["throws what is mapped to 404", throwing(new NoSuchNote())],
  ["returns a 404", () => Response.status(404).entity("none")],
  ["returns a 410", () => Response.status(410)],
])("where GET %s, the resource is missing", async (_, read) => {
  const { call, writeIf } = await serveNote(read, [NoSuchNoteMapper]);
  expect([await writeIf({ "if-none-match": "*" }), await writeIf({ "if-match": "*" })]).toEqual([204, 412]);
  expect((await call("DELETE", "/a", { headers: { "if-match": '"x"' } })).status).toBe(404);
});

test.each([
  [500, throwing(new Error("The store is down"))],
  [503, () => Response.status(503).entity("Later")],
])("a %i from GET gets no tag and no 304, and stops a write", async (status, read) => {
  const { get, writeIf, written } = await serveNote(read);
  const response = await get("/a", { "if-none-match": "*" });
  expect([response.status, response.headers.etag]).toEqual([status, undefined]);
  expect(await writeIf({ "if-none-match": "*" })).toBe(status);
  expect(written).not.toHaveBeenCalled();
});

test("a value that XML cannot carry can still be written with its JSON tag", async () => {
  const { get, tagOf, writeIf } = await serveNote(() => ({ text: "\u0001" }));
  expect((await get("/a", { accept: "application/xml" })).status).toBe(406);
  expect(await writeIf({ "if-match": await tagOf() })).toBe(204);
});

test("a GET that sets and checks its own tag keeps it, and does not see the write's conditions", async () => {
  const tag = new EntityTag("own");
  const { tagOf, writeIf } = await serveNote(
    (request) => request.evaluatePreconditions(tag) ?? Response.ok({}).tag(tag),
  );
  expect(await tagOf()).toBe('"own"');
  expect(await writeIf({ "if-match": '"own"' })).toBe(204);
  expect(await writeIf({ "if-none-match": '"own"' })).toBe(412);
});

test("a stream is never buffered or tagged, and one that a write asked for is closed", async () => {
  const streams = [];
  const endless = () => {
    const stream = new Readable({ read() {} });
    streams.push(stream);
    stream.push("first");
    return stream;
  };
  const { url, writeIf } = await serveNote(endless);
  const response = await fetch(`${url}/a`);
  expect([response.status, response.headers.get("etag")]).toEqual([200, null]);
  await response.body.cancel();
  expect([await writeIf({ "if-match": '"x"' }), await writeIf({ "if-match": "*" })]).toEqual([412, 204]);
  await expect.poll(() => streams.map(({ destroyed }) => destroyed)).toEqual([true, true, true]);
});

test("on one method it covers that template's writes, and leaves an event stream beside it alone", async () => {
  const subscribed = vi.fn();
  @Path("notes")
  class Notes {
    @GET list() {
      return [];
    }
    @GET @Path("{id}") @AutoETag read(@PathParam("id") id: string) {
      if (id === "new") throw new NotFoundException();
      return { id };
    }
    @GET @Path("{id}") @Produces("text/event-stream") watch() {
      subscribed();
      return Readable.from([]);
    }
    @PUT @Path("{key}") write(@PathParam("key") key: string) {
      return key;
    }
  }
  const { get, put } = await serve([Notes]);
  const { etag } = (await get("/notes/a", { accept: "application/json" })).headers;
  expect((await put("/notes/a", "", { "if-match": etag })).text).toBe("a");
  expect((await put("/notes/b", "", { "if-match": etag })).status).toBe(412);
  expect((await put("/notes/new", "", { "if-none-match": "*" })).status).toBe(200);
  expect((await get("/notes")).headers.etag).toBeUndefined();
  expect(subscribed).not.toHaveBeenCalled();
});

describe("with providers that change the response", () => {
  const onSuccess = (change) => ({
    filterResponse: (request, response) => void (response.status === 200 && change(response, request)),
  });

  test("the tag follows what is sent, and a write is held against what is stored", async () => {
    const note = { text: "one", hidden: 1 };
    let banner = "Hello";
    const redact = onSuccess((response) => {
      response.entity = { banner, text: response.entity.text };
    });
    const { get, tagOf, writeIf } = await serveNote(() => ({ ...note }), [redact]);
    const tag = await tagOf();
    expect((await get("/a", { "if-none-match": tag })).status).toBe(304);
    banner = "Goodbye";
    expect((await get("/a", { "if-none-match": tag })).json.banner).toBe("Goodbye");
    expect(await writeIf({ "if-match": tag })).toBe(204);
    note.hidden = 2;
    expect(await writeIf({ "if-match": tag })).toBe(412);
  });

  test("a filter that only adds a header leaves the tag as it is", async () => {
    const filtered = await serveNote(() => Buffer.from("{}"), [onSuccess(({ headers }) => headers.set("x-a", "1"))]);
    expect(await filtered.tagOf()).toBe(await (await serveNote(() => Buffer.from("{}"))).tagOf());
  });

  test("the same bytes under another type have another tag", async () => {
    const relabel = onSuccess((response, request) => {
      response.mediaType = request.headers.get("x-type");
    });
    const { tagOf } = await serveNote(() => "text", [relabel]);
    expect(await tagOf({ "x-type": "text/css" })).not.toBe(await tagOf({ "x-type": "text/html" }));
  });

  test("a stream that a filter puts in has no tag, and an error no 304", async () => {
    const toStream = onSuccess((response) => Object.assign(response, { entity: Readable.from(["x"]) }));
    expect(await (await serveNote(() => "text", [toStream])).tagOf()).toBeUndefined();
    const { get } = await serveNote(() => "text", [onSuccess((response) => Object.assign(response, { status: 403 }))]);
    expect((await get("/a", { "if-none-match": "*" })).status).toBe(403);
  });

  test("an interceptor's gzip has a tag of its own, which a write may present", async () => {
    const gzip = {
      async aroundWriteTo(context) {
        context.headers.set("content-encoding", "gzip");
        return (await context.proceed()).pipe(createGzip());
      },
    };
    const { get, writeIf } = await serveNote(() => "text", [gzip]);
    const { bytes, headers } = await get("/a");
    expect(String(gunzipSync(bytes))).toBe("text");
    expect(headers.etag).not.toBe(await (await serveNote(() => "text")).tagOf());
    expect((await get("/a", { "if-none-match": headers.etag })).status).toBe(304);
    expect(await writeIf({ "if-match": headers.etag })).toBe(204);
  });
});
