import { AutoETag, Body, GET, Path, PUT, Returns, Validators } from "guernsey";
import { ApiResponse, Operation } from "guernsey/openapi";
import { expect, test } from "vitest";
import { z } from "zod";
import { commandOn } from "./command.js";

const Item = z.object({ text: z.string() });
const nothing = () => {};
const sends = (header: string) => ApiResponse(200, { headers: { [header]: "Sent." } });
const byHand = Operation({ conditional: true });

async function helpersOf({ onGet = nothing, onPut = nothing, onCurrent = nothing }: Record<string, MethodDecorator>) {
  @Path("items")
  class Items {
    @onCurrent current() {}
    @GET @onGet @Returns([Item]) read() {}
    @PUT @onPut write(@Body([Item]) _items) {}
  }
  const { stdout, exitCode } = await commandOn({ resources: [Items] })("client");
  expect(exitCode).toBe(0);
  return stdout.match(/(?<=helper: ")\w+/g) ?? [];
}

test.each([
  ["nothing is declared", {}, []],
  ["the GET declares its Link header", { onGet: sends("link") }, ["paginate"]],
  ["there are @Validators", { onCurrent: Validators }, ["update"]],
  ["the GET has @AutoETag", { onGet: AutoETag }, ["update"]],
  ["both evaluate conditions themselves", { onGet: byHand, onPut: byHand }, ["update"]],
  ["the GET declares a tag that the PUT heeds", { onGet: sends("ETag"), onPut: byHand }, ["update"]],
  ["the PUT would ignore If-Match", { onGet: byHand }, []],
  ["the GET has no tag", { onPut: byHand }, []],
])("the client's helpers where %s", async (_, decorators, helpers) => {
  expect(await helpersOf(decorators)).toEqual(helpers);
});
