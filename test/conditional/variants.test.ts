import {
  AutoETag,
  Context,
  GET,
  Path,
  Produces,
  Provider,
  PUT,
  Request,
  Response,
  Validators,
  Variant,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";

const GREETINGS = { en: "Hello", fr: "Bonjour" };
const LANGUAGES = Object.keys(GREETINGS).map((language) => new Variant({ mediaType: "text/plain", language }));

abstract class Greeting {
  @Context request!: Request;
  @GET read() {
    const variant = this.request.selectVariant(LANGUAGES);
    return variant ? Response.ok(GREETINGS[variant.language]).variant(variant) : Response.notAcceptable(LANGUAGES);
  }
  @PUT write() {}
}

@Path("/")
class ChosenByMethod extends Greeting {
  @Validators current() {
    return { etag: "v1" };
  }
}

@Path("/")
class ChosenByValidators extends Greeting {
  @Validators current() {
    this.request.selectVariant(LANGUAGES);
    return { etag: "v1" };
  }
}

@Path("/")
@AutoETag
class Automatic extends Greeting {}

describe.each([ChosenByMethod, ChosenByValidators, Automatic].map((type) => [type.name, type]))("%s", (_, type) => {
  async function serveGreeting() {
    const server = await serve([type]);
    const read = (language, headers = {}) => server.get("/", { "accept-language": language, ...headers });
    return { ...server, read, en: (await read("en")).headers.etag, fr: (await read("fr")).headers.etag };
  }

  test("one language's tag never revalidates another", async () => {
    const { read, en, fr } = await serveGreeting();
    expect(en).not.toBe(fr);
    expect(await read("fr", { "if-none-match": en })).toMatchObject({ status: 200, text: "Bonjour" });
    expect(await read("en", { "if-none-match": fr })).toMatchObject({ status: 200, text: "Hello" });
    const { status, headers, text } = await read("fr", { "if-none-match": `${en}, ${fr}` });
    expect([status, headers.etag, headers.vary, text]).toEqual([304, fr, "Accept, Accept-Language", ""]);
    expect(headers["content-type"]).toBeUndefined();
  });

  test("If-Match on a read is held against the chosen language", async () => {
    const { read, en, fr } = await serveGreeting();
    expect((await read("fr", { "if-match": fr })).status).toBe(200);
    expect((await read("fr", { "if-match": en })).status).toBe(412);
  });

  test("a write may present either tag, whatever it accepts itself", async () => {
    const { put, en, fr } = await serveGreeting();
    for (const tag of [en, fr]) {
      expect((await put("/", "", { "if-match": tag, "accept-language": "de" })).status).toBe(204);
      expect((await put("/", "", { "if-none-match": tag })).status).toBe(412);
      expect((await put("/", "", { "if-match": tag.replace('"', '"x') })).status).toBe(412);
    }
  });
});

test("a type that Accept picks among the application's writers has its own tag", async () => {
  @Provider
  @Produces("text/csv")
  class CsvWriter {
    isWriteable = Array.isArray;
    writeTo(cells) {
      return cells.join(",");
    }
  }
  @Path("/")
  class Row {
    @Validators current() {
      return { etag: "v1" };
    }
    @GET read() {
      return [1, 2];
    }
    @PUT write() {}
  }
  const { get, put } = await serve([Row], { providers: [CsvWriter] });
  const json = (await get("/", { accept: "application/json" })).headers.etag;
  const csv = await get("/", { accept: "text/csv", "if-none-match": json });
  expect(csv.text).toBe("1,2");
  expect((await get("/", { accept: "text/csv", "if-none-match": csv.headers.etag })).status).toBe(304);
  expect((await put("/", "", { "if-match": csv.headers.etag })).status).toBe(204);
});

test("a GET without @Produces beside one that has it gets a tag of its own", async () => {
  @Path("/")
  class Page {
    @Validators current() {
      return { etag: "v1" };
    }
    @GET @Produces("text/html") html() {
      return "<p>";
    }
    @GET data() {
      return {};
    }
  }
  const { get } = await serve([Page]);
  expect((await get("/", { accept: "text/html" })).headers.etag).toBe('"v1"');
  expect((await get("/", { accept: "application/json", "if-none-match": '"v1"' })).text).toBe("{}");
});
