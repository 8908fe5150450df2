import { execFile } from "node:child_process";
import { Readable } from "node:stream";
import { promisify } from "node:util";
import { Context, createApp, FastifyReply, GET, Path, PathParam, Response } from "guernsey";
import { describe, expect, test } from "vitest";
import { findProgram } from "../support/programs.js";
import { listen, serve } from "../support/server.js";
import { openHttp2 } from "../support/wire.js";

const python = findProgram("python3");

const ENTITIES = {
  text: () => "é",
  json: () => ({ é: 1 }),
  bytes: () => Buffer.from("é"),
  blob: () => new Blob(["é"]),
  stream: () => Readable.from(["é"]),
  none: () => undefined,
};

function resources(describe) {
  @Path("{kind}")
  class Download {
    @GET read(@PathParam("kind") kind: string, @Context reply: FastifyReply) {
      return describe(Response.ok(ENTITIES[kind]()), reply);
    }
  }
  return [Download];
}

/** The header's distinct values over all entities, with one character for each byte. */
async function valuesOf(name, { call }) {
  const values = new Set();
  for (const kind of Object.keys(ENTITIES)) {
    for (const method of ["GET", "HEAD"]) {
      const { status, headers, text } = await call(method, `/${kind}`);
      expect([status, text.includes("é")]).toEqual([200, method === "GET" && kind !== "none"]);
      values.add(headers[name]);
    }
  }
  return [...values];
}

const dispositions = async (describe) => valuesOf("content-disposition", await serve(resources(describe)));
const RESUME = `attachment; filename="resume.txt"; filename*=UTF-8''r%C3%A9sum%C3%A9.txt`;
const WORD = `filename="_.txt"; filename*=UTF-8''%E8%AA%9E.txt`;

test.each([
  [undefined, "attachment"],
  ["a b; c.txt", 'attachment; filename="a b; c.txt"'],
  ["résumé.txt", RESUME],
  ["語.txt", `attachment; ${WORD}`],
  ["😀'(*).txt", `attachment; filename="_'(*).txt"; filename*=UTF-8''%F0%9F%98%80%27%28%2A%29.txt`],
  ['"a"\\/%41%', `attachment; filename="_a____41%"; filename*=UTF-8''%22a%22%5C%2F%2541%25`],
  ["a\r\nb: c", `attachment; filename="a__b: c"; filename*=UTF-8''a%0D%0Ab%3A%20c`],
  ["\uff02\ud800", `attachment; filename="__"; filename*=UTF-8''%EF%BC%82%EF%BF%BD`],
])("attachment(%j) is %s", async (name, header) => {
  expect(await dispositions((builder) => builder.attachment("first").attachment(name))).toEqual([header]);
});

test.each([
  ['attachment; filename="résumé.txt"', RESUME],
  ["attachment; filename=résumé.txt", RESUME],
  [Buffer.from('attachment; filename="résumé.txt"').toString("latin1"), RESUME],
  ['inline; filename="語.txt"; size=2', `inline; ${WORD}; size=2`],
  ['filename="語.txt"', WORD],
  [`inline; filename="語.txt"; filename*=UTF-8''語.txt`, `inline; ${WORD}`],
  ['inline; filename="é;\\"a"', `inline; filename="e;_a"; filename*=UTF-8''%C3%A9%3B%22a`],
  ['inline; filename="é "a""', `inline; filename="e _a_"; filename*=UTF-8''%C3%A9%20%22a%22`],
  ["inline;filename=%41.txt", "inline;filename=%41.txt"],
])("%s, set by hand after a Content-Length, is %s", async (given, header) => {
  const describe = (builder) => builder.header("Content-Length", 2).header("Content-Disposition", given);
  expect(await dispositions(describe)).toEqual([header]);
});

test("it is encoded also from a filter and on Fastify's reply, and a line break is still refused", async () => {
  const given = 'attachment; filename="résumé.txt"';
  const providers = [{ filterResponse: (_request, response) => response.headers.set("content-disposition", given) }];
  expect(
    await valuesOf(
      "content-disposition",
      await serve(
        resources((builder) => builder),
        { providers },
      ),
    ),
  ).toEqual([RESUME]);
  const onReply = (builder, reply) => {
    reply.header("content-length", 2).header("content-disposition", given);
    return builder.entity("é");
  };
  expect((await (await serve(resources(onReply))).get("/text")).headers["content-disposition"]).toBe(RESUME);
  const { get } = await serve(resources((builder) => builder.header("content-disposition", `${given}\r\nx: y`)));
  expect((await get("/text")).status).toBe(400);
});

describe("é in any other header is the byte E9, whatever the entity is", () => {
  test("from the method, over HTTP/1 and HTTP/2", async () => {
    const served = resources((builder) => builder.header("x-name", "é"));
    expect(await valuesOf("x-name", await serve(served))).toEqual(["é"]);
    const { url } = await serve(served, { fastify: { http2: true } });
    expect(await valuesOf("x-name", openHttp2(url))).toEqual(["é"]);
  });

  test("from a host's hook", async () => {
    const app = await createApp({ resources: resources((builder) => builder) });
    app.addHook("onSend", async (_request, reply) => void reply.header("x-name", "é"));
    expect(await valuesOf("x-name", await listen(app))).toEqual(["é"]);
  });
});

test.skipIf(!python)("Python reads the name back", async () => {
  const name = `日本 "é" 100%41 😀's.txt`;
  const { url } = await serve(resources((builder) => builder.attachment(name)));
  const script = `
import sys, urllib.request, email.utils
headers = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(sys.argv[1]).headers
sys.stdout.buffer.write(email.utils.collapse_rfc2231_value(headers.get_params(header="content-disposition")[-1][1]).encode())`;
  expect((await promisify(execFile)(python, ["-c", script, `${url}/text`])).stdout).toBe(name);
});
