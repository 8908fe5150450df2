import { Body, Consumes, FormParam, QueryParam } from "guernsey";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { warningsOf } from "../support/faults.js";
import { JSON_TYPE, receiver, refused, taking, XML } from "./support.js";

describe("a long id under z.coerce.number()", () => {
  const id = "9007199254740993";
  const Row = z.object({ id: z.coerce.number(), note: z.string().optional() });

  test.each([id, `-${id}`, `+${id}`, ` ${id}\t`, `00${id}`, `${id}.00`])("is refused as %j", async (text) => {
    const tooLarge = refused(/too large to be held exactly/);
    const receive = await receiver(Body([Row]));
    expect(await receive("x", JSON.stringify([{ id: text }]), JSON_TYPE)).toEqual(tooLarge);
    expect(await receive("x", `<rows><row><id>${text}</id></row></rows>`, XML)).toEqual(tooLarge);
    const query = await receiver(QueryParam("row", Row));
    expect(await query(`x?row[id]=${encodeURIComponent(text)}`)).toEqual(tooLarge);
    expect(await query(`x?row=${encodeURIComponent(JSON.stringify({ id: text }))}`)).toEqual(tooLarge);
  });

  test("passes where nothing is rounded", async () => {
    const json = JSON.stringify({ id: "9007199254740991", note: id });
    expect(await (await receiver(Body(Row)))("x", json, JSON_TYPE)).toEqual({ id: 2 ** 53 - 1, note: id });
    for (const Id of [z.union([z.string(), z.coerce.number()]), z.union([z.coerce.number().int(), z.string()])]) {
      expect(await (await receiver(Body(Id)))("x", `"${id}"`, JSON_TYPE)).toBe(id);
      expect(await (await receiver(QueryParam("id", Id)))(`x?id=${id}`)).toBe(id);
    }
  });
});

describe("z.coerce.boolean()", () => {
  const Flag = z.coerce.boolean();
  const Flags = z.object({ rows: z.array(z.object({ on: Flag.nullish() })).optional() });

  test.each([
    [QueryParam("on", Flag.default(false)), []],
    [FormParam("on", [Flag]), []],
    [Body(Flags), []],
    [Body([Flags]), [Consumes("application/xml")]],
  ])("is warned of where it gets text (%#)", async (decorator, onMethod) => {
    expect(await warningsOf([taking(decorator, onMethod).Root])).toEqual([
      expect.stringMatching(/^unsendable-value Root\.take.*"false" and "0" are true\. Write z\.boolean\(\)/),
    ]);
  });

  test.each([
    [Body(Flags), [Consumes("application/json")]],
    [
      QueryParam(
        "on",
        z.preprocess((text) => text === "yes", Flag),
      ),
      [],
    ],
    [QueryParam("on", z.coerce.string()), []],
  ])("and nowhere else (%#)", async (decorator, onMethod) => {
    expect(await warningsOf([taking(decorator, onMethod).Root])).toEqual([]);
  });
});
