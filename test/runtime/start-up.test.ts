import { join } from "node:path";
import {
  AutoETag,
  BeanParam,
  Body,
  BodyLimit,
  Catches,
  Consumes,
  Context,
  createApp,
  DefaultValue,
  GET,
  HttpMethod,
  Inject,
  Locates,
  Path,
  PathParam,
  POST,
  Priority,
  Produces,
  QueryParam,
  RolesAllowed,
  Supplies,
  scan,
  UriInfo,
  Validators,
} from "guernsey";
import { inject } from "tsyringe";
import { describe, expect, test } from "vitest";
import { faultsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

async function expectFaults(resources, patterns, options = {}) {
  const faults = await faultsOf(resources, options);
  expect(faults).toEqual(expect.arrayContaining(patterns.map((pattern) => expect.stringMatching(pattern))));
  expect(faults).toHaveLength(patterns.length);
}

@Path("fine")
class Fine {
  @GET get() {}
}

test("every fault is listed together, each with class, member and remedy", async () => {
  class Child {
    @GET get(@PathParam("ibsn") _isbn: string) {}
  }
  @Path("broken")
  class Broken {
    @GET one() {}
    @GET @Path("/") two() {}
    @GET @Path("{open") three() {}
    @POST four(_a: string, _b: string) {}
    @GET @Path("five") five(@QueryParam("n") _n: number | string) {}
    @Path("{isbn}") @Locates(() => Child) six() {}
  }
  await expectFaults(
    [Broken],
    [
      /^ambiguous-methods Broken\.two: .*Broken\.one.*Give one another @Path/,
      /^bad-template Broken\.three: /,
      /^misplaced-entity Broken\.four: .*more than one/,
      /^unknown-type Broken\.five, parameter 1: .*@QueryParam\("n", String\)/,
      /^undeclared-variable Child\.get, parameter 1: .*use one of \{isbn\}/,
    ],
  );
  await expect(createApp({ resources: [Broken] })).rejects.toThrow(/found 5 faults:\n- Broken/);
});

test("roots and locators that no request can tell apart are faults", async () => {
  @Path("a/{x}")
  class One {
    @GET @Produces("text/plain") get() {}
    @Path("{p}") first() {}
  }
  @Path("a/{y}")
  class Two {
    @GET @Produces("text/plain;charset=utf-8") get() {}
    @Path("{q}") second() {}
  }
  await expectFaults([One, Two], [/Two\.get: .*One\.get/, /Two\.second: One\.first locates the same paths/]);
});

test("a forgotten or misplaced decorator is a fault", async () => {
  @Path("r")
  class Root {
    @DefaultValue("1") field: string;
    constructor(@Body _body: string) {}
    @Produces("text/plain") noVerb() {}
    @Path("a") forgotVerb(): string {
      return "";
    }
    @Path("b") takesEntity(_body: string) {}
    @Path("c") @AutoETag cached() {}
    @Path("d") @Locates(() => undefined) nowhere() {}
    @Path("e") @Locates(() => JSON.parse("")) failing() {}
    @GET @Path("f") bare(_id: string) {}
    @GET @Path("g") @Locates(() => Fine) both() {}
    @GET @POST @Path("h") twoVerbs() {}
    @GET static fixed() {}
    @GET @Path("i") context(@DefaultValue("x") @Context _uri: UriInfo) {}
    @GET @Path("j") @Priority(1) ranked() {}
    @POST @Path("k") @Consumes("json") @Produces("a/b;qs=2") types() {}
  }
  await expectFaults(
    [Root],
    [
      /Root\.field: nothing says where/,
      /Root constructor, parameter 1: a constructor cannot take the entity/,
      /^missing-verb Root\.noVerb/,
      /^missing-verb Root\.forgotVerb: .*returns String/,
      /Root\.takesEntity: .*takes an entity/,
      /Root\.cached: a locator has no response/,
      /Root\.nowhere: @Locates gives undefined/,
      /Root\.failing: @Locates failed/,
      /Root\.bare: parameter 1 has no decorator/,
      /Root\.both: @Locates is beside a verb/,
      /Root\.twoVerbs: @GET repeats or contradicts/,
      /Root\.fixed: @GET is on a static member/,
      /Root\.context, parameter 1: @DefaultValue/,
      /Root\.ranked: @Priority is on a method\. Put it on a class/,
      /^bad-media-type Root\.types: "json"/,
      /^bad-media-type Root\.types: .*bad qs/,
    ],
  );
});

test("a @Validators method that could not work is a fault", async () => {
  @Path("r")
  class Root {
    @GET get() {}
    @Validators first() {}
    @Validators second() {}
    @Validators @Path("a") lonely() {}
    @Validators @Path("b") @GET verb() {}
    @Validators @Path("c") @RolesAllowed("a") guarded() {}
  }
  await expectFaults([Root], [/second: another/, /lonely: it covers no method/, /verb: .*no verb/, /guarded: a guard/]);
});

describe("a type that the compiler does not tell", () => {
  test("is a fault wherever it is needed", async () => {
    interface Clock {
      now(): number;
    }
    class Opaque {}
    class Nested {
      @BeanParam self: Nested;
    }
    @Path("r")
    class Root {
      @Inject service: Clock;
      @Context context: Clock;
      @BeanParam bean: Clock;
      @BeanParam nested: Nested;
      @QueryParam("n") inferred = 5;
      @QueryParam("l") list: string[];
      @QueryParam("o") opaque: Opaque;
      @Context request: Request;
      constructor(_clock: Clock, _uri: UriInfo, @inject(undefined) _cyclic) {}
      @GET get() {}
    }
    await expectFaults(
      [Root],
      [
        /Root\.service: .*@Inject\(Token\)/,
        /Root\.context: .*@Context\(UriInfo\)/,
        /Root\.bean: .*@BeanParam\(Paging\)/,
        /Nested\.self: the bean Nested contains itself/,
        /Root\.inferred: .*says only Object/,
        /Root\.list: .*\[String\]/,
        /Root\.opaque: nothing converts text to Opaque/,
        /Root\.request: .*Import Request from "guernsey"/,
        /Root constructor, parameter 1: .*@inject\(Token\)/,
        /Root constructor, parameter 2: .*Mark it with @Context/,
        /Root constructor, parameter 3: .*delay/,
      ],
    );
  });

  /** Decorates by hand, as a compiler without metadata does. */
  function withoutMetadata({ explicit }) {
    class Greeter {
      word = "hello";
    }
    class Root {
      constructor(readonly greeter) {}
      post(n, body, uri) {
        return [this.greeter.word, this.other.word, n, body, uri.path];
      }
    }
    const given = (type) => (explicit ? type : undefined);
    if (explicit) inject(Greeter)(Root, undefined, 0);
    Inject(given(Greeter))(Root.prototype, "other");
    QueryParam("n", given(Number))(Root.prototype, "post", 0);
    if (explicit) Body(String)(Root.prototype, "post", 1);
    Context(given(UriInfo))(Root.prototype, "post", 2);
    POST(Root.prototype, "post", Object.getOwnPropertyDescriptor(Root.prototype, "post"));
    Path("r")(Root);
    return Root;
  }

  test("is a fault without metadata, where the explicit forms work", async () => {
    await expectFaults(
      [withoutMetadata({ explicit: false })],
      ["Root constructor", "Root.other", "parameter 1", "parameter 2", "parameter 3"].map(
        (where) => new RegExp(`${where}: .*emitDecoratorMetadata`),
      ),
    );
    const { post } = await serve([withoutMetadata({ explicit: true })]);
    expect((await post("/r?n=1", "text")).json).toEqual(["hello", "hello", 1, "text", "r"]);
  });

  test("is a fault in an undecorated class that a locator is declared to return", async () => {
    class Child {
      constructor(readonly fine: Fine) {}
      @GET get() {}
    }
    @Path("r")
    class Root {
      @Path("c") @Locates(() => Child) child(): new (fine: Fine) => Child {
        return Child;
      }
    }
    await expectFaults([Root], [/Child constructor: .*@injectable\(\)/]);
  });

  test("standard decorators say which setting to change", () => {
    expect(() => GET(() => {}, { kind: "method", name: "read" })).toThrow(/@GET on read.*experimentalDecorators/);
  });
});

test("what is neither a resource nor a provider is a fault", async () => {
  @Path("empty")
  class Empty {}
  class Nothing {}
  class Mapper {
    toResponse() {}
  }
  @Catches(Error, undefined)
  @Supplies(Nothing)
  class Cyclic extends Mapper {}
  const halves = { readFrom() {}, writeTo() {}, getContext() {} };
  await expectFaults(
    [undefined, Empty],
    [
      /resources\[0\]: it is undefined/,
      /Empty: it has no resource method/,
      /providers\[0\]: it is undefined/,
      /Nothing: it has none of a provider's methods/,
      /Mapper: .*@Catches/,
      /Cyclic: .*import cycle/,
      /Cyclic: .*Add getContext/,
      /Add isReadable/,
      /Add isWriteable/,
      /Add @Supplies/,
    ],
    { providers: [undefined, Nothing, Mapper, Cyclic, halves] },
  );
});

test("a bad option is a fault, and a bad argument of a decorator throws", async () => {
  await expectFaults([Fine], [/baseUri/, /challenge/, /sseHeartbeat/], {
    baseUri: "/api",
    challenge: "a\nb",
    sseHeartbeat: 0,
  });
  expect(() => HttpMethod("NOT ONE")).toThrow("NOT ONE");
  expect(() => Priority(Number.NaN)).toThrow("@Priority");
  expect(() => BodyLimit(-1)).toThrow("@BodyLimit");
});

test("scan finds each exported root and provider of a folder tree once, by URL or by path", async () => {
  const found = await scan(new URL("./scanned/", import.meta.url));
  expect(found.resources.map(({ name }) => name)).toEqual(["Books", "Authors"]);
  expect(found.providers.map(({ name }) => name)).toEqual(["Stamp"]);
  expect(await scan(join(import.meta.dirname, "scanned"))).toEqual(found);
  const { get } = await serve(found.resources, found);
  expect(await get("/books/1")).toMatchObject({ text: "a book", headers: { "x-stamp": "yes" } });
});
