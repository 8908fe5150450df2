import { createHook } from "node:async_hooks";
import { createApp, GET, Guard, Path } from "guernsey";
import { expect, test } from "vitest";
import "@opentelemetry/api";
import { listen } from "../support/server.js";

class Book {
  @GET @Guard(() => true) read() {
    return {};
  }
}

@Path("books")
class Books {
  @Path("{isbn}") book(): Book {
    return new Book();
  }
}

test("with OpenTelemetry's API but no SDK, a locator, a guard and a method are served without one promise", async () => {
  let promises = 0;
  const counter = createHook({ init: (_id, type) => void (type === "PROMISE" && promises++) });
  const app = await createApp({ resources: [Books] });
  app.addHook("preHandler", (_request, _reply, done) => {
    counter.enable();
    done();
    counter.disable();
  });
  const { get } = await listen(app);
  expect([(await get("/books/1")).status, promises]).toEqual([200, 0]);
});
