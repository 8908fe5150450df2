import { Path, POST } from "guernsey";
import { Transactional } from "guernsey/postgres";
import { expect, it } from "vitest";
import { commandOn } from "./command.js";

it("shows @Transactional though the module does not list postgres(pool)", async () => {
  @Path("a")
  class A {
    @POST @Transactional add() {}
    @POST @Path("b") other() {}
  }
  const count = async (providers) =>
    (await commandOn({ resources: [A], providers })("routes")).stdout.match(/@Transactional/g)?.length;
  expect([await count([]), await count([Transactional])]).toEqual([1, 2]);
});
