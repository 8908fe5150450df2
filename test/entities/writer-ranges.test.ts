import { AutoETag, GET, Path, Produces, PUT, Validators } from "guernsey";
import { expect, it } from "vitest";
import { serve } from "../support/server.js";

class Note {
  constructor(readonly text: string) {}
}

function writer(label, ...types) {
  @Produces(...types)
  class Writer {
    isWriteable(entity, type) {
      return entity instanceof Note && type.subtype !== "calendar";
    }

    async writeTo({ text }, type) {
      return `${label} ${type.subtype} ${text}`;
    }
  }
  return Writer;
}

const providers = [writer("any", "*/*"), writer("text", "text/*"), writer("csv", "text/csv")];

@Path("note")
class Notes {
  @GET
  read() {
    return new Note("a");
  }

  @GET
  @Path("other")
  other() {
    return {};
  }
}

it.each([
  ["text/markdown;x=y", "text/markdown", "text markdown a"],
  ["text/csv", "text/csv", "csv csv a"],
  ["text/markdown;q=0.5, text/vtt, application/json;q=0.9", "text/vtt", "text vtt a"],
  ["application/json, text/plain, */*", "application/json", "any json a"],
  ["text/calendar", "application/json", "any json a"],
  ["text/markdown;q=0", "application/json", "any json a"],
  ["image/svg+xml", "application/json", "any json a"],
])("without @Produces, Accept: %s gives %s", async (accept, type, text) => {
  const { get } = await serve([Notes], { providers });
  const { headers, text: sent } = await get("/note", { accept });
  expect([headers["content-type"], sent, headers.vary]).toEqual([`${type}; charset=utf-8`, text, "Accept"]);
});

it("a range alone gives plain text for any text, and leaves the rest as it was", async () => {
  const { get } = await serve([Notes], { providers: [writer("text", "text/*")] });
  expect((await get("/note", { accept: "text/*" })).text).toBe("text plain a");
  expect(await get("/note")).toMatchObject({ json: { text: "a" }, headers: { vary: "Accept" } });
  const other = await get("/note/other", { accept: "text/html" });
  expect([other.json, other.headers.vary]).toEqual([{}, undefined]);
});

it.each(["auto", "validators"])("such a type has its own tag, which guards a write (%s)", async (kind) => {
  let text = "a";
  class Base {
    @GET
    read() {
      return new Note(text);
    }

    @PUT
    write() {
      text += "a";
    }
  }
  @Path("auto")
  class Auto extends Base {
    @AutoETag
    read() {
      return super.read();
    }
  }
  @Path("validators")
  class Validated extends Base {
    @Validators
    current() {
      return { etag: text };
    }
  }
  const { get, put } = await serve([Auto, Validated], { providers: [...providers, { filterResponse() {} }] });
  const path = `/${kind}`;
  const { etag } = (await get(path, { accept: "text/vtt" })).headers;
  expect((await get(path, { accept: "text/vtt", "if-none-match": etag })).status).toBe(304);
  expect((await get(path, { accept: "text/markdown", "if-none-match": etag })).status).toBe(200);
  expect((await put(path, "", { "if-match": etag })).status).toBe(204);
  expect((await put(path, "", { "if-match": etag })).status).toBe(412);
});

it("a range does not let a browser have a string as HTML", async () => {
  @Produces("text/*")
  class Shouting {
    isWriteable = (entity) => typeof entity === "string";
    writeTo = (text) => text.toUpperCase();
  }
  @Path("/")
  class Root {
    @GET
    read() {
      return "<b>";
    }
  }
  const { get } = await serve([Root], { providers: [Shouting] });
  const { text, headers } = await get("/", { accept: "text/html, */*;q=0.8" });
  expect([text, headers["content-type"]]).toEqual(["<B>", "text/plain; charset=utf-8"]);
});
