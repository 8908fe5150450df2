import {
  BadRequestException,
  CacheControl,
  ClientErrorException,
  ConflictException,
  createApp,
  EntityTag,
  ForbiddenException,
  GET,
  InternalServerErrorException,
  Link,
  NewCookie,
  NotAcceptableException,
  NotAllowedException,
  NotAuthorizedException,
  NotFoundException,
  NotSupportedException,
  Path,
  RedirectionException,
  Response,
  ServerErrorException,
  ServiceUnavailableException,
  Variant,
  WebApplicationException,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { loggedErrors } from "../support/faults.js";
import { listen, serve } from "../support/server.js";

function returning(make) {
  @Path("r")
  class Root {
    @GET get() {
      return make();
    }
  }
  return Root;
}

async function answerTo(make) {
  const { get, logs, url } = await serve([returning(make)], { prefix: "/api" });
  return { ...(await get("/api/r")), logs, url };
}
const thrown = (error) => answerTo(() => Promise.reject(error));
const DATE = new Date("2024-02-29T12:00:00.500Z");
const HTTP_DATE = "Thu, 29 Feb 2024 12:00:00 GMT";

test.each([
  [undefined, 204, ""],
  [null, 204, ""],
  [false, 200, "false"],
  [0, 200, "0"],
  ["", 200, ""],
  [Promise.resolve({ a: 1 }), 200, '{"a":1}'],
  [Response.ok(), 200, ""],
  [Response.ok("built").build(), 200, "built"],
  [Response.accepted("soon"), 202, "soon"],
  [Response.noContent(), 204, ""],
  [Response.notModified("a"), 304, ""],
  [Response.status(418).entity("tea"), 418, "tea"],
  [Response.serverError(), 500, ""],
  [new globalThis.Response("platform", { status: 201 }), 201, "platform"],
])("a method may return %o", async (result, status, text) => {
  expect(await answerTo(() => result)).toMatchObject({ status, text });
});

describe("the builder", () => {
  test("sets each header in its own syntax", async () => {
    const { headers } = await answerTo(() =>
      Response.ok("x", "text/csv")
        .language("de")
        .tag(new EntityTag("a", true))
        .lastModified(DATE)
        .expires(DATE)
        .cacheControl(new CacheControl({ private: true, maxAge: 300 }))
        .cookie(new NewCookie("a", "1", { httpOnly: true }), new NewCookie("b", "x y"))
        .link("r?page=2", "next")
        .links(new Link("/", { rel: "up", title: "é" }))
        .contentLocation("r é")
        .allow("GET", "PUT")
        .header("X-List", 1)
        .header("x-list", DATE),
    );
    expect(headers).toMatchObject({
      "content-type": expect.stringMatching(/^text\/csv/),
      "content-language": "de",
      etag: 'W/"a"',
      "last-modified": HTTP_DATE,
      expires: HTTP_DATE,
      "cache-control": "private, max-age=300",
      "set-cookie": ["a=1; HttpOnly", "b=x%20y"],
      link: `<r?page=2>; rel="next", </>; rel="up"; title*=UTF-8''%C3%A9`,
      "content-location": "r%20%C3%A9",
      allow: "GET, PUT",
      "x-list": `1, ${HTTP_DATE}`,
    });
  });

  test("adds nothing for undefined, removes for null, and keeps one line where only one can stand", () => {
    const { headers } = Response.ok("x", "text/plain")
      .tag(undefined)
      .location(undefined)
      .header("x-a", undefined)
      .header("x-b", "b")
      .header("X-B", null)
      .header("Content-Type", "text/csv")
      .header("set-cookie", ["a=1", "b=2"])
      .build();
    expect([...headers]).toEqual([
      ["content-type", "text/csv"],
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
    ]);
    expect([headers.get("Set-Cookie"), headers.has("constructor")]).toEqual(["a=1, b=2", false]);
  });

  test("describes variants", () => {
    const variant = new Variant({ mediaType: "text/plain", language: "de", encoding: "gzip" });
    expect(Response.ok().variant(variant).build().headers.get("content-encoding")).toBe("gzip");
    expect(Response.notAcceptable([variant]).build().headers.get("vary")).toBe(
      "Accept, Accept-Language, Accept-Encoding",
    );
  });

  test("refuses a status or a value that HTTP cannot carry", () => {
    for (const status of [100, 600, 200.5]) expect(() => Response.status(status)).toThrow(RangeError);
    expect(() => Response.ok().cacheControl({ maxAge: 1 })).toThrow(/cache-control needs text/);
  });

  test("a shared Response is not changed by what is added to one answer", async () => {
    const shared = Response.ok("x").cookie(new NewCookie("a", "1"), new NewCookie("b", "2")).build();
    const providers = [{ filterResponse: (_request, response) => response.headers.append("x-seen", "once") }];
    const app = await createApp({ resources: [returning(() => shared)], providers });
    app.addHook("onSend", async (request, reply) => void reply.header("set-cookie", `user=${request.query.user}`));
    const { get } = await listen(app);
    await get("/r?user=first");
    expect((await get("/r?user=second")).headers).toMatchObject({
      "set-cookie": ["a=1", "b=2", "user=second"],
      "x-seen": "once",
    });
  });
});

test.each([
  [Response.created("books/1"), 201, "/api/books/1"],
  [Response.seeOther("/top?q=a b"), 303, "/top?q=a%20b"],
  [Response.temporaryRedirect("é%20x"), 307, "/api/%C3%A9%20x"],
  [Response.status(302).header("Location", "../x"), 302, "/x"],
])("a relative Location resolves against the base URI", async (response, expected, path) => {
  const { status, headers, url } = await answerTo(() => response);
  expect([status, headers.location]).toEqual([expected, url + path]);
});

describe("text stays text", () => {
  const text = "a\r\nX-Injected: 1";
  test.each([
    ["a header", 400, () => Response.ok().header("x-a", text)],
    ["a header's name", 400, () => Response.ok().header(text, "a")],
    ["a header named __proto__", 400, () => Response.ok().header("__proto__", "a")],
    ["a tag", 400, () => Response.ok().tag(text)],
    ["a media type", 400, () => Response.ok("a", `text/plain;a=${text}`)],
    ["a cookie's name", 400, () => Response.ok().cookie(new NewCookie(text, "a"))],
    ["a cookie's path", 400, () => Response.ok().cookie(new NewCookie("a", "a", { path: text }))],
    ["a cookie's value", 200, () => Response.ok().cookie(new NewCookie("a", text))],
    ["a link", 200, () => Response.ok().links(new Link(text, { rel: "a", title: text }))],
    ["a link's rel", 400, () => Response.ok().link("a", text)],
    ["a location", 201, () => Response.created(text)],
    ["an exception's message", 404, () => Promise.reject(new NotFoundException(text))],
  ])("in %s, with %i", async (_, expected, make) => {
    const { status, headers } = await answerTo(make);
    expect([status, headers["x-injected"]]).toEqual([expected, undefined]);
  });
});

describe("exceptions", () => {
  test.each([
    [BadRequestException, 400],
    [NotAuthorizedException, 401],
    [ForbiddenException, 403],
    [NotFoundException, 404],
    [NotAllowedException, 405],
    [NotAcceptableException, 406],
    [ConflictException, 409],
    [NotSupportedException, 415],
    [ServiceUnavailableException, 503],
  ])("%o and its subclasses give an RFC 9457 body", async (Exception, status) => {
    class Own extends Exception {}
    const error = new Own("Why", { problem: { isbn: "1", status: 200 } });
    expect(error).toBeInstanceOf(status < 500 ? ClientErrorException : ServerErrorException);
    expect(error.name).toBe("Own");
    expect(await thrown(error)).toMatchObject({
      status,
      headers: { "content-type": expect.stringMatching(/^application\/problem\+json/) },
      json: { type: "about:blank", status, detail: "Why", isbn: "1" },
    });
  });

  test.each([
    [new NotAuthorizedException(), { "www-authenticate": "Bearer" }],
    [new NotAuthorizedException("No", { challenge: "Basic" }), { "www-authenticate": "Basic" }],
    [new NotAllowedException("No", { allow: ["PUT"] }), { allow: "PUT" }],
    [new ServiceUnavailableException("Later", { retryAfter: 5 }), { "retry-after": "5" }],
    [new RedirectionException(308, "https://example.com/x"), { location: "https://example.com/x" }],
    [new WebApplicationException(429, { headers: { "Retry-After": DATE } }), { "retry-after": HTTP_DATE }],
  ])("carry the headers that their status calls for", async (error, headers) => {
    expect((await thrown(error)).headers).toMatchObject(headers);
  });

  test("send a response of their own, which must fit their class", async () => {
    expect(await thrown(new NotFoundException(Response.status(404).entity("gone")))).toMatchObject({ text: "gone" });
    expect((await thrown(new ClientErrorException("Locked", 423))).json).toMatchObject({
      status: 423,
      detail: "Locked",
    });
    expect(() => new NotFoundException(Response.ok())).toThrow(RangeError);
    expect(() => new ClientErrorException(500)).toThrow("400 to 499");
    expect(() => new ServerErrorException("Oh", 404)).toThrow("500 to 599");
  });

  test.each([
    new Error("secret"),
    new InternalServerErrorException("secret"),
    new WebApplicationException("secret"),
    new WebApplicationException(undefined, { cause: new Error("secret") }),
    Object.assign(new Error("secret"), { statusCode: 500 }),
    "secret",
    undefined,
  ])("a 500 reveals nothing and is logged: %s", async (error) => {
    const { json, logs } = await thrown(error);
    expect(json).toEqual({ type: "about:blank", title: "Internal Server Error", status: 500 });
    expect(loggedErrors(logs)).toMatch(error instanceof Error ? "secret" : "not an Error");
  });
});
