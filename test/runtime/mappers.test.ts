import {
  Catches,
  GET,
  NotFoundException,
  Path,
  Priority,
  RedirectionException,
  Response,
  WebApplicationException,
} from "guernsey";
import { expect, test, vi } from "vitest";
import { loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

class StoreError extends Error {}
class LockError extends StoreError {}
class DeadlockError extends LockError {}

function mapper(type, toResponse, priority = 5000) {
  @Catches(type)
  @Priority(priority)
  class Mapper {
    toResponse = toResponse;
  }
  return Mapper;
}
const saying = (text) => () => Response.status(409).entity(text);

async function answerTo(error, providers, path = "/r") {
  @Path("r")
  class Root {
    @GET get() {
      throw error;
    }
  }
  const { get, logs } = await serve([Root], { providers });
  return { ...(await get(path)), logs };
}

test("the mapper of the nearest class wins, then the lowest priority number", async () => {
  const providers = [
    mapper(Error, saying("any"), 1),
    mapper(LockError, saying("lock, late"), 20),
    mapper(LockError, async () => saying("lock")().build(), 10),
    mapper(StoreError, saying("store")),
  ];
  const errors = [new DeadlockError(), new StoreError(), new TypeError(), "text"];
  const answers = await Promise.all(errors.map((error) => answerTo(error, providers)));
  expect(answers.map(({ text }) => text)).toEqual(["lock", "store", "any", "any"]);
});

test("an exception with an entity skips the mappers, and the runtime's own errors do not", async () => {
  const providers = [mapper(WebApplicationException, (error) => saying(`${error.name} ${error.response.status}`)())];
  expect((await answerTo(new NotFoundException(Response.status(404).entity("own")), providers)).text).toBe("own");
  expect((await answerTo(new NotFoundException("Why"), providers)).text).toBe("NotFoundException 404");
  expect((await answerTo(new RedirectionException(303, "x"), providers)).text).toBe("RedirectionException 303");
  expect((await answerTo(undefined, providers, "/nowhere")).text).toBe("NotFoundException 404");
  expect((await answerTo(undefined, providers, "/r/..")).text).toBe("BadRequestException 400");
});

test("a mapper that gives nothing means 204", async () => {
  expect((await answerTo(new StoreError(), [mapper(StoreError, () => null)])).status).toBe(204);
});

test.each([
  [409, []],
  [500, [50]],
  [503, [40]],
])("an error that is mapped to %i is logged at the levels %j", async (status, levels) => {
  const { logs } = await answerTo(new StoreError(), [mapper(StoreError, () => Response.status(status))]);
  expect(logs.map(({ level }) => level)).toEqual(levels);
});

test("a request is mapped once: a failing mapper is a logged 500", async () => {
  const second = vi.fn(saying("second"));
  const failing = mapper(StoreError, () => Promise.reject(new RangeError("the mapper failed")));
  const { status, logs } = await answerTo(new StoreError(), [failing, mapper(RangeError, second)]);
  expect([status, second.mock.calls.length]).toEqual([500, 0]);
  expect(loggedErrors(logs)).toContain("the mapper failed");
});

test("a mapper that throws an HTTP exception gives 500, unless it is the one that it was given", async () => {
  const throwing = (make) =>
    mapper(Error, (error) => {
      throw make(error);
    });
  expect((await answerTo(new StoreError(), [throwing(() => new NotFoundException())])).status).toBe(500);
  expect((await answerTo(new NotFoundException(), [throwing((error) => error)])).status).toBe(404);
});

test("an error with a statusCode, as Fastify's plugins throw, keeps its status", async () => {
  const error = Object.assign(new Error("Slow down"), { statusCode: 429, headers: { "retry-after": "3" } });
  expect(await answerTo(error, [])).toMatchObject({
    json: { status: 429, detail: "Slow down" },
    headers: error.headers,
  });
  expect((await answerTo(error, [mapper(Error, ({ response }) => response)])).status).toBe(429);
});
