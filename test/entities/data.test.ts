import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { BadRequestException, Body, Consumes, DELETE, GET, Path, POST, Produces, QueryParam, Response } from "guernsey";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { serve } from "../support/server.js";

class Book {
  title = "untitled";
  describe() {
    return `Book ${this.title}`;
  }
}

class Isbn {
  constructor(readonly digits: string) {}
  static fromString(text) {
    if (text === "banned") throw new BadRequestException("That one is banned");
    if (!/^\d+$/.test(text)) throw new Error("secret");
    return new Isbn(text);
  }
}

const Named = z.object({ name: z.string() });

@Path("/")
class Echo {
  @POST @Path("any") any(value: object) {
    return { value };
  }
  @POST @Path("json") @Consumes("application/json") json(value: object) {
    return { value };
  }
  @DELETE @Path("json") @Consumes("application/xml") remove() {}
  @POST @Path("text") text(value: string) {
    return { value };
  }
  @POST @Path("plain") @Consumes("text/plain") plain(@Body(z.string().min(2)) value) {
    return { value };
  }
  @POST @Path("book") book(book: Book) {
    return book.describe();
  }
  @POST @Path("isbn") isbn(isbn: Isbn) {
    return isbn;
  }
  @POST @Path("number") number(value: number) {
    return { value };
  }
  @POST @Path("bigint") bigint(@Body(BigInt) value) {
    return String(value);
  }
  @POST @Path("numbers") numbers(@Body([Number]) value) {
    return { value };
  }
  @POST @Path("names") names(@Body([Named]) value) {
    return { value };
  }
  @POST @Path("optional") optional(@Body(Named.optional()) value) {
    return { value };
  }
  @POST @Path("Buffer") buffer(@Body(Buffer) value) {
    return value;
  }
  @POST @Path("Uint8Array") bytes(value: Uint8Array) {
    return new DataView(value.buffer, value.byteOffset, value.length);
  }
  @POST @Path("ArrayBuffer") arrayBuffer(value: ArrayBuffer) {
    return value;
  }
  @POST @Path("Blob") blob(@Body(Blob) value) {
    return value;
  }
  @POST @Path("File") file(@Body(File) value) {
    return value;
  }
  @POST @Path("Readable") stream(value: Readable) {
    return buffer(value);
  }
  @POST @Path("ReadableStream") webStream(@Body(ReadableStream) value) {
    return value;
  }
  @GET @Path("as") as(@QueryParam("type") type: string, @QueryParam("text") text: string) {
    return Response.ok(text, type);
  }
  @GET @Path("count") @Produces("text/plain") count() {
    return 0;
  }
  @GET @Path("unwritable") @Produces("text/csv") unwritable() {
    return { a: 1 };
  }
}

const JSON_TYPE = { "content-type": "application/json" };
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("JSON", () => {
  const text = '{"name":"Zoë €"}';
  test.each([
    ["UTF-8", "application/json", text],
    ["any letter case", "Application/JSON; Charset=UTF-8", text],
    ["a +json type", "application/merge-patch+json", text],
    ["a quoted alias", 'application/json;charset="utf8"', text],
    ["a byte order mark", "application/json", `\uFEFF${text}\r\n`],
    ["UTF-16LE with a mark", "application/json", utf16(`\uFEFF${text}`)],
    ["UTF-16BE with a mark", "application/json; charset=utf-8", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16LE by name", "application/json; charset=utf-16", utf16(text)],
    ["UTF-16BE by name", "application/json; charset=utf-16", utf16(text).swap16()],
    ["windows-1252", "application/json; charset=windows-1252", Buffer.from('{"name":"Zo\xEB \x80"}', "latin1")],
    ["ISO 8859-15", "application/json; charset=iso-8859-15", Buffer.from('{"name":"Zo\xEB \xA4"}', "latin1")],
  ])("is read in %s", async (_, type, body) => {
    const { post } = await serve([Echo]);
    expect((await post("/any", body, { "content-type": type })).json).toEqual({ value: { name: "Zoë €" } });
  });

  test.each([
    ["broken JSON", "application/json", '{"a":', 400, /not valid JSON/],
    ["no body", "application/json", "", 400, /needs a body/],
    ["bad UTF-8", "application/json", Buffer.from('"\xEB"', "latin1"), 400, /not valid utf-8.*charset=/],
    ["bad ASCII", "application/json; charset=us-ascii", '"ë"', 400, /not valid us-ascii/],
    ["half a UTF-16 unit", "application/json", Buffer.from([0xff, 0xfe, 0x31]), 400, /not valid utf-16le/],
    ["an unknown charset", "application/json; charset=klingon", "1", 415, /"klingon"/],
    ["UTF-32LE", "application/json", Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), 415, /utf-32le/],
    ["UTF-32BE", "application/json", Buffer.from([0, 0, 0xfe, 0xff, 0, 0, 0, 0x31]), 415, /utf-32be/],
    ["fetch's default type", "text/plain", "{}", 415, /"Content-Type: application\/json"/],
    ["an empty Content-Type", "", "{}", 415, /no Content-Type/],
    ["a malformed Content-Type", "json", "{}", 400, /"json"/],
    ["__proto__", "application/json", '[{"\\u005f_proto__":{"admin":true}}]', 400, /__proto__/],
    ["constructor.prototype", "application/json", '{"constructor":{"prototype":{}}}', 400, /constructor\.prototype/],
  ])("with %s is refused with the cause", async (_, type, body, status, detail) => {
    const { post } = await serve([Echo]);
    expect((await post("/any", body, { "content-type": type })).json).toMatchObject({
      status,
      detail: expect.stringMatching(detail),
    });
  });

  test("may have a key named constructor", async () => {
    const { post } = await serve([Echo]);
    expect((await post("/any", '{"constructor":"Brunel"}', JSON_TYPE)).text).toBe('{"value":{"constructor":"Brunel"}}');
  });

  test.each(["/any", "/json", "/book", "/numbers"])(
    "under curl's form type tells %s which header to add",
    async (path) => {
      const { post } = await serve([Echo]);
      for (const body of ['{"a":1}', "[true]", `[${"1,".repeat(99)}1]`]) {
        const { json } = await post(path, body, { "content-type": "application/x-www-form-urlencoded" });
        expect(json).toMatchObject({
          status: 415,
          detail: expect.stringMatching(/Content-Type: application\/json.*-H/),
        });
      }
    },
  );

  test.each(["application/json", "", "nonsense"])("type %j with no body is fine where none is needed", async (type) => {
    const { call } = await serve([Echo]);
    expect((await call("DELETE", "/json", { headers: { "content-type": type } })).status).toBe(204);
  });

  test("a malformed Content-Type does not come before a 404 or a 405", async () => {
    const { post } = await serve([Echo]);
    expect((await post("/nowhere", "x", { "content-type": "?" })).status).toBe(404);
    expect((await post("/count", "x", { "content-type": "?" })).status).toBe(405);
  });
});

describe("the parameter's type", () => {
  test.each([
    ["/book", '{"title":"Emma","describe":"hacked"}', "Book Emma"],
    ["/book", "{}", "Book untitled"],
    ["/isbn", '"978"', '{"digits":"978"}'],
    ["/number", "0", '{"value":0}'],
    ["/bigint", '"12345678901234567891"', "12345678901234567891"],
    ["/bigint", "12345678901234567891", "12345678901234567891"],
    ["/numbers", '[1,"2"]', '{"value":[1,2]}'],
    ["/names", '[{"name":"a","x":1}]', '{"value":[{"name":"a"}]}'],
    ["/optional", "", "{}"],
    ["/text", '{ "a": ', '{"value":"{ \\"a\\": "}'],
    ["/text", "", '{"value":""}'],
  ])("%s takes %j", async (path, body, answer) => {
    const { post } = await serve([Echo]);
    expect((await post(path, body, JSON_TYPE)).text).toBe(answer);
  });

  test.each([
    ["/book", "[]", /must be an object/],
    ["/book", "null", /must be an object/],
    ["/number", "{}", /single value/],
    ["/number", '"x"', /does not fit/],
    ["/numbers", "1", /must be a list/],
    ["/bigint", "1.2345678901234567891e19", /sent as a string/],
    ["/isbn", '"x"', /not a valid value/],
    ["/isbn", '"banned"', /is banned/],
    ["/names", "[{}]", /name/],
  ])("%s refuses %j", async (path, body, cause) => {
    const { post } = await serve([Echo]);
    const { status, text } = await post(path, body, JSON_TYPE);
    expect([status, text]).toEqual([400, expect.stringMatching(cause)]);
  });

  test("plain text serves a type that is made from text, and a method that consumes it", async () => {
    const { post } = await serve([Echo]);
    const plain = { "content-type": "text/plain" };
    expect((await post("/number", "4.5\n", plain)).json).toEqual({ value: 4.5 });
    expect((await post("/plain", "hi", plain)).json).toEqual({ value: "hi" });
  });

  test.each(["Buffer", "Uint8Array", "ArrayBuffer", "Blob", "File", "Readable", "ReadableStream"])(
    "%s gets the body as sent, and can be returned",
    async (type) => {
      const { post } = await serve([Echo]);
      for (const body of [Buffer.from([0xef, 0xbb, 0xbf, 0xff, 0]), Buffer.alloc(0), Buffer.alloc(300_000, "ab")]) {
        const { status, bytes } = await post(`/${type}`, body, JSON_TYPE);
        expect([status, bytes.equals(body)]).toEqual([200, true]);
      }
    },
  );
});

describe("text that is written", () => {
  test.each([
    ["text/plain", "é", "text/plain; charset=utf-8", "c3a9"],
    ["text/plain; charset=iso-8859-1", "é", "text/plain; charset=iso-8859-1", "e9"],
    ["text/plain; charset=windows-1252", "€", "text/plain; charset=windows-1252", "80"],
    ["text/plain; charset=utf-16", "é", "text/plain; charset=utf-16", "feff00e9"],
    ["text/plain; charset=utf-16le", "é", "text/plain; charset=utf-16le", "e900"],
    ["text/plain; charset=iso-8859-1", "€", "text/plain; charset=utf-8", "e282ac"],
    ["text/plain; charset=klingon", "a", "text/plain; charset=utf-8", "61"],
    ["application/json", "a", "application/json; charset=utf-8", "61"],
  ])("as %s: %s is labelled %s", async (type, text, label, hex) => {
    const { get } = await serve([Echo]);
    const { headers, bytes } = await get(`/as?${new URLSearchParams({ type, text })}`);
    expect([headers["content-type"], bytes.toString("hex")]).toEqual([label, hex]);
  });

  test("a number can be text, but an object that nothing writes is a logged 500", async () => {
    const { get, logs } = await serve([Echo]);
    expect((await get("/count", { accept: "text/html, image/gif, *; q=.2, */*; q=.2" })).text).toBe("0");
    expect((await get("/unwritable")).status).toBe(500);
    expect(logs[0].err.message).toMatch(/Echo\.unwritable.*nothing writes Object as text\/csv/);
  });
});
