import {
  AutoETag,
  Consumes,
  Context,
  DELETE,
  EntityTag,
  GET,
  PATCH,
  Path,
  PUT,
  Request,
  RequirePrecondition,
  Validators,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { AT, MODIFIED } from "./support.js";

@RequirePrecondition
abstract class Note {
  @GET read() {
    return "text";
  }
}

@Path("/")
class WithValidators extends Note {
  @Validators current() {
    return { etag: "v1" };
  }
  @PUT write() {}
}

@Path("/")
@AutoETag
class WithAutoETag extends Note {
  @PUT write() {}
}

@Path("/")
class WithRequest extends Note {
  @PUT write(@Context request: Request) {
    request.validatePreconditions(new EntityTag("v1"));
  }
}

describe.each([WithValidators, WithAutoETag, WithRequest].map((type) => [type.name, type]))("%s", (_, type) => {
  test.each([
    ["nothing", {}],
    ["a condition for reads", { "if-modified-since": AT }],
    ["what is no date", { "if-unmodified-since": "yesterday" }],
    ["a date, where the resource has none", { "if-unmodified-since": AT }],
    ["an empty list", { "if-none-match": " , " }],
    ["If-Range", { "if-range": '"v1"' }],
  ])("a write with %s is a 428 that names the headers to send", async (_, headers) => {
    const { put } = await serve([type]);
    const { json } = await put("/", "", headers);
    expect(json).toMatchObject({ status: 428, code: "precondition-required" });
    expect(json.detail).toContain("Send If-Match with the ETag that you last read");
  });

  test("a read needs none, and a write's is evaluated", async () => {
    const { get, put } = await serve([type]);
    const { status, headers } = await get("/");
    expect(status).toBe(200);
    expect((await put("/", "", { "if-match": headers.etag ?? '"v1"' })).status).toBe(204);
    expect((await put("/", "", { "if-match": '"v0"' })).status).toBe(412);
    expect((await put("/", "", { "if-match": "v1" })).status).toBe(400);
  });
});

describe("on single methods", () => {
  const serveWith = (current) => {
    @Path("/")
    class Page {
      @Validators current() {
        return current;
      }
      @PUT @RequirePrecondition write() {}
      @DELETE @RequirePrecondition() remove() {}
      @PATCH @Consumes("application/merge-patch+json") change() {}
    }
    return serve([Page]);
  };

  test("OPTIONS names them, and the others need no condition", async () => {
    const { call } = await serveWith({ etag: "v1" });
    expect((await call("OPTIONS", "/")).headers).toMatchObject({
      "precondition-required": "DELETE, PUT",
      "accept-patch": "application/merge-patch+json",
    });
    expect((await call("PATCH", "/")).status).toBe(204);
  });

  test("a date will do where the resource has one", async () => {
    const { put } = await serveWith({ lastModified: MODIFIED });
    expect((await put("/", "", { "if-unmodified-since": AT })).status).toBe(204);
  });

  test("a missing resource is 404 to DELETE, and is created only with If-None-Match", async () => {
    const { call, put } = await serveWith(null);
    expect((await call("DELETE", "/")).status).toBe(404);
    expect((await put("/", "", { "if-unmodified-since": AT })).status).toBe(428);
    expect((await put("/", "", { "if-none-match": "*" })).status).toBe(204);
  });
});

test("start-up fails where nothing could evaluate the condition", async () => {
  @Path("/")
  class Unchecked extends Note {
    @PUT write() {}
  }
  await expect(serve([Unchecked])).rejects.toThrow(/Unchecked.write: .*nothing evaluates.*Add @Validators/);
});
