import { GET, Guard, Locates, Path, POST } from "guernsey";
import { postgres, Transactional } from "guernsey/postgres";
import pg from "pg";
import { expect, test } from "vitest";
import { warningsOf } from "../support/faults.js";

test("@Transactional is no guard, and does not silence unguarded-sibling", async () => {
  class Book {
    @GET read() {}
  }
  @Path("books")
  class Books {
    @Path("{id}") @Guard(() => true) @Locates(() => Book) book() {}
    @POST @Path("{id}/lend") @Transactional lend() {}
  }
  // Start-up makes no connection.
  const pool = new pg.Pool({ stream: () => expect.unreachable() });
  expect(await warningsOf([Books], { providers: [postgres(pool)] })).toEqual([
    expect.stringMatching(/^unguarded-sibling Books\.lend:/),
  ]);
});
