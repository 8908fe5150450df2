import { execFile } from "node:child_process";
import dns from "node:dns";
import { once } from "node:events";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import Fastify from "fastify";
import {
  Body,
  Consumes,
  createApp,
  FormParam,
  guernsey,
  Idempotent,
  NotFoundException,
  Path,
  PathParam,
  POST,
  Priorities,
  Priority,
  Provider,
  PUT,
  RequirePrecondition,
  ResourceKey,
  Response,
  RolesAllowed,
  Validators,
} from "guernsey";
import { describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../support/programs.js";
import { listen, serve } from "../support/server.js";
import { answerOf, openHttp2, openSocket, until } from "../support/wire.js";

const [curl, python] = [findProgram("curl"), findProgram("python3")];
const run = promisify(execFile);
const EXPECT = { expect: "100-continue", "content-type": "application/json", "content-length": 2 };

function application() {
  const state = { version: 1 };

  @RequirePrecondition
  class Document {
    // Loaded once, as a real resource would.
    version = state.version;
    @Validators async current() {
      return { etag: `v${this.version}` };
    }
    @PUT write(@Body(Object) _data) {
      state.version++;
    }
    @POST stream(body: Readable) {
      return text(body);
    }
  }

  @Path("/")
  class Root {
    @Path("documents/{id}") async document(@PathParam("id") id: string) {
      await sleep(1);
      return id === "1" ? new Document() : null;
    }
    @PUT @Path("data/{id}") data(@Body(Object) data, @PathParam("id") _id: number) {
      return data;
    }
    @PUT @Path("xml") @Consumes("application/xml") xml(_text: string) {}
    @PUT @Path("form") form(@FormParam("a") _a: string) {}
    @PUT @Path("form-data") formData(@Body(FormData) _form) {}
    @PUT @Path("secret") @RolesAllowed("admin") secret(_text: string) {}
    @PUT @Path("unread") unread() {}
    @PUT @Path("thrown") thrown(_body: Readable) {
      throw new NotFoundException();
    }
    @PUT @Path("abandoned") async abandoned(body: Readable) {
      await once(body, "readable");
      throw new NotFoundException();
    }
    @PUT @Path("report") report(body: Readable) {
      return Response.status(422).entity(this.echo(body));
    }
    @PUT @Path("echo") async *echo(body: Readable) {
      yield "echo:";
      await sleep(1);
      yield* body;
    }
  }

  @Provider
  @Priority(Priorities.AUTHENTICATION)
  class Authentication {
    filterRequest(context) {
      const name = context.headers.get("authorization");
      if (name) context.securityContext = { userPrincipal: { name }, isUserInRole: () => false };
    }
  }
  return { state, options: { resources: [Root], providers: [Authentication] } };
}

async function start(more = {}) {
  const { state, options } = application();
  return { state, ...(await serve(options.resources, { ...options, ...more })) };
}

/** Sends the body only when it is asked for. Gives all statuses. */
async function ask(port, line, headers = {}, { host = "127.0.0.1", beforeBody = () => {} } = {}) {
  const [method, path] = line.split(" ");
  const sent = request({ host, port, method, path, headers: { ...EXPECT, ...headers }, agent: false });
  onTestFinished(() => void sent.destroy());
  const statuses = [];
  sent.on("continue", async () => {
    statuses.push(100);
    await beforeBody();
    sent.end("{}");
  });
  const [response] = await once(sent, "response");
  await text(response);
  return [...statuses, response.statusCode];
}

describe("Expect: 100-continue", () => {
  test.each([
    ["PUT /nowhere", {}, [404]],
    ["PUT /documents/2", {}, [404]],
    ["PUT /data/x", {}, [404]],
    ["PUT /thrown", {}, [404]],
    ["PUT /%zz", {}, [400]],
    ["PATCH /data/1", {}, [405]],
    ["PUT /xml", {}, [415]],
    ["PUT /data/1", { "content-type": "image/png" }, [415]],
    ["PUT /data/1", { "content-encoding": "zip" }, [415]],
    ["PUT /form", {}, [415]],
    ["PUT /form-data", {}, [415]],
    ["PUT /secret", {}, [401]],
    ["PUT /secret", { authorization: "guest" }, [403]],
    ["PUT /data/1", { "content-length": 5e8 }, [413]],
    ["POST /documents/1", { "content-length": 5e8, "if-match": '"v1"' }, [413]],
    ["PUT /documents/1", {}, [428]],
    ["POST /documents/1", {}, [428]],
    ["PUT /documents/1", { "if-match": '"v0"' }, [412]],
    ["POST /documents/1", { "if-match": '"v0"' }, [412]],
    ["PUT /unread", {}, [204]],
    ["PUT /data/1", {}, [100, 200]],
    ["PUT /form", { "content-type": "application/x-www-form-urlencoded" }, [100, 415]],
    ["PUT /documents/1", { "if-match": '"v1"' }, [100, 204]],
    ["POST /documents/1", { "if-match": '"v1"' }, [100, 200]],
    ["PUT /echo", {}, [100, 200]],
    ["PUT /report", {}, [100, 422]],
  ])("%s with %j gets %j", async (line, headers, statuses) => {
    expect(await ask((await start()).port, line, headers)).toEqual(statuses);
  });

  test("the condition is checked again in the turn, which the upload does not hold", async () => {
    const { port, put, state } = await start();
    const overtake = async () => {
      const headers = { "content-type": "application/json", "if-match": '"v1"' };
      expect((await put("/documents/1", "{}", headers)).status).toBe(204);
    };
    expect(await ask(port, "PUT /documents/1", { "if-match": '"v1"' }, { beforeBody: overtake })).toEqual([100, 412]);
    const elsewhere = () => void state.version++;
    expect(await ask(port, "PUT /documents/1", { "if-match": '"v2"' }, { beforeBody: elsewhere })).toEqual([100, 412]);
  });

  test("a repeat under @Idempotent gets its first answer, not an early 412", async () => {
    let version = 1;
    @Path("/")
    class Repeated {
      @Validators current() {
        return { etag: `v${version}` };
      }
      @PUT @Idempotent write(_text: string) {
        version++;
      }
    }
    const { port } = await serve([Repeated]);
    const headers = { "if-match": '"v1"', "idempotency-key": "k" };
    for (const _ of [1, 2]) expect(await ask(port, "PUT /", headers)).toEqual([100, 204]);
    expect(version).toBe(2);
  });

  test("a new Idempotency-Key is refused before the upload, and a repeat of a write under way is not", async () => {
    let version = 1;
    let finish = () => {};
    @Path("/")
    @RequirePrecondition
    class Repeated {
      @Validators current() {
        return { etag: `v${version}` };
      }
      @PUT @Idempotent write(_body: Readable) {
        version++;
        return new Promise<void>((resolve) => {
          finish = resolve;
        });
      }
    }
    const { port } = await serve([Repeated]);
    expect(await ask(port, "PUT /", { "idempotency-key": "k" })).toEqual([428]);
    expect(await ask(port, "PUT /", { "idempotency-key": "k", "if-match": '"v0"' })).toEqual([412]);
    const headers = { "idempotency-key": "k", "if-match": '"v1"' };
    const first = ask(port, "PUT /", headers);
    await until(() => version === 2);
    expect(await ask(port, "PUT /", headers, { beforeBody: () => finish() })).toEqual([100, 204]);
    expect([await first, version]).toEqual([[100, 204], 2]);
  });

  test("a 428 comes first under aroundInvoke too", async () => {
    @Provider
    class Around {
      aroundInvoke(context) {
        return context.proceed();
      }
    }
    const { port } = await start({ providers: [Around] });
    expect(await ask(port, "PUT /documents/1")).toEqual([428]);
    expect(await ask(port, "PUT /documents/1", { "if-match": '"v1"' })).toEqual([100, 204]);
  });

  test("without @Validators the resource is made once, after the body, so it loses no write in between", async () => {
    let total = 0;
    const calls: string[] = [];
    class Counter {
      @PathParam("id") id!: number;
      loaded = total;
      constructor() {
        calls.push("made");
      }
      @POST add(_text: string) {
        total = this.loaded + 1;
      }
    }
    @ResourceKey(() => "counter")
    class Keyed extends Counter {}
    @Path("/")
    class Root {
      @Path("{kind}/{id}") counter(@PathParam("kind") kind: string) {
        calls.push("located");
        return kind === "keyed" ? Keyed : Counter;
      }
    }
    const { port } = await serve([Root]);
    const beforeBody = () => void total++;
    expect(await ask(port, "POST /plain/1", {}, { beforeBody })).toEqual([100, 204]);
    expect([total, calls.splice(0)]).toEqual([2, ["located", "made"]]);
    expect(await ask(port, "POST /keyed/1")).toEqual([100, 204]);
    expect(calls).toEqual(["located", "made"]);
    expect(await ask(port, "POST /plain/x")).toEqual([404]);
  });

  test("@fastify/csrf-protection has the body sent first only if its token may be in there", async () => {
    const app = await createApp(application().options);
    await app.register(cookie).register(csrf);
    const { port } = await listen(app);
    expect(await ask(port, "PUT /secret")).toEqual([401]);
    expect(await ask(port, "PUT /secret", { cookie: "_csrf=a", "csrf-token": "b" })).toEqual([401]);
    expect(await ask(port, "PUT /secret", { cookie: "_csrf=a" })).toEqual([100, 401]);
  });

  test("it holds over HTTP/2", async () => {
    const { start: open } = openHttp2((await start({ fastify: { http2: true } })).url);
    for (const [path, expected] of [
      ["/secret", [401]],
      ["/data/1", [100, 200]],
    ]) {
      const statuses = [];
      const stream = open("PUT", path, EXPECT).on("continue", () => statuses.push(100) && stream.end("{}"));
      const { status } = await answerOf(stream);
      expect([...statuses, status]).toEqual(expected);
      stream.close();
    }
  });

  test("it holds on each address of localhost", async () => {
    const { lookup } = dns;
    onTestFinished(() => void Object.assign(dns, { lookup }));
    const addresses = ["127.0.0.1", "127.0.0.2"].map((address) => ({ address, family: 4 }));
    // Few machines give localhost two addresses of IPv4, and many have no IPv6.
    dns.lookup = (name, options, done) =>
      name === "localhost" && options.all ? done(null, addresses) : lookup(name, options, done);
    const app = await createApp(application().options);
    onTestFinished(() => app.close());
    await app.listen({ port: 0 });
    for (const { address: host, port } of app.addresses())
      expect(await ask(port, "PUT /secret", {}, { host })).toEqual([401]);
    expect(app.addresses()).toHaveLength(process.platform === "linux" ? 2 : 1);
  });

  test("a hook's refusal comes first too, and a plain route is sent its body as ever", async () => {
    const app = await createApp({ ...application().options, prefix: "/api" });
    app.addHook("onRequest", async (request, reply) => (request.headers.cookie ? reply.code(429).send() : undefined));
    app.put("/plain", { preParsing: async (_request, reply) => reply.send("unread") }, () => {});
    const { port } = await listen(app);
    expect(await ask(port, "PUT /api/data/1", { cookie: "a" })).toEqual([429]);
    expect(await ask(port, "PUT /plain")).toEqual([100, 200]);
  });

  test("a checkContinue listener of the application's decides alone", async () => {
    const { app, port, state } = await start();
    app.server.on("checkContinue", (request, response) => {
      response.writeContinue();
      app.server.emit("request", request, response);
    });
    expect(await ask(port, "PUT /documents/1", { "if-match": "*" })).toEqual([100, 204]);
    expect(state.version).toBe(2);
  });

  test("a host's server is left as it is", async () => {
    const app = Fastify().put("/own", { onRequest: async (_request, reply) => reply.code(401).send() }, () => {});
    await app.register(guernsey, { ...application().options, prefix: "/api" });
    const { port } = await listen(app);
    expect([await ask(port, "PUT /own"), await ask(port, "PUT /api/data/1")]).toEqual([
      [100, 401],
      [100, 200],
    ]);
  });

  test.skipIf(!curl)("curl uploads nothing of 500 MB that are refused", async () => {
    const folder = mkdtempSync(join(tmpdir(), "guernsey-expect-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "file");
    writeFileSync(file, "");
    truncateSync(file, 5e8);
    const { url } = await start();
    const options = [
      "-q",
      "-sS",
      "--noproxy",
      "*",
      "--expect100-timeout",
      "20",
      "-o",
      join(folder, "answer"),
      "-T",
      file,
    ];
    for (const [path, status] of [
      ["secret", 401],
      ["data/1", 413],
    ]) {
      const { stdout } = await run(curl, [...options, "-w", "%{http_code} %{size_upload}", `${url}/${path}`]);
      expect(stdout).toBe(`${status} 0`);
    }
  });
});

describe("a client that sends all before it reads", () => {
  const URLLIB = `
import sys, urllib.error, urllib.request
for url in sys.argv[1:]:
    for data in (bytes(20_000_000), iter([bytes(1_000_000)] * 20)):
        request = urllib.request.Request(url, data, {"Content-Type": "application/json"}, method="PUT")
        try: print(urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request).status)
        except urllib.error.HTTPError as error: print(error.code if error.read() else "empty")`;

  async function urllib(url, ...paths) {
    const { stdout } = await run(python, ["-c", URLLIB, ...paths.map((path) => url + path)]);
    return stdout.trim().split(/\s+/).map(Number);
  }

  test.skipIf(!python)("urllib gets its answer, also from outside the prefix", async () => {
    const { url } = await start({ prefix: "/api" });
    const statuses = await urllib(url, "/api/data/1", "/api/nowhere", "/api/unread", "/elsewhere", "/%zz");
    expect(statuses).toEqual([413, 413, 404, 404, 204, 204, 413, 413, 400, 400]);
  });

  test.skipIf(!python)(
    "urllib gets it on a host's server: from a hook, and from a method that stopped reading",
    async () => {
      const app = Fastify({ bodyLimit: 1e8 });
      app.addHook("onRequest", async (request, reply) => (request.query.deny ? reply.code(401).send("no") : undefined));
      await app.register(guernsey, application().options);
      expect(await urllib((await listen(app)).url, "/unread?deny=1", "/abandoned")).toEqual([401, 401, 404, 404]);
    },
  );

  /** Ignores the end of the server's half, and sends a byte every 20 ms. */
  async function trickle(port, length) {
    const wire = await openSocket(port);
    wire.socket.allowHalfOpen = true;
    wire.request("PUT /nowhere", { connection: "close", "content-length": length });
    let sent = 0;
    const sending = setInterval(() => sent < length && wire.write("x") && sent++, 20);
    onTestFinished(() => clearInterval(sending));
    return { wire, sent: () => sent };
  }

  test("it may take longer than five seconds, up to limits.discardTimeout", async () => {
    const [patient, strict] = [await start(), await start({ limits: { discardTimeout: 100 } })];
    const [slow, endless] = [await trickle(patient.port, 280), await trickle(strict.port, 1e9)];
    await endless.wire.closed;
    await until(() => slow.sent() === 280 || slow.wire.socket.destroyed);
    expect([slow.sent(), slow.wire.statuses(), endless.wire.statuses()]).toEqual([280, [404], [404]]);
    await until(async () => (await promisify((done) => patient.app.server.getConnections(done))()) === 0);
  });
});
