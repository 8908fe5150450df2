import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasPostgres } from "../support/postgres.js";
import { onBothServices, usePostgres, useSqlite } from "./databases.js";
import { get, list, pages, put, remove, send } from "./requests.js";

// biome-ignore format: a table
const NAMES = [
  "a", "A", "B", "a ", " a", "a+b", "a;b=c", "..;", "...", "%", "%41", "%2F..", "%zz", "_", "?x=1", "#", "&", "{", "{id}",
  "'", '"', "\\", "<a>", "]]>", "a/b", "a/", "/a", "/", "a//b", "a/../b", "./a", "a/.", "../..", "1", "01", "1.0", "null",
  "__proto__", "\u00e9", "e\u0301", "ß", "日本語", "مرحبا", "\uFF5E", "😀", "\uFEFFa", "a\u2028b", "\uFFFD",
];
const encode = encodeURIComponent;
const inByteOrder = (names: string[]) => names.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));

onBothServices((at) => {
  test("Location, listings and page links lead back to an item, whatever its name", async () => {
    for (const name of NAMES) {
      const { status, headers } = await put(at(`odd/${encode(name)}`), name);
      expect(status, name).toBe(201);
      expect((await get(`${headers.location}`)).text).toBe(name);
    }
    for (const { name, uri } of (await list(at("odd"))).entries) expect((await get(uri)).text).toBe(name);
    expect((await pages(at("odd?limit=1"))).flat()).toEqual(inByteOrder(NAMES));
  });

  test("and to a container", async () => {
    for (const name of NAMES) {
      const { headers } = await put(at(encode(name)));
      await put(`${headers.location}/item`, name);
      const { body } = await list(`${headers.location}`);
      expect(body).toMatchObject({ name, uri: headers.location });
      expect((await get(body.items[0].uri)).text).toBe(name);
    }
    const listed = (await pages(at("?limit=1"))).flat();
    expect(listed.filter((name) => NAMES.includes(name))).toEqual(inByteOrder(NAMES));
  });

  test("a slash names the same item whether it is escaped or not", async () => {
    expect((await put(at("slashes/a%2Fb"), "text")).headers.location).toBe(at("slashes/a/b"));
    expect((await get(at("slashes/a/b"))).text).toBe("text");
  });

  test.each(["%00", "%09", "%0A", "%0D", "%1F", "%7F", "%C2%85", "%EF%BF%BE", "%EF%BF%BF", "%ED%A0%80", "%FF", "%zz"])(
    "a name with %s is 400",
    async (escaped) => {
      for (const method of ["PUT", "GET", "DELETE"]) {
        expect((await send(method, at(`a${escaped}`))).status).toBe(400);
        expect((await send(method, at(`refused/a${escaped}`))).status).toBe(400);
      }
      expect((await get(at("refused"))).status).toBe(404);
    },
  );

  test("a write with a plain semicolon does not hit the name before it", async () => {
    await put(at("matrix/a"), "kept");
    for (const refused of [await put(at("matrix/a;b"), "other"), await remove(at("matrix;b"))]) {
      expect(refused).toMatchObject({ status: 400, text: expect.stringContaining("%3B") });
    }
    expect((await get(at("matrix;x=1/a;y=2"))).text).toBe("kept");
  });

  test("the refusal names the character", async () => {
    expect(JSON.parse((await put(at("c/a%1Bb"))).text).detail).toBe("An item's name cannot hold the character U+001B.");
  });

  test("names may be 255 and 1,024 bytes long, and no longer", async () => {
    const incompressible = (length: number) => randomBytes(length).toString("base64url").slice(0, length);
    expect((await put(at(`${incompressible(255)}/${incompressible(1024)}`))).status).toBe(201);
    expect((await put(at("é".repeat(128)))).status).toBe(400);
    expect((await put(at(`c/${"é".repeat(512)}a`))).status).toBe(400);
  });
});

describe.skipIf(!hasPostgres)("SQLite and PostgreSQL", () => {
  const engines = [useSqlite(), usePostgres()];

  test("give the same answers to the same requests", async () => {
    const name = fc.oneof(fc.constantFrom(...NAMES), fc.string({ unit: "binary", minLength: 1 })).map(encode);
    const container = fc.constantFrom("a", "A", "%25", "_");
    const item = fc.tuple(container, name).map((parts) => `/${parts.join("/")}`);
    const query = fc.tuple(container, name, fc.constantFrom("", "a", "%25", "%C3%A9"));
    const listing = query.map(([container, after, search]) => `/${container}?limit=5&after=${after}&search=${search}`);
    const step = fc.oneof(
      { weight: 20, arbitrary: fc.tuple(fc.constantFrom("PUT", "PUT", "GET", "DELETE"), item) },
      { weight: 10, arbitrary: fc.tuple(fc.constant("GET"), listing) },
      fc.tuple(
        fc.constantFrom("PUT", "GET", "DELETE"),
        container.map((name) => `/${name}`),
      ),
    );
    const steps = fc.sample(fc.tuple(step, fc.constantFrom(...NAMES)), { seed: 1, numRuns: 600 });

    const [onSqlite, onPostgres] = await Promise.all(
      engines.map(async (createDatabase) => {
        const { url } = await (await createDatabase()).serve();
        const general = (text = "") => text.replaceAll(url, "").replace(/<lastModified>.*?</g, "<");
        const answers = [];
        for (const [[method, path], body] of steps) {
          const answer = await send(method, `${url}/containers${path}`, {}, method === "PUT" ? body : undefined);
          const { status, etag, text, headers } = answer;
          answers.push({ path, status, etag, text: general(text), link: general(headers.link ?? headers.location) });
        }
        return answers;
      }),
    );
    expect(onPostgres).toEqual(onSqlite);
    expect(new Set(onSqlite?.map(({ status }) => status))).toEqual(new Set([200, 201, 204, 400, 404]));
  }, 120_000);
});
