import fc from "fast-check";
import { createApp } from "guernsey";
import { expect, test } from "vitest";
import { LinearMatcher } from "../../packages/core/src/template/linear-matcher.js";
import { PathTemplate } from "../../packages/core/src/template/path-template.js";
import { buildClasses } from "../support/build-classes.js";
import { expectedAnswer, matchTemplate, regexOf } from "../support/matching-model.js";
import { propertyOptions } from "../support/properties.js";

const oneOf = fc.constantFrom;
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const unique = (items, keyOf) => [...new Map(items.map((item) => [keyOf(item), item])).values()];

const segment = oneOf("a", "b", "ab", "{x}", "{y}", "{n: \\d+}", "{r: .+}", "{s: .*}", "{x}.{y}", "a{x}", "{k: a|ab}");
const template = fc
  .tuple(oneOf("", "/"), fc.array(segment, { maxLength: 2 }), oneOf("", "/"))
  .map(([before, segments, after]) => before + segments.join("/") + after);
const some = (...types) => fc.shuffledSubarray(types, { minLength: 1, maxLength: 2 });
const method = fc.record({
  verb: oneOf("GET", "GET", "GET", "POST", "HEAD", "OPTIONS"),
  path: maybe(template),
  produces: maybe(some("text/plain", "text/html;qs=0.5", "application/json")),
  consumes: maybe(some("text/plain", "text/*", "application/json")),
});
const locator = fc.record({ path: template, locator: oneOf("C0", "C1", "C2") });
const members = fc.array(fc.oneof(method, method, locator), { minLength: 1, maxLength: 7 });

/** Members that nothing could tell apart stop start-up, so only one of each is kept, across classes too. */
function withoutTwins(classes) {
  const seen = new Set();
  return classes.map((type, index) => {
    const pool = type.path === undefined ? index : regexOf(type.path);
    const isNew = ({ verb, path = "", produces = [], consumes = [] }) => {
      const key = JSON.stringify([pool, verb, regexOf(path), produces.toSorted(), consumes.toSorted()]);
      return !seen.has(key) && seen.add(key);
    };
    const methods = [...type.members.filter(isNew), { verb: "PUT", path: `own${index}` }];
    return { name: `C${index}`, path: type.path, methods: methods.map((one, at) => ({ ...one, name: `m${at}` })) };
  });
}

const application = fc
  .tuple(
    fc.array(fc.record({ path: template, members }), { minLength: 1, maxLength: 5 }),
    fc.array(fc.record({ members }), { minLength: 2, maxLength: 2 }),
  )
  .map(([roots, others]) => withoutTwins([...roots, ...others]));

const range = fc.tuple(
  oneOf("*/*", "text/*", "text/plain", "text/html", "application/json"),
  oneOf("", ";q=0.5", ";q=0"),
);
const request = fc.record({
  method: oneOf("GET", "GET", "GET", "POST", "HEAD", "OPTIONS"),
  path: fc
    .tuple(fc.array(oneOf("a", "a", "b", "ab", "12", "a.b.c", "a;m=1", "a%2Fb"), { maxLength: 4 }), oneOf("", "", "/"))
    .map(([segments, end]) => segments.map((text) => `/${text}`).join("") + end || "/"),
  contentType: maybe(oneOf("text/plain", "text/csv", "application/json")),
  accept: maybe(
    fc
      .array(range, { minLength: 1, maxLength: 3 })
      .map((all) => unique(all, ([type]) => type).map((one) => one.join(""))),
  ),
});

async function actualAnswer(app, { method, path, contentType, accept }) {
  const headers = { ...(contentType && { "content-type": contentType }), ...(accept && { accept: accept.join() }) };
  const response = await app.inject({ method, url: path, headers, body: contentType && "x" });
  if (response.statusCode !== 200) return { status: response.statusCode, allow: response.headers.allow };
  return { status: 200, type: response.headers["content-type"].split(";")[0], ...(response.body && response.json()) };
}

test("random applications answer as a literal model of the specification does", async () => {
  const statuses = new Set();
  const requests = fc.array(request, { minLength: 15, maxLength: 15 });
  const agrees = fc.asyncProperty(application, requests, fc.boolean(), async (classes, sent, declareTargets) => {
    const resources = buildClasses(classes, declareTargets);
    const app = await createApp({ resources, limits: { locatorHops: 50 }, fastify: { logger: false } });
    for (const one of sent) {
      const expected = expectedAnswer(classes, one);
      statuses.add(expected.status);
      expect(await actualAnswer(app, one), JSON.stringify(one)).toEqual(expected);
    }
    await app.close();
  });
  // Each run starts an application and sends it 15 requests.
  await fc.assert(agrees, { ...propertyOptions, numRuns: Math.ceil(propertyOptions.numRuns / 2) });
  expect([...statuses]).toEqual(expect.arrayContaining([200, 204, 404, 405, 406, 415]));
});

test("the regex and the linear matcher both split a path as the specification's regex does", () => {
  const patterns = [".+", ".*", ".+?", "[a-]+", "a|a-", "-?a{1,2}", "[^/]{2,}", "a*?-|.", "\\W"];
  const piece = fc.oneof(oneOf("-", ".", "a", "/a"), oneOf("{}", "{}", ...patterns.map((one) => `{: ${one}}`)));
  const written = fc
    .array(piece, { minLength: 2, maxLength: 6 })
    .map((pieces) => pieces.map((text, index) => text.replace(/^\{/, `{v${index}`)).join(""));
  const path = fc.string({ unit: oneOf("a", "a", "-", "-", ".", "/"), maxLength: 12 }).map((text) => `/${text}`);
  let linearMatches = 0;
  const agrees = fc.property(written, fc.array(path, { minLength: 30, maxLength: 30 }), (text, paths) => {
    const template = new PathTemplate(text);
    const linear = LinearMatcher.of(template.parts);
    for (const one of paths) {
      const expected = matchTemplate(text, one);
      if (linear && expected) linearMatches++;
      for (const matcher of linear ? [template, linear] : [template]) {
        const values = [];
        const end = matcher.match(one, 0, values);
        const seen = end === -1 ? undefined : [values, one.slice(end)];
        expect(seen, one).toEqual(expected && [Object.values(expected.params), expected.rest]);
      }
    }
  });
  fc.assert(agrees, propertyOptions);
  expect(linearMatches).toBeGreaterThan(0);
});
