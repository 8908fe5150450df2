import { type } from "arktype";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { answerOf } from "./support.js";

const [A, B] = [z.object({ a: z.number() }), z.object({ b: z.number() })];
const [VA, VB] = [v.object({ a: v.number() }), v.object({ b: v.number() })];
const row = { a: 1, b: 2, secret: 3 };
const [a, b, ab] = [{ a: 1 }, { b: 2 }, { a: 1, b: 2 }];
const recordOf = (values, keys = z.string()) => z.record(keys, values);

test.each([
  ["two records", recordOf(A).and(recordOf(B)), { x: ab, y: ab, xy: ab }],
  ["valibot's", v.intersect([v.record(v.string(), VA), v.record(v.string(), VB)]), { x: ab, y: ab, xy: ab }],
  ["records with keys of their own", recordOf(A, z.enum(["x"])).and(recordOf(B, z.enum(["y"]))), { x: a, y: b }],
  [
    "records whose keys overlap",
    z.looseRecord(z.string().regex(/^x/), A).and(z.looseRecord(z.string().regex(/y$/), B)),
    { x: a, y: b, xy: ab },
  ],
  ["arktype's", type({ "[/^x/]": { a: "number" } }).and({ "[/y$/]": { b: "number" } }), { x: a, y: b, xy: ab }],
  ["an object and a record", z.object({ x: B }).and(recordOf(A)), { x: ab, y: a, xy: a }],
  ["a strict object and a record", z.strictObject({ x: B }).and(recordOf(A)), { x: ab, y: a, xy: a }],
  ["one object with a rest", z.object({ x: B }).catchall(A), { x: b, y: a, xy: a }],
])("each key keeps what is declared for it, and no more: %s", async (_, schema, sent) => {
  expect((await answerOf(schema, () => ({ x: row, y: row, xy: row }))).json).toEqual(sent);
});

test("so does each place of a tuple", async () => {
  for (const other of [z.array(B), z.tuple([B])])
    expect((await answerOf(z.tuple([A]).and(other), () => [row])).json).toEqual([ab]);
});

test("an intersection may contain itself on both sides", async () => {
  const Tree = z.lazy(() => z.object({ first: Tree.optional() }).and(recordOf(Tree)));
  const tree = { first: { first: {}, other: {} }, other: { first: {} } };
  expect((await answerOf(Tree, () => tree)).json).toEqual(tree);
});
