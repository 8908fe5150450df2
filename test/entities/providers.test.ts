import { PassThrough, Readable, Transform } from "node:stream";
import { createGunzip, createGzip, gunzipSync, gzipSync } from "node:zlib";
import {
  ConflictException,
  Consumes,
  FormParam,
  GET,
  MediaType,
  Path,
  POST,
  Priority,
  Produces,
  Provider,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";

class Animal {}
class Dog extends Animal {}
let give: () => unknown;

@Path("/")
class Things {
  @GET any() {
    return give();
  }
  @GET @Path("csv") @Produces("text/csv") csv() {
    return give();
  }
  @GET @Path("wild") @Produces("text/*") wild() {
    return give();
  }
  @POST take(value: object) {
    return { value };
  }
  @POST @Path("text") text(value: string) {
    return value;
  }
  @POST @Path("form") form(form: URLSearchParams, @FormParam("a") a: string) {
    return `${form} ${a}`;
  }
}

function reader(label, type, priority = 5000, read = (body) => body.text()) {
  @Provider
  @Consumes(type)
  @Priority(priority)
  class Reader {
    isReadable(wanted) {
      return wanted === Object;
    }
    async readFrom(body) {
      return `${label}:${await read(body)}`;
    }
  }
  return Reader;
}

function writer(label, type, entityType = undefined, priority = 5000) {
  @Provider
  @Produces(type)
  @Priority(priority)
  class Writer {
    entityType = entityType;
    isWriteable(entity) {
      return entity instanceof Animal;
    }
    async writeTo(_entity, _type, headers) {
      headers.set("x-writer", label);
      return label;
    }
  }
  return Writer;
}

const as = (type) => ({ "content-type": type });

describe("readers", () => {
  test("go by media type, then priority, and come before ours", async () => {
    const providers = [
      reader("wide", "text/*", 1),
      reader("late", "text/csv", 9),
      reader("early", "text/csv", 8),
      reader("json", "application/json"),
    ];
    const { post } = await serve([Things], { providers });
    expect((await post("/", "\uFEFFa", as("TEXT/CSV"))).json.value).toBe("early:a");
    expect((await post("/", "a", as("text/html"))).json.value).toBe("wide:a");
    expect((await post("/", "1", as("application/json"))).json.value).toBe("json:1");
    expect((await post("/text", "a", as("text/csv"))).text).toBe("a");
    expect((await post("/", "a", as("image/png"))).status).toBe(415);
  });

  test("can stream the bytes that they have read, but not the other way round", async () => {
    const providers = [
      reader("kept", "text/a", 1, async (body) => `${await body.bytes()}${await body.stream().toArray()}`),
      reader("gone", "text/b", 1, async (body) => `${await body.stream().toArray()}${await body.bytes()}`),
    ];
    const { post, logs } = await serve([Things], { providers });
    expect((await post("/", "x", as("text/a"))).json.value).toBe("kept:xx");
    expect((await post("/", "x", as("text/b"))).status).toBe(500);
    expect(logs[0].err.message).toMatch(/cannot be read again/);
  });
});

describe("writers", () => {
  test("go by nearest class, then media type, then priority", async () => {
    const providers = [
      writer("any", "text/csv", undefined, 1),
      writer("wide", "text/*", Animal, 1),
      writer("late", "text/csv", Animal, 9),
      writer("early", "text/csv", Animal, 8),
      writer("dog", "*/*", Dog),
    ];
    const { get } = await serve([Things], { providers });
    give = () => new Dog();
    expect(await get("/csv")).toMatchObject({ text: "dog", headers: { "x-writer": "dog" } });
    give = () => new Animal();
    expect((await get("/csv")).text).toBe("early");
  });

  test("can be picked by Accept where a method names no type, unlike ours", async () => {
    const { get } = await serve([Things], { providers: [writer("csv", "text/csv")] });
    give = () => new Dog();
    expect(await get("/", { accept: "text/csv" })).toMatchObject({ text: "csv", headers: { vary: "Accept" } });
    expect((await get("/", { accept: "application/json" })).text).toBe("{}");
    give = () => "<b>";
    expect((await get("/", { accept: "text/html" })).headers["content-type"]).toBe("text/plain; charset=utf-8");
  });

  test("make a wildcard in @Produces concrete", async () => {
    const { get } = await serve([Things], { providers: [writer("csv", "text/csv")] });
    give = () => new Dog();
    expect((await get("/wild")).headers["content-type"]).toMatch(/^text\/csv/);
    give = () => ({});
    expect((await get("/wild", { accept: "text/csv" })).status).toBe(406);
  });
});

describe("reader interceptors", () => {
  const through = (transform) => ({
    aroundReadFrom(context) {
      context.inputStream = context.inputStream.pipe(transform());
      return context.proceed();
    },
  });

  test("can change the media type, the bytes and the entity", async () => {
    const outer = {
      async aroundReadFrom(context) {
        context.mediaType = MediaType.parse("application/json");
        return [await context.proceed()];
      },
    };
    const { post } = await serve([Things], {
      providers: [outer, through(createGunzip), through(() => new PassThrough())],
    });
    expect((await post("/", gzipSync("7"))).json).toEqual({ value: [7] });
  });

  test("are held to the body limit, on what they read and on what they make", async () => {
    const { post } = await serve([Things], { providers: [through(createGunzip)], fastify: { bodyLimit: 1000 } });
    expect((await post("/text", gzipSync(Buffer.alloc(100_000)))).status).toBe(413);
    expect(
      (await post("/text", gzipSync(Buffer.alloc(999), { level: 0 }), { "transfer-encoding": "chunked" })).status,
    ).toBe(413);
    expect((await post("/text", "not gzip")).status).toBe(400);
  });

  test("have the errors of their streams mapped", async () => {
    const refusing = () => new Transform({ transform: (_chunk, _encoding, done) => done(new ConflictException()) });
    const { post } = await serve([Things], { providers: [through(refusing)] });
    expect((await post("/text", "x")).status).toBe(409);
  });

  test("leave the form for @FormParam", async () => {
    const { post } = await serve([Things], { providers: [through(() => new PassThrough())] });
    expect((await post("/form", "a=1", as("application/x-www-form-urlencoded"))).text).toBe("a=1 1");
  });
});

describe("writer interceptors", () => {
  const gzip = {
    async aroundWriteTo(context) {
      context.headers.set("content-encoding", "gzip");
      return (await context.proceed()).pipe(createGzip());
    },
  };
  const passive = { aroundWriteTo: (context) => context.proceed() };

  test("can change the entity, its type and the bytes", async () => {
    const wrap = {
      aroundWriteTo(context) {
        context.entity = { data: context.entity };
        context.mediaType = MediaType.parse("application/xml");
        return context.proceed();
      },
    };
    const { get } = await serve([Things], { providers: [passive, gzip, wrap] });
    give = () => 1;
    expect(String(gunzipSync((await get("/")).bytes))).toMatch(/<response><data>1<\/data>/);
  });

  test("that leave the bytes alone keep their length, and those that do not drop it", async () => {
    give = () => new Blob(["abc"]);
    expect((await (await serve([Things], { providers: [passive] })).get("/")).headers["content-length"]).toBe("3");
    expect(String(gunzipSync((await (await serve([Things], { providers: [gzip] })).get("/")).bytes))).toBe("abc");
  });

  test("pass on the failure of a source", async () => {
    const { get } = await serve([Things], { providers: [gzip] });
    give = () => Readable.from([]).destroy(new ConflictException());
    const { status, bytes } = await get("/");
    expect([status, JSON.parse(String(gunzipSync(bytes))).status]).toEqual([409, 409]);
  });

  test("that return nothing and never proceed are a logged 500", async () => {
    const { get, logs } = await serve([Things], { providers: [{ aroundWriteTo() {} }] });
    give = () => 1;
    expect((await get("/")).json.status).toBe(500);
    expect(logs[0].err.message).toMatch(/return context\.proceed\(\)/);
  });
});
