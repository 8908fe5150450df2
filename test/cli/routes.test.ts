import { describe, expect, it } from "vitest";
import { buildClasses } from "../support/build-classes.js";
import { commandOn } from "./command.js";
import { shop } from "./shop.js";

const get = (name, path = undefined, more = {}) => ({ name, verb: "GET", path, ...more });
const routesOf = (classes, ...flags) => commandOn({ resources: buildClasses(classes, true) })("routes", ...flags);

it("prints paths, verbs, members, media types and guards as a tree", async () => {
  const { stdout, stderr, exitCode } = await commandOn(shop)("routes", "--strict");
  expect(stdout).toMatchInlineSnapshot(`
    "/shop/orders  Orders
    ├─ /all
    │     GET     Orders.all    [Login, Late]  @AutoETag
    └─ /{id}      Orders.order → Order  [Login, @RolesAllowed(clerk), Audit]
          GET     Order.read    gives application/json  [Late]  @Validators
          GET     Order.text    gives text/plain  [Late]  @Validators
          PUT     Order.write   takes application/json  [Late]  @Validators @RequirePrecondition
          DELETE  Order.remove  [@DenyAll, Late]  @Validators

    Rewrite runs before matching, and may change the verb and the path.
    "
  `);
  expect([stderr, exitCode]).toEqual(["", 0]);
});

it("gives the same tree as JSON, under the prefix that is asked for", async () => {
  const { json } = await commandOn(shop)("routes", "--json", "--prefix", "v2/");
  const order = json.routes[0].children[1];
  expect(order).toMatchObject({ path: "/v2/orders/{id}", locator: "Orders.order", resource: "Order" });
  expect(order.methods[2]).toEqual({
    verb: "PUT",
    method: "Order.write",
    consumes: ["application/json"],
    produces: [],
    guards: ["Late"],
    conditions: ["@Validators", "@RequirePrecondition"],
  });
});

it("marks where a recursion goes on, and warns of an unknown target", async () => {
  const classes = [{ name: "A", path: "/", methods: [get("read"), { name: "sub", path: "{x}", locator: "A" }] }];
  expect((await routesOf(classes)).stdout).toContain("A.sub → A (recursive: as above)");
  const { stdout, stderr } = await commandOn({ resources: buildClasses(classes) })("routes");
  expect(stdout).toContain("A.sub → ? (only the run-time class can tell)");
  expect(stderr).toContain("at /{x}. Add @Locates(() => Child) to A.sub.");
});

describe("a method that no request reaches", () => {
  const root = (...methods) => ({ name: "A", path: "a", methods });
  const child = { name: "B", methods: [get("read"), get("lost", "meta")] };

  it.each([
    ["behind a greedy locator", [root({ name: "b", path: "{rest: .+}", locator: "B" }), child], "B.read"],
    ["behind a wider regex", [root(get("wide", "{x: \\w+}"), get("lost", "{n: (?:\\d{2,}|x)[a-c]?}"))], "A.wide"],
    [
      "behind a better root",
      [root(get("lost", "b/c")), { name: "B", path: "a/b", methods: [get("any", "{x}")] }],
      "B.any",
    ],
    [
      "behind its parent's method",
      [root(get("near", "b/meta"), { name: "b", path: "b", locator: "B" }), child],
      "A.near",
    ],
    [
      "behind a method with its media type",
      [root(get("both", undefined, { produces: ["a/b", "c/d"] }), get("lost", undefined, { produces: ["a/b"] }))],
      "A.both",
    ],
  ])("is warned of %s", async (_, classes, winner) => {
    const { json, exitCode } = await routesOf(classes, "--json");
    expect(json.warnings).toEqual([
      expect.stringMatching(new RegExp(`^No request reaches \\w\\.lost at GET /a.*${winner}`)),
    ]);
    expect(exitCode).toBe(0);
    const strict = await routesOf(classes, "--strict");
    expect(strict.stdout).toMatch(/lost .*UNREACHABLE/);
    expect(strict.exitCode).toBe(1);
  });

  it.each([
    ["only long values reach", [get("short", "{n: \\d{1,20}}"), get("long", "{n: \\d+}")]],
    ["only odd characters reach", [get("word", "{x: [\\w.~-]+}"), get("other", "{x}")]],
    ["only one alternative reaches", [get("some", "{x: a|b}"), get("more", "{x: a|b|c}")]],
    ["has a regex that no sample fits", [get("any", "{x: [a-z]+}"), get("odd", "{x: (?=.{70})(\\d)\\1+%20}")]],
    [
      "takes what the others do not",
      [
        get("one", undefined, { produces: ["a/b"] }),
        get("rest", undefined, { produces: ["*/*"] }),
        get("free", "x"),
        get("typed", "x", { produces: ["a/b"] }),
      ],
    ],
  ])("is not mistaken for one that %s", async (_, methods) => {
    expect((await routesOf([root(...methods)], "--json")).json.warnings).toEqual([]);
  });
});
