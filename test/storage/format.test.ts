import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Database, onBothDatabases } from "./databases.js";
import { get, list, put, remove, together } from "./requests.js";

onBothDatabases((createDatabase) => {
  async function version1(): Promise<Database> {
    const database = await createDatabase();
    await database.run(readFileSync(new URL(`fixtures/version-1.${database.kind}.sql`, import.meta.url), "utf8"));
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

  test("a new database has the same schema as one that began as version 1", async () => {
    const schemas = [];
    for (const database of [await version1(), await createDatabase()]) {
      await (await database.serve()).stop();
      schemas.push(await Promise.all(CATALOGUE[database.kind].map((statement) => database.query(statement))));
    }
    expect(schemas[1]).toEqual(schemas[0]);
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
