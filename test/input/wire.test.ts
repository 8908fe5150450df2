import { Readable } from "node:stream";
import {
  Body,
  Consumes,
  Context,
  CookieParam,
  FormParam,
  GET,
  Multipart,
  Path,
  POST,
  QueryParam,
  UriInfo,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { openSocket } from "../support/wire.js";
import { MULTIPART, receiver, refused, taking } from "./support.js";

const latin1 = (text) => Buffer.from(text, "latin1");

test.each([
  [Buffer.from("who=José à").toString("latin1"), ["José à"]],
  ["who=Jos\xE9", ["José"]],
  [Buffer.from('who="é%21"; who=é 5%').toString("latin1"), ["é!", "é 5%"]],
])("the cookie %j is %j", async (cookie, values) => {
  expect(await (await receiver(CookieParam("who", [String])))("x", undefined, { cookie })).toEqual(values);
});

describe("a broken escape in the query", () => {
  test("is refused only by the parameter that reads it", async () => {
    const receive = await receiver(QueryParam("s", String));
    expect(await receive("x?s=a&utm=50%&%zz=1&b=%FF")).toBe("a");
    expect(await receive("x?s=50%")).toEqual(refused(/"s" cannot be read.*%25/));
  });

  test("and by UriInfo only when it is asked for", async () => {
    @Path("/")
    class Root {
      @GET read(@Context(UriInfo) { queryParameters }) {
        const name = queryParameters.get("read");
        return name === "all" ? [...queryParameters] : [queryParameters.get(name)];
      }
    }
    const { get } = await serve([Root]);
    expect((await get("/?read=s&s=a+b&utm=50%")).json).toEqual(["a b"]);
    for (const name of ["utm", "all"]) expect((await get(`/?read=${name}&utm=50%`)).json).toEqual(refused(/%25/));
  });
});

test("a raw é in the query is told to be percent-encoded, unless the application has its own handler", async () => {
  const { Root } = taking(QueryParam("q", String));
  const wire = await openSocket((await serve([Root])).port);
  wire.request("GET /r/x?q=é");
  await wire.closed;
  expect(wire.statuses()).toEqual([400]);
  expect(wire.text).toMatch(/problem\+json.*percent-encoded/s);

  const fastify = { clientErrorHandler: (_, socket) => socket.end("HTTP/1.1 418 Own\r\n\r\n") };
  const own = await openSocket((await serve([Root], { fastify })).port);
  own.request("GET /r/x?q=é");
  await own.closed;
  expect(own.statuses()).toEqual([418]);
});

test.each([
  ["application/json; utf-8", Buffer.from('"é"')],
  ["application/json;UTF8;", Buffer.from('"é"')],
  ['application/json; odd; a="; b"', Buffer.from('"é"')],
  ["application/json; ISO-8859-1", latin1('"é"')],
])("Content-Type: %s is read", async (type, body) => {
  const { Root, state } = taking(Body(Object), Consumes("application/json"));
  await (await serve([Root])).post("/r/x", body, { "content-type": type });
  expect(state.received).toBe("é");
});

describe("multipart", () => {
  @Path("/")
  class Uploads {
    @POST async all(parts: Multipart) {
      const all = [];
      for await (const { name, fileName, text } of parts) all.push([name, fileName, await text()]);
      return all;
    }
  }
  const part = (disposition, content, more = "", boundary = "XX") =>
    `--${boundary}\r\nContent-Disposition: ${disposition}\r\n${more}\r\n${content}\r\n`;
  const field = (name, content, more = "") => part(`form-data; name="${name}"`, content, more);
  const mixed = (boundary) => `Content-Type: multipart/mixed; boundary=${boundary}\r\n`;
  const END = "--XX--\r\n";
  const send = async (body, headers = MULTIPART) =>
    (await (await serve([Uploads])).post("/", latin1(body), headers)).json;

  test.each(['filename="caf\xE9.txt"', "filename*=ISO-8859-1''caf%E9.txt"])("takes %j", async (name) => {
    expect(await send(part(`form-data; name=f; ${name}`, "x") + END)).toEqual([["f", "café.txt", "x"]]);
  });

  test("takes blanks after a boundary, wherever the body is cut", async () => {
    const { app } = await serve([Uploads]);
    const body = `${field("a", " 1 --XX ")}${field("b", "\t2")}--XX-- \r\n`.replaceAll("--XX\r", "--XX \t \r");
    for (const size of [1, 2, 3, 5, 7, body.length]) {
      const payload = Readable.from(body.match(new RegExp(`.{1,${size}}`, "gs")).map(latin1));
      expect((await app.inject({ method: "POST", url: "/", payload, headers: MULTIPART })).json()).toEqual([
        ["a", null, " 1 --XX "],
        ["b", null, "\t2"],
      ]);
    }
  });

  test("passes over an empty file input, but not an empty file or a nameless one", async () => {
    const file = (name, content) => part(`form-data; name=f; filename="${name}"`, content);
    expect(await send(file("", "") + file("a", "") + file("", "x") + file("", "") + END)).toEqual([
      ["f", "a", ""],
      ["f", "", "x"],
    ]);
  });

  test("counts parts within a part, and refuses a third level", async () => {
    const file = part('attachment; filename="a"', "x", "", "YY");
    const outer = (content) => field("doc", `${content}--YY--`, mixed("YY")) + END;
    expect(await send(outer(file.repeat(1000)))).toEqual(refused(/limits\.parts/, 413));
    expect(await send(outer(part("attachment", "--ZZ--", mixed("ZZ"), "YY")))).toEqual(refused(/parts within parts/));
    expect(await send(field("doc", file, mixed("YY")) + END)).toEqual(refused(/multipart body is not valid/));
  });

  test("names a field that is not UTF-8, and each piece of its advice helps", async () => {
    const receive = await receiver(FormParam("city", String));
    const read = (body, headers = MULTIPART) => receive("x", latin1(body + END), headers);
    const city = field("city", "K\xF6ln \x80");
    expect(await read(city)).toEqual(refused(/part "city" is not valid utf-8.*_charset_.*text\/plain; charset=/));
    expect(await read(field("_charset_", "windows-1252") + city)).toBe("Köln €");
    expect(await read(field("city", "K\xF6ln \x80", "Content-Type: text/plain; charset=windows-1252\r\n"))).toBe(
      "Köln €",
    );
    const labelled = { "content-type": `${MULTIPART["content-type"]}; charset=windows-1252` };
    expect(await read(city, labelled)).toBe("Köln €");
    expect(await read(field("city", "K\xC3\xB6ln"), labelled)).toBe("Köln");
  });
});
