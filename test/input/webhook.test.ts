import { createHmac } from "node:crypto";
import { Readable } from "node:stream";
import { buffer, text } from "node:stream/consumers";
import {
  Body,
  BodyLimit,
  ContainerRequestContext,
  Context,
  createApp,
  ForbiddenException,
  FormParam,
  NameBinding,
  Path,
  POST,
  PreMatching,
  Provider,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { loggedErrors, watchWarnings } from "../support/faults.js";
import { listen, serve } from "../support/server.js";
import { FORM, JSON_TYPE } from "./support.js";

const sign = (bytes) => createHmac("sha256", "secret").update(bytes).digest("hex");
const signed = (body, headers) => [body, { ...headers, signature: sign(body) }];

class Hooks {
  @POST @Path("json") json(@Body(z.object({ n: z.number() })) event) {
    return event;
  }
  @POST @Path("form") form(@FormParam("n", Number) n, @FormParam("tags", [String], { style: "comma" }) tags) {
    return { n, tags };
  }
  @POST @Path("stream") async stream(body: Readable) {
    return { text: await text(body) };
  }
  @POST @Path("small") @BodyLimit(4) small(@Body(String) body) {
    return body;
  }
}

@Path("/")
class Root {
  @Path("hooks") hooks(): Hooks {
    return new Hooks();
  }
}

describe.each([
  ["bytes", (body) => body.bytes()],
  ["text", (body) => body.text()],
  ["a stream", (body) => buffer(body.stream())],
])("a filter that reads the body as %s", (_, read) => {
  class Signature {
    async filterRequest(request) {
      if (sign(await read(request.body)) !== request.getHeaderString("signature")) throw new ForbiddenException();
    }
  }
  @Provider
  @PreMatching
  class Early extends Signature {}

  test.each([new Signature(), Early])("sees it as sent, and leaves it to the method (%#)", async (filter) => {
    const { post } = await serve([Root], { providers: [filter] });
    expect((await post("/hooks/json", ...signed('{ "n" : 1.0 }\n', JSON_TYPE))).json).toEqual({ n: 1 });
    expect((await post("/hooks/form", ...signed("n=%31", FORM))).json).toEqual({ n: 1, tags: [] });
    expect((await post("/hooks/stream", ...signed("x".repeat(99_999), {}))).json.text).toHaveLength(99_999);
    expect((await post("/hooks/form", "n=2", signed("n=1", FORM)[1])).status).toBe(403);
    expect((await post("/hooks/small", ...signed("12345", {}))).status).toBe(413);
  });
});

test("a method can take the bytes beside the parsed body", async () => {
  @Path("/")
  class Both {
    @POST async take(@Body(z.object({ n: z.number() })) event, @Context(ContainerRequestContext) { body }) {
      return [event.n, await body.text()];
    }
  }
  const { post } = await serve([Both]);
  expect((await post("/", '{ "n": 1.0 }', JSON_TYPE)).json).toEqual([1, '{ "n": 1.0 }']);
  expect((await post("/", "n=%31", FORM)).json).toEqual([1, "n=%31"]);
});

test("a filter that starts to read a body that is too large, and does not wait, crashes nothing", async () => {
  const providers = [{ filterRequest: ({ body }) => void [body.bytes(), body.text(), body.stream()] }];
  const { post } = await serve([Root], { providers, fastify: { bodyLimit: 4 } });
  expect((await post("/hooks/json", '{"n":1}', JSON_TYPE)).status).toBe(413);
});

describe("a reader interceptor and @FormParam", () => {
  class Signature {
    async aroundReadFrom(context) {
      const bytes = await buffer(context.inputStream);
      if (sign(bytes) !== context.headers.get("signature")) throw new ForbiddenException();
      context.inputStream = Readable.from([bytes]);
      return context.proceed();
    }
  }

  test("under strict it is run, once for all the fields", async () => {
    let calls = 0;
    const count = { aroundReadFrom: (context) => ++calls && context.proceed() };
    const { post } = await serve([Root], { providers: [count, new Signature()], strict: true });
    expect((await post("/hooks/form", ...signed("n=1&tags=a,b%2Cc", FORM))).json).toEqual({ n: 1, tags: ["a", "b,c"] });
    expect(calls).toBe(1);
    expect((await post("/hooks/form", "n=1", FORM)).status).toBe(403);
  });

  test("under strict a method's own is run, though a locator has read the form", async () => {
    const Signed = NameBinding("Signed");
    @Provider
    @Signed
    class Bound extends Signature {}
    class Child {
      @Signed @POST take(@FormParam("n", Number) _n) {}
    }
    @Path("/")
    class Parent {
      @Path("child") child(@FormParam("n", Number) _n): Child {
        return new Child();
      }
    }
    const providers = [{ aroundReadFrom: (context) => context.proceed() }, Bound];
    const { post } = await serve([Parent], { providers, strict: true });
    expect((await post("/child", "n=1", FORM)).status).toBe(403);
    expect((await post("/child", ...signed("n=1", FORM))).status).toBe(204);
  });

  test("under strict the form that it returns counts", async () => {
    const change = { aroundReadFrom: (context) => context.proceed().then((form) => form.set("n", "2") ?? form) };
    const { post } = await serve([Root], { providers: [change], strict: true });
    expect((await post("/hooks/form", "n=1", FORM)).json.n).toBe(2);
  });

  test("otherwise start-up warns that it is not", async () => {
    const warnings = watchWarnings();
    const { post } = await serve([Root], { providers: [new Signature()] });
    expect(await warnings()).toEqual([expect.stringMatching(/^skipped-interceptor Hooks\.form.*Signature is not run/)]);
    expect((await post("/hooks/form", "n=1", FORM)).json.n).toBe(1);
    expect(await warnings()).toEqual([]);
  });

  test("or the first request does, where a locator binds it", async () => {
    const Signed = NameBinding("Signed");
    @Provider
    @Signed
    class Bound extends Signature {}
    @Path("/")
    class Guarded {
      @Signed @Path("hooks") hooks(): Hooks {
        return new Hooks();
      }
    }
    const warnings = watchWarnings();
    await (await serve([Guarded], { providers: [Bound] })).post("/hooks/form", "n=1", FORM);
    expect(await warnings()).toEqual([expect.stringMatching(/^skipped-interceptor .*Bound is not run/)]);
  });
});

test.each(["json", "form", "stream"])("a body that a hook has used up is a logged 500 at /%s", async (path) => {
  const logs = [];
  const stream = { write: (line) => logs.push(JSON.parse(line)) };
  const app = await createApp({ resources: [Root], fastify: { logger: { level: "error", stream } } });
  app.addHook("onRequest", async ({ raw }) => void (await buffer(raw)));
  const { post } = await listen(app);
  expect((await post(`/hooks/${path}`, "n=1", FORM)).status).toBe(500);
  expect(loggedErrors(logs)).toMatch(/a hook or a filter has read it.*request\.body/);
  expect((await post("/hooks/form", "", FORM)).status).toBe(200);
});
