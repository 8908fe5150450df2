import { Readable } from "node:stream";
import {
  BeanParam,
  Catches,
  Consumes,
  CookieParam,
  DefaultValue,
  Encoded,
  FormParam,
  GET,
  HeaderParam,
  Locates,
  MatrixParam,
  Multipart,
  Path,
  PathParam,
  POST,
  Produces,
  QueryParam,
  Response,
  WebApplicationException,
} from "guernsey";
import { expect, it } from "vitest";
import { loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

const FORM = { "content-type": "application/x-www-form-urlencoded" };

class Colour {
  constructor(readonly name: string) {}

  static fromString(text: string) {
    if (text === "gone") throw new WebApplicationException(410);
    if (text === "odd") throw new RangeError("odd");
    return new Colour(text);
  }
}

class Paint {
  @FormParam("f") @DefaultValue("none") form: Colour;
  @FormParam("f", [String]) @Encoded raw;
  @HeaderParam("h", [Colour]) @DefaultValue("none") header;
  @CookieParam("c") @DefaultValue("none") cookie: Colour;
}

class Order {
  @PathParam("p") path: Colour;
  @MatrixParam("m") matrix: Colour;
  @QueryParam("q") query: Colour;
  @BeanParam paint: Paint;
}

class Counter {
  @BeanParam paint: Paint;

  @POST
  @Path("{p}")
  order(@BeanParam order: Order, body: string) {
    return { order, body, field: this.paint };
  }
}

@Path("shop")
class Shop {
  @Path("counter")
  @Locates(() => Counter)
  counter(@FormParam("f") _colour: Colour) {
    return Counter;
  }
}

it("nested beans read every source behind a locator that reads the form, and the entity is still whole", async () => {
  const { post } = await serve([Shop]);
  const body = "flag&f=sky+blue%21";
  const { json } = await post("/shop/counter/a;m=b?q=c", body, { ...FORM, h: "d", cookie: "c=e" });
  const paint = { form: { name: "sky blue!" }, raw: ["sky+blue%21"], header: [{ name: "d" }], cookie: { name: "e" } };
  const order = { path: { name: "a" }, matrix: { name: "b" }, query: { name: "c" }, paint };
  expect(json).toEqual({ order, body, field: paint });
  const none = { name: "none" };
  expect((await post("/shop/counter/a", "", FORM)).json.field).toEqual({
    form: none,
    raw: [],
    header: [none],
    cookie: none,
  });
});

it.each(["form", "header", "cookie"])("a mapper gets what the converter of a %s value throws", async (place) => {
  @Catches(WebApplicationException)
  class Mapper {
    toResponse({ response, cause }) {
      return Response.ok([response.status, cause?.name]);
    }
  }
  const { post } = await serve([Shop], { providers: [Mapper] });
  const send = (value) =>
    post("/shop/counter/a", place === "form" ? `f=${value}` : "", {
      ...FORM,
      ...{ header: { h: value }, cookie: { cookie: `c=${value}` } }[place],
    });
  expect((await send("gone")).json).toEqual([410, null]);
  expect((await send("odd")).json).toEqual([400, "RangeError"]);
});

it("every named status can be sent", async () => {
  @Path("{code}")
  class Root {
    @GET
    read(@PathParam("code") code: number) {
      return Response.status(code);
    }
  }
  const { get } = await serve([Root]);
  const { of: _of, ...codes } = Response.Status;
  for (const code of Object.values(codes)) expect((await get(`/${code}`)).status).toBe(code);
});

it("the errors of a reader and a writer go through interceptors to the mappers", async () => {
  @Consumes("text/x-colour")
  @Produces("text/x-colour")
  class Colours {
    isReadable = (type) => type === Colour;
    isWriteable = (entity) => entity instanceof Colour;
    readFrom = async (body) => Colour.fromString(await body.text());
    writeTo({ name }, _type, headers) {
      if (name === "clear") throw new RangeError("clear");
      headers.set("x-colour", name);
      return name;
    }
  }
  @Catches(RangeError)
  class Mapper {
    toResponse({ message }) {
      return Response.accepted(message);
    }
  }
  @Path("/")
  class Root {
    @POST
    @Produces("text/x-colour")
    echo(colour: Colour) {
      return colour;
    }
  }
  const pass = (context) => context.proceed();
  const { post } = await serve([Root], { providers: [Colours, Mapper, { aroundReadFrom: pass, aroundWriteTo: pass }] });
  const send = (name) => post("/", name, { "content-type": "text/x-colour" });
  expect(await send("red")).toMatchObject({ text: "red", headers: { "x-colour": "red" } });
  expect(await send("gone")).toMatchObject({ status: 410 });
  expect(await send("odd")).toMatchObject({ status: 202, text: "odd" });
  expect(await send("clear")).toMatchObject({ status: 202, text: "clear" });
});

it("an event's data is never an empty object in place of its content", async () => {
  const data = {
    form: () => new URLSearchParams({ a: "b c" }),
    blob: () => new Blob(["a"]),
    stream: () => Readable.from("a"),
  };
  @Path("{kind}")
  class Root {
    @GET
    @Produces("text/event-stream")
    async *events(@PathParam("kind") kind: string) {
      yield { data: data[kind]() };
    }
  }
  const { get, logs } = await serve([Root]);
  expect((await get("/form")).text).toContain("data: a=b+c\n");
  expect([(await get("/blob")).status, (await get("/stream")).status]).toEqual([500, 500]);
  expect(loggedErrors(logs)).toContain("cannot be a Blob or a stream");
});

it("a part has its headers", async () => {
  @Path("/")
  class Root {
    @POST
    async add(parts: Multipart) {
      const seen = [];
      for await (const { headers } of parts) seen.push([headers.get("Content-ID"), headers.getAll("x-note")]);
      return seen;
    }
  }
  const part = (...lines) => ["--b", 'Content-Disposition: form-data; name="a"', ...lines, "", "text"];
  const body = [...part("Content-ID: <1>", "X-Note: a", "x-note: b"), ...part(), "--b--"].join("\r\n");
  const { post } = await serve([Root]);
  expect((await post("/", body, { "content-type": "multipart/form-data; boundary=b" })).json).toEqual([
    ["<1>", ["a", "b"]],
    [null, []],
  ]);
});

it("a binary part is a File even with no file name, and what was read of a part is kept", async () => {
  @Path("/")
  class Root {
    @POST
    field(@FormParam("a", File) file) {
      return file.text();
    }

    @POST
    @Path("twice")
    async twice(parts: Multipart) {
      for await (const part of parts) return [await part.text(), await part.text()];
    }
  }
  const head = 'Content-Disposition: form-data; name="a"\r\nContent-Type: application/octet-stream';
  const { post } = await serve([Root]);
  const send = (path) =>
    post(path, `--b\r\n${head}\r\n\r\ntext\r\n--b--`, { "content-type": "multipart/form-data; boundary=b" });
  expect((await send("/")).text).toBe("text");
  expect((await send("/twice")).json).toEqual(["text", "text"]);
});
