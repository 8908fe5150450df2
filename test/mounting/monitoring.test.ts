import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { setTimeout as sleep } from "node:timers/promises";
import Fastify from "fastify";
import metrics from "fastify-metrics";
import {
  Catches,
  type ContainerRequestContext,
  Context,
  createApp,
  GET,
  guernsey,
  Inject,
  Logger,
  NotFoundException,
  Path,
  PathParam,
  PreMatching,
  PUT,
  Response,
  ServiceUnavailableException,
} from "guernsey";
import client from "prom-client";
import { singleton } from "tsyringe";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { listen, serve } from "../support/server.js";

class Outage extends Error {}
class Quibble extends Error {}

class Review {
  @GET read(@PathParam("id") id: string) {
    if (id === "sync") throw new Error("sync");
    if (id === "text") throw "text";
    if (id === "mapped") throw new Outage("mapped");
    if (id === "quibble") throw new Quibble();
    if (id === "missing") throw new NotFoundException();
    if (id === "chosen") throw new ServiceUnavailableException();
    return id === "async" ? sleep(5).then(() => Promise.reject(new Error("async"))) : { id };
  }
  @PUT write(body: object) {
    throw new Error(`write ${JSON.stringify(body)}`);
  }
}

class Book {
  @Path("reviews/{id}") review(): Review {
    return new Review();
  }
}

@Path("books")
class Books {
  @GET list() {
    return [];
  }
  @Path("{isbn}") async book(@PathParam("isbn") isbn: string) {
    if (isbn === "broken") throw new Error("locator");
    return new Book();
  }
}

@PreMatching
class Alias {
  filterRequest(request: ContainerRequestContext) {
    if (request.uriInfo.path === "alias") request.setRequestUri("/api/books/1/reviews/sync");
    if (request.uriInfo.path === "books.json") request.setRequestUri("/api/books");
  }
}

@Catches(Outage, Quibble)
class Mapper {
  toResponse(error) {
    return Response.status(error instanceof Outage ? 502 : 400)
      .entity({ mapped: true })
      .header("x-mapped", "yes");
  }
}

class Stamp {
  filterResponse(_request, response) {
    response.headers.set("x-filtered", "yes");
  }
}

const options = { resources: [Books], providers: [Alias, Mapper, Stamp], prefix: "/api" };
const quiet = { logger: { level: "silent" } };

describe.each([
  ["no one listens on the channel", false],
  ["someone listens on the channel", true],
])("a failure, when %s", (_name, isListening) => {
  async function watched(prepare = (_host) => undefined) {
    const hooked = [];
    const published = [];
    const listener = ({ error, request, reply }) =>
      published.push(`${error.message} ${request.routeOptions.url} ${reply.statusCode}`);
    if (isListening) subscribe("tracing:fastify.request.handler:error", listener);
    onTestFinished(() => void unsubscribe("tracing:fastify.request.handler:error", listener));
    const host = Fastify(quiet);
    host.addHook("onError", async (request, reply, error) => {
      await sleep(1);
      hooked.push(`${error.message} ${request.routeOptions.url} ${reply.statusCode}`);
      reply.header("x-event", "7");
    });
    prepare(host);
    await host.register(guernsey, options);
    const reported = () => {
      expect(published).toEqual(isListening ? hooked : []);
      return hooked;
    };
    return { ...(await listen(host)), reported };
  }

  test.each([
    ["/books/1/reviews/sync", 500, "sync /api/books/{isbn}/reviews/{id} 500"],
    ["/books/1/reviews/async", 500, "async /api/books/{isbn}/reviews/{id} 500"],
    ["/books/1/reviews/text", 500, "A value that is not an Error was thrown /api/books/{isbn}/reviews/{id} 500"],
    ["/books/1/reviews/mapped", 502, "mapped /api/books/{isbn}/reviews/{id} 502"],
    ["/books/broken/reviews/1", 500, "locator /api/books/{isbn} 500"],
    ["/alias", 500, "sync /api/books/{isbn}/reviews/{id} 500"],
  ])("%s is reported once, and the answer is still ours", async (path, status, line) => {
    const { get, reported } = await watched();
    const response = await get(`/api${path}`);
    expect(response).toMatchObject({ status, headers: { "x-filtered": "yes", "x-event": "7" } });
    expect(response.json).toEqual(status === 502 ? { mapped: true } : expect.objectContaining({ status }));
    expect(reported()).toEqual([line]);
  });

  test("a write and a HEAD are reported too", async () => {
    const { put, call, reported } = await watched();
    expect((await put("/api/books/1/reviews/1", "{}", { "content-type": "application/json" })).status).toBe(500);
    expect(await call("HEAD", "/api/books/1/reviews/sync")).toMatchObject({ status: 500, text: "" });
    expect(reported().map((line) => line.split(" /")[0])).toEqual(["write {}", "sync"]);
  });

  test("a success, a refusal and a status that the application chose are not", async () => {
    const { get, reported } = await watched();
    const statuses = [];
    for (const id of ["1", "missing", "quibble", "chosen"])
      statuses.push((await get(`/api/books/1/reviews/${id}`)).status);
    expect(statuses).toEqual([200, 404, 400, 503]);
    expect(reported()).toEqual([]);
  });

  test("the client gets an answer though an onSend hook fails on the 500", async () => {
    const { get } = await watched((host) =>
      host.addHook("onSend", async (_request, reply) => {
        if (reply.hasHeader("x-filtered") && reply.removeHeader("x-filtered")) throw new Error("onSend");
      }),
    );
    expect((await get("/api/books/1/reviews/sync")).status).toBe(500);
  });
});

test("fastify-metrics counts each request under its template", async () => {
  onTestFinished(() => client.register.clear());
  const app = await createApp({ ...options, fastify: quiet });
  await app.register(metrics.default ?? metrics, { defaultMetrics: { enabled: false }, promClient: client });
  app.addHook(
    "preHandler",
    async (request, reply) => request.headers["x-refuse"] && Promise.reject(reply.code(401) && new Error("no")),
  );
  const { get } = await listen(app);
  for (const path of ["books", "books.json", "books/1/reviews/1", "books/2/reviews/2", "books/2/reviews/sync"])
    await get(`/api/${path}`);
  await get("/api/books", { "x-refuse": "1" });
  await get("/api/books/1", { "x-refuse": "1" });
  await get("/api/nothing/1");
  const counts = (await get("/metrics")).text.match(/(?<=^http_request_duration_seconds_count).+/gm);
  expect(counts).toEqual([
    '{method="GET",route="/api/books",status_code="200"} 2',
    '{method="GET",route="/api/books/{isbn}/reviews/{id}",status_code="200"} 2',
    '{method="GET",route="/api/books/{isbn}/reviews/{id}",status_code="500"} 1',
    '{method="GET",route="/api/books",status_code="401"} 1',
    '{method="GET",route="/api/books/{isbn}",status_code="401"} 1',
    '{method="GET",route="/api/*",status_code="404"} 1',
  ]);
});

test("a logger carries the request's id, and is the server's outside a request", async () => {
  @singleton()
  class Mailer {
    @Context log: Logger;
    async send(text) {
      await sleep(Math.random() * 10);
      this.log.warn(text);
    }
  }
  class Clerk {
    constructor(@Context readonly log: Logger) {}
  }
  let mailer: Mailer;
  @Path("mail/{text}")
  class Mail {
    @Inject() mailer: Mailer;
    @Inject() clerk: Clerk;
    @GET async send(@PathParam("text") text: string) {
      mailer = this.mailer;
      this.clerk.log.warn(text);
      await mailer.send(text);
    }
  }
  const { get, logs } = await serve([Mail], { fastify: { requestIdHeader: "x-id" } });
  const ids = Array.from({ length: 20 }, (_, index) => `id${index}`);
  await Promise.all(ids.map((id) => get(`/mail/${id}`, { "x-id": id })));
  await vi.waitFor(() => expect(logs).toHaveLength(40));
  expect(logs.filter(({ reqId, msg }) => reqId !== msg)).toEqual([]);
  await mailer.send("outside");
  expect(logs.at(-1).msg).toBe("outside");
  expect(logs.at(-1).reqId).toBeUndefined();
});
