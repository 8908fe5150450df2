import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { sql } from "kysely";
import { type Bytes, type Db, type Engine, toBytes } from "./engine.js";
import { insertPieces, PIECE } from "./pieces.js";

type Migration = (db: Db, types: Engine["types"]) => Promise<void>;

/** The nth entry makes version n. Data of every version must open for ever: add to this list, never edit it. */
const MIGRATIONS: Migration[] = [
  async function version1({ schema }, types) {
    await schema
      .createTable("containers")
      .addColumn("name", types.name, (column) => column.notNull().primaryKey())
      .execute();
    await schema
      .createTable("items")
      .addColumn("container", types.name, (column) =>
        column.notNull().references("containers.name").onDelete("cascade"),
      )
      .addColumn("name", types.name, (column) => column.notNull())
      .addColumn("mime_type", "text", (column) => column.notNull())
      .addColumn("size", "bigint", (column) => column.notNull())
      .addColumn("digest", "text", (column) => column.notNull())
      .addColumn("modified_ms", "bigint", (column) => column.notNull())
      .addPrimaryKeyConstraint("items_key", ["container", "name"])
      .execute();
    // The bytes have a table of their own, which listings and preconditions never touch.
    await schema
      .createTable("contents")
      .addColumn("container", types.name, (column) => column.notNull())
      .addColumn("name", types.name, (column) => column.notNull())
      .addColumn("bytes", types.bytes, (column) => column.notNull())
      .addPrimaryKeyConstraint("contents_key", ["container", "name"])
      .addForeignKeyConstraint("contents_item", ["container", "name"], "items", ["container", "name"], (key) =>
        key.onDelete("cascade"),
      )
      .execute();
  },

  async function version2(db, types) {
    const { schema } = db;
    await schema
      .createTable("uploads")
      .addColumn("id", types.name, (column) => column.notNull().primaryKey())
      .addColumn("expires_ms", "bigint")
      .execute();
    await schema.createIndex("uploads_expiry").on("uploads").column("expires_ms").execute();
    await schema
      .createTable("pieces")
      .addColumn("upload", types.name, (column) => column.notNull().references("uploads.id"))
      .addColumn("number", "integer", (column) => column.notNull())
      .addColumn("bytes", types.bytes, (column) => column.notNull())
      .addPrimaryKeyConstraint("pieces_key", ["upload", "number"])
      .execute();
    // Under its old name, a process of version 1 that still runs would serve each large item as empty.
    await schema.alterTable("contents").renameColumn("bytes", "small").execute();
    await schema.alterTable("contents").addColumn("upload", types.name).execute();
    await schema
      .createIndex("contents_upload")
      .on("contents")
      .column("upload")
      .where("upload", "is not", null)
      .execute();

    const run = 16 * PIECE;
    const large = await db
      .selectFrom("items")
      .select(["container", "name", "size"])
      .where("size", ">", PIECE)
      .execute();
    for (const { container, name, size } of large) {
      const upload = randomUUID();
      const isItem = sql<boolean>`container = ${container} and name = ${name}`;
      await db.insertInto("uploads").values({ id: upload }).execute();
      for (let start = 0; start < Number(size); start += run) {
        const part = db.selectFrom("contents").select(sql<Bytes>`substr(small, ${start + 1}, ${run})`.as("bytes"));
        await insertPieces(db, upload, start, toBytes((await part.where(isItem).executeTakeFirstOrThrow()).bytes));
        // libsql frees its copies of the bytes only between turns of the event loop.
        await setImmediate();
      }
      await db.updateTable("contents").set({ small: new Uint8Array(), upload }).where(isItem).execute();
    }
  },
];

/**
 * Brings the schema up to date in one locked transaction, so that neither a crash nor a second process can leave it
 * half made. (Kysely's own migrator takes no lock and no transaction on SQLite.)
 */
export function migrate(engine: Engine): Promise<void> {
  return engine.write("schema", async (db) => {
    await db.schema
      .createTable("schema_versions")
      .ifNotExists()
      .addColumn("version", "integer", (column) => column.notNull().primaryKey())
      .execute();
    const applied = await db.selectFrom("schema_versions").select("version").execute();
    let version = Math.max(0, ...applied.map((row) => row.version));
    if (version > MIGRATIONS.length) {
      throw new Error(
        `The data has schema version ${version}, but this release knows only up to ${MIGRATIONS.length}. ` +
          "Run a newer release; the data was not changed.",
      );
    }
    for (const migration of MIGRATIONS.slice(version)) {
      await migration(db, engine.types);
      await db.insertInto("schema_versions").values({ version: ++version }).execute();
    }
  });
}
