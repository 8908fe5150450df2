import { AutoETag, GET, Path, Provider, PUT, Returns } from "guernsey";
import { expect, test } from "vitest";
import { z } from "zod";
import { serve } from "../support/server.js";
import { answerOf } from "./support.js";

test("a write passes under the @AutoETag of a union whose members order their fields differently", async () => {
  const Pet = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("cat"), name: z.string(), age: z.number() }),
    z.object({ kind: z.literal("dog"), age: z.number(), name: z.string() }),
  ]);
  @Path("pet")
  @AutoETag
  class Pets {
    @GET @Returns(Pet) read() {
      return { kind: "dog", age: 3, name: "Rex" };
    }
    @PUT write() {}
  }
  const { get, put } = await serve([Pets]);
  const { headers } = await get("/pet");
  expect((await put("/pet", undefined, { "if-match": headers.etag })).status).toBe(204);
});

test("a toJSON that a response filter defines on a declared entity is followed", async () => {
  @Provider
  class Masking {
    filterResponse(_request, response) {
      Object.defineProperty(response.entity, "toJSON", { value: () => ({ card: "****" }) });
    }
  }
  const { text } = await answerOf(z.object({ card: z.string() }), () => ({ card: "4242" }), { providers: [Masking] });
  expect(text).toBe('{"card":"****"}');
});
