import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { EntityTags } from "guernsey";
import { expect, test } from "vitest";
import { startStorage } from "../support/storage.js";
import { until } from "../support/wire.js";
import { type Database, onBothDatabases } from "./databases.js";
import { get, list, put, remove, together } from "./requests.js";

onBothDatabases((createDatabase) => {
  const version1 = (): Promise<Database> => fixture(1);

  async function fixture(version: number): Promise<Database> {
    const database = await createDatabase();
    await database.run(
      readFileSync(new URL(`fixtures/version-${version}.${database.kind}.sql`, import.meta.url), "utf8"),
    );
    return database;
  }

  test("data of version 1 can be read and changed", async () => {
    const database = await version1();
    const root = `${(await database.serve()).url}/containers`;
    expect((await list(root)).names).toEqual(["empty", "quotes"]);
    expect((await list(`${root}/quotes`)).entries).toMatchObject([
      { name: "1", mimeType: "text/plain; charset=utf-8", size: 9, lastModified: "2026-01-02T03:04:05.678Z" },
      { name: "日本/raw", mimeType: "application/octet-stream", size: 3, lastModified: "2026-01-02T03:04:06.000Z" },
    ]);
    expect((await get(`${root}/quotes/日本/raw`)).bytes).toEqual(Buffer.from([0, 0xff, 0x80]));
    const etag = '"5BoxjtlwQwAH-ZYfrTRgPlO5E-1P4r_TZonaXpXD7SY"';
    expect(await get(`${root}/quotes/1`)).toMatchObject({ text: "some text", etag });

    const again = await put(`${root}/quotes/1`, "some text", {
      "if-match": etag,
      "content-type": "text/plain; charset=utf-8",
    });
    expect(again).toMatchObject({ status: 204, etag });
    expect((await remove(`${root}/quotes`)).status).toBe(204);
    expect(await database.query("select name from contents")).toEqual([]);
  });

  test("large items of version 1 keep their bytes, tags and dates, also after a kill half-way", async () => {
    const database = await version1();
    const sizes = { a: 5_000_001, b: 262_144, c: 262_145, d: 524_288 };
    const items = Object.entries(sizes).map(([name, size], index) => {
      const bytes = Buffer.alloc(size, `\0\xff${name}0123`, "latin1");
      return { name, bytes, digest: EntityTags.builder().add("a/b").add(bytes).build().value, ms: 1e12 + index };
    });
    for (const { name, bytes, digest, ms } of items) {
      const hex = bytes.toString("hex");
      await database.run(`
        insert into items values ('quotes', '${name}', 'a/b', ${bytes.length}, '${digest}', ${ms});
        insert into contents values ('quotes', '${name}', ${database.kind === "sqlite" ? `x'${hex}'` : `'\\x${hex}'`})`);
    }

    await killHalfWay(database);
    expect(await database.query("select version from schema_versions")).toEqual([{ version: 1 }]);
    expect(await database.query("select length(bytes) as size from contents where name = 'a'")).toEqual([
      { size: sizes.a },
    ]);

    const container = `${(await database.serve()).url}/containers/quotes`;
    expect((await list(`${container}?search=0123`)).entries).toMatchObject(
      items.map(({ name, digest, ms }) => ({ name, digest, lastModified: new Date(ms).toISOString() })),
    );
    for (const { name, bytes, digest } of items) {
      expect((await get(`${container}/${name}`)).bytes.equals(bytes), name).toBe(true);
      expect((await put(`${container}/${name}`, bytes, { "content-type": "a/b" })).etag).toBe(`"${digest}"`);
    }
  });

  test("data of version 2 can be read, and what it has left over is cleared away", async () => {
    const database = await fixture(2);
    const container = `${(await database.serve()).url}/containers/quotes`;
    expect((await list(container)).entries).toMatchObject([
      { name: "1", size: 9, lastModified: "2026-01-02T03:04:05.678Z" },
      { name: "日本/large", size: 262_147, lastModified: "2026-01-02T03:04:06.000Z" },
    ]);
    expect((await get(`${container}/1`)).text).toBe("some text");
    const { bytes, etag } = await get(`${container}/日本/large`);
    expect(bytes.equals(Buffer.from(`${"0".repeat(262_144)}\0\xff\x80`, "latin1"))).toBe(true);
    await expect.poll(() => database.query("select id from uploads"), { timeout: 15_000 }).toEqual([{ id: "kept" }]);
    expect(await put(`${container}/日本/large`, bytes, { "if-match": etag })).toMatchObject({ status: 204, etag });
  });

  test("a new database has the same schema as one that began as version 1 or 2", async () => {
    const schemas = [];
    for (const database of [await version1(), await fixture(2), await createDatabase()]) {
      await (await database.serve()).stop();
      schemas.push(await Promise.all(CATALOGUE[database.kind].map((statement) => database.query(statement))));
    }
    expect(schemas[1]).toEqual(schemas[0]);
    expect(schemas[2]).toEqual(schemas[0]);
    for (const rows of schemas[0] ?? []) expect(rows).not.toEqual([]);
  });

  test("data of a newer version is refused and left alone", async () => {
    const database = await version1();
    await database.run("insert into schema_versions values (999)");
    await expect(database.serve()).rejects.toThrow(/code 1.*schema version 999.*newer release/s);
    expect(await database.query("select version from schema_versions order by 1")).toEqual([
      { version: 1 },
      { version: 999 },
    ]);
    expect(await database.query("select name from items")).toHaveLength(2);
  });

  test("a migration that fails leaves nothing half made", async () => {
    const database = await createDatabase();
    await database.run("create table contents (of_another_program text)");
    await expect(database.serve()).rejects.toThrow(/code 1.*contents.* already exists/s);
    await database.run("drop table contents");
    expect((await put(`${(await database.serve()).url}/containers/c/item`)).status).toBe(201);
  });

  test("processes that start at once all come up", async () => {
    const services = await together(4, (await createDatabase()).serve);
    for (const [n, { url }] of services.entries()) expect((await put(`${url}/containers/c/${n}`)).status).toBe(201);
  });
});

/** Holds the migration at the item "d" with a trigger, and kills the process once it has moved an earlier item. */
async function killHalfWay({ kind, env, run, query }: Database): Promise<void> {
  const trigger = "create trigger hold before update on contents for each row when (old.name = 'd')";
  await run(
    kind === "sqlite"
      ? `pragma journal_mode = wal;
         ${trigger} begin select (with recursive n(i) as (select 1 union all select i from n) select count(*) from n); end`
      : `create function hold() returns trigger language plpgsql as 'begin perform pg_sleep(60); return new; end';
         ${trigger} execute function hold()`,
  );
  const held = "from pg_stat_activity where wait_event = 'PgSleep'";
  const crash = new AbortController();
  const start = startStorage(env, { crash: crash.signal });
  await until(async () =>
    kind === "sqlite"
      ? statSync(join(`${env.STORAGE_DIR}`, "storage.db-wal")).size > 1_000_000
      : (await query(`select 1 ${held}`)).length > 0,
  ).finally(() => crash.abort());
  await expect(start).rejects.toThrow("code null");
  await run(
    kind === "sqlite" ? "drop trigger hold" : `select pg_cancel_backend(pid) ${held}; drop function hold cascade`,
  );
}

const CATALOGUE = {
  sqlite: [
    `select t.name, c.name as "column", lower(c.type) as type, c."notnull", c.pk
       from sqlite_master t, pragma_table_info(t.name) c order by 1, c.cid`,
    "select t.name, k.* from sqlite_master t, pragma_foreign_key_list(t.name) k order by 1, k.seq",
  ],
  postgres: [
    `select table_name, column_name, data_type, collation_name, is_nullable from information_schema.columns
      where table_schema = 'public' order by 1, ordinal_position`,
    "select conname, pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace order by 1",
  ],
};
