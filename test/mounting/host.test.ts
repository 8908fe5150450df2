import Fastify from "fastify";
import {
  Context,
  createApp,
  FastifyReply,
  FastifyRequest,
  GET,
  guernsey,
  HttpMethod,
  Path,
  PathParam,
  POST,
  PreMatching,
  Provider,
  UriInfo,
} from "guernsey";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { listen } from "../support/server.js";
import { openSocket } from "../support/wire.js";

const PROPFIND = HttpMethod("PROPFIND");
const REPORT = HttpMethod("REPORT");

class Page {
  @GET read(@Context uriInfo: UriInfo) {
    return uriInfo.baseUri.pathname;
  }
  @REPORT report(body: string) {
    return `report ${body}`;
  }
}

@Path("books")
class Books {
  @GET list() {
    return "books";
  }
  @POST add(body: string) {
    return `added ${body}`;
  }
  @PROPFIND find(body: string) {
    return `found ${body}`;
  }
  @GET @Path("own") own(@Context request: FastifyRequest, @Context reply: FastifyReply) {
    reply.header("x-id", request.id).header("link", "</a>");
    return new globalThis.Response("own", { headers: { link: "</b>", "transfer-encoding": "x" } });
  }
  @GET @Path("broken") broken() {
    throw new Error("broken");
  }
  @Path("{isbn}/page") page(@PathParam("isbn") _isbn: string): object {
    return new Page();
  }
}

@Provider
@PreMatching
class Alias {
  filterRequest(request) {
    if (request.uriInfo.path.endsWith("old")) request.setRequestUri("books");
  }
}

function rootAt(template, answer = template) {
  @Path(template)
  class Root {
    @GET read() {
      return answer;
    }
  }
  return Root;
}

async function host(setUp, options = {}) {
  const app = Fastify(options);
  await setUp(app);
  const server = await listen(app);
  return { ...server, texts: (...paths) => Promise.all(paths.map(async (path) => (await server.get(path)).text)) };
}

const hostsNotFound = (app) => app.setNotFoundHandler((_request, reply) => reply.code(404).send("host 404"));

describe.each(["before", "after"])("beside what the host sets up %s", (order) => {
  const beside = (own, ours) =>
    host(async (app) => {
      if (order === "before") own(app);
      await app.register(guernsey, ours);
      if (order === "after") own(app);
    });

  test("its routes, parsers, error handler and 404 handler stay as they were", async () => {
    const { post, texts } = await beside(
      (app) => {
        app.addContentTypeParser("text/csv", { parseAs: "string" }, async (_request, text) => text.split(","));
        app.post("/host", async ({ body }) => ({ body }));
        app.get("/books/host", async () => "host's");
        app.get("/fails", () => Promise.reject(new Error("x")));
        hostsNotFound(app).setErrorHandler(async () => "host error");
      },
      { resources: [Books] },
    );
    expect((await post("/host", "a,b", { "content-type": "text/csv" })).json).toEqual({ body: ["a", "b"] });
    expect((await post("/host", "[1]", { "content-type": "application/json" })).json).toEqual({ body: [1] });
    expect((await post("/books", "a,b", { "content-type": "text/csv" })).text).toBe("added a,b");
    expect(await texts("/books", "/books/", "/books;a=1", "/%62ooks")).toEqual(Array(4).fill("books"));
    expect(await texts("/books/host", "/fails", "/booksellers", "/")).toEqual([
      "host's",
      "host error",
      "host 404",
      "host 404",
    ]);
  });

  test("its hooks run, and read the matched template", async () => {
    const seen = [];
    const { texts } = await beside(
      (app) => {
        app.addHook("preHandler", async (request) => void seen.push(request.url));
        app.addHook("onSend", async (request) => void seen.push(request.matchedResourceTemplate));
      },
      { resources: [Books], prefix: "/api" },
    );
    await texts("/api/books/1/page");
    await texts("/api/nothing");
    expect(seen).toEqual(["/api/books/1/page", "/api/books/{isbn}/page", "/api/nothing", undefined]);
  });

  test.each([
    [Object.assign(new Error("No entry"), { statusCode: 403 }), 200, 403],
    [Object.assign(new Error("No entry"), { status: 403 }), 200, 403],
    [new Error("No entry"), 401, 401],
  ])("a hook's error keeps its status, also on a malformed Content-Type", async (error, code, status) => {
    const refuse = (_request, reply) => void reply.code(code).send(error);
    const { post } = await beside((app) => app.addHook("preHandler", refuse), { resources: [Books] });
    expect((await post("/books", "x", { "content-type": "?" })).json).toMatchObject({ status, detail: "No entry" });
  });

  test.each([
    ["{id: \\d+}", "/7"],
    ["/", "/"],
    ["v{n}/x", "/v1/x"],
    ["café", "/caf%C3%A9"],
    ["a:b*", "/a:b*"],
  ])("the root %s takes only what it matches", async (template, path) => {
    const own = (app) => hostsNotFound(app).get("/health", async () => "host's");
    const { texts } = await beside(own, { resources: [rootAt(template)] });
    expect(await texts(path, "/health", "/other")).toEqual([template, "host's", "host 404"]);
  });

  test("more than 50 roots are served like a few", async () => {
    const resources = Array.from({ length: 60 }, (_, index) => rootAt(`r${index}`));
    const { texts, post } = await beside((app) => app.get("/*", async () => "host's"), { resources });
    expect(await texts("/r0", "/r59;m", "/r60")).toEqual(["r0", "r59", "host's"]);
    expect((await post("/r1")).status).toBe(405);
  });
});

test("the host keeps the verbs that it has on a root's path", async () => {
  const { get, post } = await host((app) =>
    app.get("/books", async () => "host's").register(guernsey, { resources: [Books] }),
  );
  expect([(await get("/books")).text, (await post("/books", "x")).text]).toEqual(["host's", "added x"]);
});

test.each([{ ignoreTrailingSlash: true }, { ignoreDuplicateSlashes: true }, { useSemicolonDelimiter: true }])(
  "the router's option %j does no harm",
  async (routerOptions) => {
    const options = { resources: [Books, rootAt("/")], prefix: "/api" };
    const { texts } = await host((app) => app.register(guernsey, options), { routerOptions });
    expect(await texts("/api/books/", "/api/books;a", "/api", "/api/")).toEqual(["books", "books", "/", "/"]);
  },
);

describe.each([
  ["a prefix", "/api", () => Fastify().register(guernsey, { resources: [Books], providers: [Alias], prefix: "/api" })],
  ["createApp", "", () => createApp({ resources: [Books], providers: [Alias] })],
  ["createApp and a prefix", "/a/b", () => createApp({ resources: [Books], providers: [Alias], prefix: "a/b/" })],
])("under %s", (_, prefix, start) => {
  test("rewritten paths, custom verbs and unmatched paths are ours", async () => {
    const { get, call } = await listen(await start());
    expect((await get(`${prefix}/books/1/page`)).text).toBe(`${prefix}/`);
    expect((await get(`${prefix}/old`)).text).toBe("books");
    expect((await call("PROPFIND", `${prefix}/books`, { body: "x" })).text).toBe("found x");
    expect((await call("REPORT", `${prefix}/books/1/page`, { body: "x" })).text).toBe("report x");
    expect((await call("LOCK", `${prefix}/books`)).status).toBe(405);
    expect((await get(`${prefix}/nothing`)).json.code).toBe("no-resource");
  });
});

test.each(["/", "/a", "/a/", "/:tenant"])("the root / answers at the prefix %s", async (prefix) => {
  const { texts } = await host((app) => app.register(guernsey, { resources: [rootAt("/")], prefix }));
  expect(await texts(prefix, prefix.replace(/\/?$/, "/"))).toEqual(["/", "/"]);
});

test("an enclosing plugin keeps the unmatched paths under its prefix", async () => {
  const plugin = async (scope) => {
    await scope.register(guernsey, { resources: [Books] });
    hostsNotFound(scope);
  };
  const { texts } = await host((app) => app.register(plugin, { prefix: "/v1" }));
  expect(await texts("/v1/books/1/page", "/v1/nothing")).toEqual(["/v1/", "host 404"]);
});

test("a plugin of the host's that has the same prefix keeps its 404 handler", async () => {
  const { texts } = await host((app) => {
    app.register(async (scope) => void hostsNotFound(scope), { prefix: "/v1" });
    app.register(guernsey, { resources: [Books], prefix: "/v1" });
  });
  expect(await texts("/v1/books", "/v1/nothing")).toEqual(["books", "host 404"]);
});

describe("two applications in one server", () => {
  test("can have the same roots under two prefixes", async () => {
    const { texts } = await host((app) => {
      for (const prefix of ["/v1", "/v2"]) app.register(guernsey, { resources: [Books], prefix });
    });
    expect(await texts("/v1/books/1/page", "/v2/books/1/page")).toEqual(["/v1/", "/v2/"]);
  });

  test.each(["", "/api"])("can share the prefix %j, and the start of a root", async (prefix) => {
    const { texts } = await host((app) => {
      app.register(guernsey, { resources: [rootAt("users/{id}/a", "1"), rootAt("{n: \\d+}", "2")], prefix });
      app.register(guernsey, { resources: [rootAt("users/{id}/b", "3"), rootAt("{s: [a-z]}", "4")], prefix });
    });
    const paths = ["/users/1/a", "/7", "/users/1/b", "/x"].map((path) => prefix + path);
    expect(await texts(...paths)).toEqual(["1", "2", "3", "4"]);
  });
});

describe("the server that createApp gives", () => {
  test("takes routes and a 404 handler of the caller's", async () => {
    const app = await createApp({ resources: [Books, rootAt("{n: \\d+}", "n")] });
    const { get } = await listen(hostsNotFound(app).put("/books", async () => "put"));
    expect([(await get("/books")).text, (await get("/7")).text, (await get("/x")).text]).toEqual([
      "books",
      "n",
      "host 404",
    ]);
    expect((await app.inject({ method: "PUT", url: "/books" })).body).toBe("put");
  });

  test("answers inject() without listening", async () => {
    const app = await createApp({ resources: [Books, rootAt("/")], prefix: "/api" });
    onTestFinished(() => app.close());
    expect((await app.inject({ method: "POST", url: "/api/books", payload: { a: 1 } })).body).toBe('added {"a":1}');
    expect((await app.inject("/api")).body).toBe("/");
    expect((await app.inject({ method: "HEAD", url: "/api/books" })).headers["content-length"]).toBe("5");
  });

  test("lets a method use Fastify's request and reply", async () => {
    const { get } = await listen(await createApp({ resources: [Books] }));
    expect(await get("/books/own")).toMatchObject({ text: "own", headers: { "x-id": "req-1", link: "</a>, </b>" } });
  });

  test("answers a malformed path with a problem, and HTTP/1.0 without Host", async () => {
    const { get, port } = await listen(await createApp({ resources: [Books] }));
    expect((await get("/books/%zz")).json).toMatchObject({ status: 400, code: "malformed-request" });
    const wire = await openSocket(port);
    wire.write("GET /books/1/page HTTP/1.0\r\n\r\n");
    await wire.sees(/^HTTP\/1.1 200/);
  });

  test.each([
    [undefined, 1],
    [{ logger: false }, 0],
  ])("with the options %j prints a 500 to the console %i times", async (fastify, times) => {
    const print = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => print.mockRestore());
    const { get } = await listen(await createApp({ resources: [Books], fastify }));
    await get("/books/broken");
    expect(print).toHaveBeenCalledTimes(times);
  });
});
