import { connect } from "node:http2";
import { json } from "node:stream/consumers";
import { Context, GET, HttpHeaders, Path, Response, SecurityContext, UriBuilder, UriInfo } from "guernsey";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";

/** What `read` makes of a context object, two locator levels down at /api/shops/{shop}/books/{isbn}/… */
async function reading(read, path, headers = {}, { context = UriInfo, ...options } = {}) {
  class Book {
    @GET @Path("{rest: .*}") get(@Context(context) value) {
      return read(value);
    }
  }
  @Path("shops/{shop}")
  class Shop {
    @Path("books/{isbn: \\d+}") book() {
      return Book;
    }
  }
  const { get } = await serve([Shop], { prefix: "/api", ...options });
  return get(path, Array.isArray(headers) ? headers : { host: "example.com", ...headers });
}
const BOOK = "/api/shops/s/books/1/x";

describe("UriInfo", () => {
  test("shows the normalised request and how it was matched", async () => {
    const read = (uri) => ({
      uris: [uri.baseUri, uri.absolutePath, uri.requestUri],
      built: [uri.baseUriBuilder, uri.absolutePathBuilder, uri.requestUriBuilder].map((one) =>
        one.segment("a/%").build(),
      ),
      path: uri.path,
      segment: [uri.pathSegments[1].path, ...uri.pathSegments[1].matrixParameters],
      parameters: uri.pathParameters,
      query: [...uri.queryParameters],
      matchedUris: uri.matchedUris,
      resources: uri.matchedResources.map((resource) => resource.constructor.name),
      template: uri.matchedResourceTemplate,
    });
    const { json } = await reading(read, "/api/%73hops/a%20b;m=%c3%a9;f/books/1/x/y?q=1+2&q=%26&b={c}");
    const absolute = "http://example.com/api/shops/a%20b;m=%C3%A9;f/books/1/x/y";
    expect(json).toEqual({
      uris: ["http://example.com/api/", absolute, `${absolute}?q=1+2&q=%26&b={c}`],
      built: ["http://example.com/api/a%2F%25", `${absolute}/a%2F%25`, `${absolute}/a%2F%25?q=1+2&q=%26&b=%7Bc%7D`],
      path: "shops/a b/books/1/x/y",
      segment: ["a b", ["m", "é"], ["f", ""]],
      parameters: { shop: "a b", isbn: "1", rest: "x/y" },
      query: [
        ["q", "1 2"],
        ["q", "&"],
        ["b", "{c}"],
      ],
      matchedUris: ["shops/a b;m=é;f/books/1/x/y", "shops/a b;m=é;f/books/1", "shops/a b;m=é;f"],
      resources: ["Book", "Shop"],
      template: "/api/shops/{shop}/books/{isbn: \\d+}/{rest: .*}",
    });
  });

  test.each([
    ["shops/s/books/1/y/z?a#b", "y/z?a#b"],
    ["shops/t", "../../../t"],
    ["shops/s/books/1/", "./"],
    ["shops/s/books/1/a:b", "./a:b"],
    ["https://example.org/x", "https://example.org/x"],
  ])("resolves %s against the base, and relativizes it to %s", async (given, relative) => {
    const { json } = await reading((uri) => [uri.resolve(given), uri.relativize(given)], BOOK);
    expect(json).toEqual([new URL(given, "http://example.com/api/").href, relative]);
    expect(new URL(relative, `http://example.com${BOOK}`).href).toBe(json[0]);
  });
});

describe("the base URI", () => {
  const forwarded = { "x-forwarded-host": "public.example", "x-forwarded-proto": "https" };
  const trusting = { fastify: { trustProxy: true } };
  const created = () => Response.created("a");

  test.each([
    ["ignores forwarded headers by default", {}, "http://example.com/api/a"],
    ["follows them under trustProxy", trusting, "https://public.example/api/a"],
    ["is baseUri above all", { ...trusting, baseUri: "https://fixed.example/v1" }, "https://fixed.example/v1/a"],
  ])("%s", async (_, options, location) => {
    expect((await reading(created, BOOK, forwarded, options)).headers.location).toBe(location);
    const secure = await reading((context) => context.isSecure, BOOK, forwarded, {
      ...options,
      context: SecurityContext,
    });
    expect(secure.text).toBe(String(location.startsWith("https")));
  });

  test.each(["a b", "a/b", "user@example.org", "a:port", "a:99999", "a?b", "[::1", '"><x'])(
    "a Host of %s is a 400, forwarded or not",
    async (host) => {
      expect((await reading(() => "unused", BOOK, { host })).status).toBe(400);
      expect((await reading(created, BOOK, { "x-forwarded-host": host }, trusting)).status).toBe(400);
    },
  );
});

test("raw UTF-8, which HTTP/2 lets through, is read like its escapes", async () => {
  @Path("r/{name}")
  class Root {
    @GET get(@Context uri: UriInfo) {
      return [uri.pathParameters.name, uri.queryParameters.get("q")];
    }
  }
  const session = connect((await serve([Root], { fastify: { http2: true } })).url);
  const answer = await json(session.request({ ":path": Buffer.from("/r/é?q=è").toString("latin1") }));
  session.close();
  expect(answer).toEqual(["é", "è"]);
});

test("HttpHeaders gives headers as sent and parsed", async () => {
  const read = (headers) => ({
    lines: [headers.getHeaderString("X-A"), headers.getRequestHeader("X-A"), headers.getRequestHeader("none")],
    content: [String(headers.mediaType), headers.language, headers.length, headers.date],
    acceptable: [...headers.acceptableMediaTypes.map(String), ...headers.acceptableLanguages],
    cookies: [...headers.cookies],
    tags: [headers.ifMatch, headers.ifNoneMatch.map(String)],
  });
  const sent = [
    ["x-a", "1, 2"],
    ["x-a", "3"],
    ["content-type", "Text/Plain"],
    ["content-language", "de"],
    ["content-length", "0"],
    ["date", "Thu, 29 Feb 2024 12:00:00 GMT"],
    ["accept", "*/*, text/html;q=0.5, text/csv, image/png;q=0"],
    ["accept-language", "en;q=0.5, DE, fr;q=0"],
    ["cookie", 'a=1; b="x%20y"; a=2'],
    ["if-match", "*"],
    ["if-none-match", '"a", W/"b"'],
  ];
  expect((await reading(read, BOOK, sent.flat(), { context: HttpHeaders })).json).toEqual({
    lines: ["1, 2, 3", ["1, 2", "3"], []],
    content: ["text/plain", "de", 0, "2024-02-29T12:00:00.000Z"],
    acceptable: ["text/csv", "*/*", "text/html", "de", "en"],
    cookies: [
      ["a", "1"],
      ["b", "x y"],
    ],
    tags: ["*", ['"a"', 'W/"b"']],
  });
});

test("UriBuilder starts from the templates of resources and methods", () => {
  class Base {
    @Path("{isbn: .+}") book() {}
  }
  @Path("books")
  class Books extends Base {
    @GET list() {}
  }
  expect(UriBuilder.fromResource(Books).path(Books, "book").path("x").build("a/b%")).toBe("books/a%2Fb%25/x");
  expect(UriBuilder.fromMethod(Books, "book").build({ isbn: "é" })).toBe("%C3%A9");
  expect(() => UriBuilder.fromMethod(Books, "list")).toThrow("Books.list has no @Path");
  expect(() => UriBuilder.fromResource(Base)).toThrow("Base has no @Path");
});
