import { readFileSync } from "node:fs";
import { Context, EntityTag, HttpMethod, Path, PathParam, Request } from "guernsey";
import { describe, expect, test } from "vitest";
import { buildClasses } from "../support/build-classes.js";
import { keepAlive as agent, serve } from "../support/server.js";

const read = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url), "utf8");

describe.each([
  ["declared", true],
  ["found at run time", false],
])("matching, with locators' targets %s", (_, declareTargets) => {
  test.each(JSON.parse(read("matching.json")))("$id", async ({ classes, requests }) => {
    const { call } = await serve(buildClasses(classes, declareTargets));
    for (const { method, path, headers = {}, expect: expected } of requests) {
      const response = await call(method, path, { agent, headers, body: headers["content-type"] && "x" });
      const answer = response.status === 200 && response.text ? JSON.parse(response.text) : {};
      const allow = response.headers.allow?.split(", ").filter((verb) => verb !== "HEAD" && verb !== "OPTIONS");
      const seen = {
        status: expected.status === "2xx" ? `${String(response.status)[0]}xx` : response.status,
        type: response.headers["content-type"]?.split(";")[0],
        allow,
        ...answer,
      };
      const wanted = { ...expected, ...(expected.allow && { allow: expected.allow.toSorted() }) };
      const picked = Object.fromEntries(Object.keys(wanted).map((key) => [key, seen[key]]));
      expect(picked, `${method} ${path} ${JSON.stringify(headers)}`).toEqual(wanted);
    }
  });
});

test.each(["UTC", "Pacific/Chatham", "America/Los_Angeles"])(
  "every precondition case holds in the zone %s",
  async (zone) => {
    const cases = read("preconditions.jsonl")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    @Path("{index}")
    class Cases {}
    for (const verb of new Set(cases.map(({ method }) => method))) {
      Cases.prototype[verb] = (index, request) => {
        const { etag, lastModified } = cases[index].resource ?? {};
        const validators = [lastModified && new Date(lastModified), etag && EntityTag.parse(etag)].filter(Boolean);
        return request.evaluatePreconditions(...validators) ?? "proceed";
      };
      PathParam("index", Number)(Cases.prototype, verb, 0);
      Context(Request)(Cases.prototype, verb, 1);
      HttpMethod(verb)(Cases.prototype, verb, Object.getOwnPropertyDescriptor(Cases.prototype, verb));
    }
    const before = process.env.TZ;
    process.env.TZ = zone;
    const { call } = await serve([Cases]);
    for (const [index, { id, method, headers, resource, expect: expected }] of cases.entries()) {
      const response = await call(method, `/${index}`, { agent, headers });
      expect(response.status, id).toBe(expected === "proceed" ? 200 : expected);
      expect(response.headers.etag, id).toBe(expected === 304 ? resource.etag : undefined);
    }
    process.env.TZ = before;
  },
);
