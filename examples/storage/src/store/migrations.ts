import type { Db, Engine } from "./engine.js";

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
