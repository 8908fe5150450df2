import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Expression, sql } from "kysely";
import type { Db, Engine } from "./engine.js";
import { insertPieces } from "./pieces.js";

/** How long pieces outlive a process that died while it received them, or the item that they were part of. */
const LEASE_MS = 60_000;
const TIDY_EVERY_MS = 10_000;
/** Deleted in one transaction, with a pause after it in which other processes get SQLite's lock. */
const PIECES_AT_ONCE = 32;
const PAUSE_MS = 5;

/**
 * Tracks whose each set of pieces is, by its row in `uploads`. There `expires_ms` is null while an item has the pieces,
 * a time while they are being received or an overtaken download may want them, and 0 once they are being cleared away.
 * Nothing leads back from 0, so pieces that have begun to go never become an item.
 */
export class Uploads {
  private readonly underWay = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private clearing: Promise<void> | undefined;
  private hasMoreToClear = false;
  private isClosed = false;

  constructor(private readonly engine: Engine) {}

  async open(): Promise<void> {
    await this.releaseOrphans();
    await this.tidy();
    this.timer = setInterval(() => this.tidy().catch(warn), TIDY_EVERY_MS).unref();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    await this.clearing;
  }

  /** Gives a new upload's id. `finish` or `abandon` must follow. */
  async begin(): Promise<string> {
    const id = randomUUID();
    await this.engine.write("nothing", (db) =>
      db.insertInto("uploads").values({ id, expires_ms: this.lease }).execute(),
    );
    this.underWay.add(id);
    return id;
  }

  append(id: string, start: number, bytes: Uint8Array): Promise<void> {
    return this.engine.write("nothing", async (db) => {
      await this.hold(db, id, this.lease);
      await insertPieces(db, id, start, bytes);
    });
  }

  /** In the transaction that gives the pieces to an item. */
  keep(db: Db, id: string): Promise<void> {
    return this.hold(db, id, null);
  }

  /** After a commit. The item may be replaced already, and then the lease is that of its downloads. */
  finish(id: string): void {
    this.underWay.delete(id);
  }

  /** Clears the pieces away, unless a commit that seemed to fail has kept them. If this fails, their lease runs out. */
  async abandon(id: string): Promise<void> {
    this.underWay.delete(id);
    const abandoned = await this.engine.write("nothing", (db) => setExpiry(db, [id], 0)).catch(warn);
    if (abandoned) this.clear();
  }

  /** In the transaction that removes an item, or with no `name` all the items of a container. */
  async release(db: Db, { container, name }: { container: string; name?: string }): Promise<void> {
    const all = db.selectFrom("contents").select("upload").where("container", "=", container);
    const ids = name === undefined ? all : all.where("name", "=", name);
    await db.updateTable("uploads").set({ expires_ms: this.lease }).where("id", "in", ids).execute();
  }

  private get lease(): Expression<number> {
    return sql`${this.engine.now()} + ${LEASE_MS}`;
  }

  private async hold(db: Db, id: string, expiry: Expression<number> | null): Promise<void> {
    if (!(await setExpiry(db, [id], expiry))) throw new Error("The upload's lease ran out, and its pieces are gone");
  }

  /** A process of version 1 that outlived the migration can still delete an item, and knows nothing of its pieces. */
  private async releaseOrphans(): Promise<void> {
    await this.engine.write("uploads", (db) =>
      db
        .updateTable("uploads")
        .set({ expires_ms: this.lease })
        .where("expires_ms", "is", null)
        .where(({ not, exists, selectFrom }) =>
          not(exists(selectFrom("contents").select("upload").whereRef("upload", "=", "uploads.id"))),
        )
        .execute(),
    );
  }

  /** Renews this process's leases, and gives up those of any process that have run out. */
  private async tidy(): Promise<void> {
    const { numUpdatedRows } = await this.engine.write("uploads", async (db) => {
      if (this.underWay.size > 0) await setExpiry(db, [...this.underWay], this.lease);
      const expired = db.updateTable("uploads").where("expires_ms", "<", this.engine.now());
      return expired.set({ expires_ms: 0 }).executeTakeFirstOrThrow();
    });
    if (numUpdatedRows > 0) this.clear();
  }

  private clear(): void {
    this.hasMoreToClear = true;
    this.clearing ??= this.clearAll()
      .catch(warn)
      .finally(() => {
        this.clearing = undefined;
      });
  }

  private async clearAll(): Promise<void> {
    while (this.hasMoreToClear && !this.isClosed) {
      this.hasMoreToClear = false;
      if (await this.engine.write("uploads", clearSome)) this.hasMoreToClear = true;
      await sleep(PAUSE_MS);
    }
  }
}

/** False if none of them has a lease. */
async function setExpiry(db: Db, ids: string[], expires_ms: Expression<number> | 0 | null): Promise<boolean> {
  const leased = db.updateTable("uploads").where("id", "in", ids).where("expires_ms", ">", 0);
  return (await leased.set({ expires_ms }).executeTakeFirstOrThrow()).numUpdatedRows > 0;
}

/** False if there was nothing to clear. */
async function clearSome(db: Db): Promise<boolean> {
  const upload = await db.selectFrom("uploads").select("id").where("expires_ms", "=", 0).limit(1).executeTakeFirst();
  if (!upload) return false;
  const last = db.selectFrom("pieces").select(db.fn.max("number").as("last")).where("upload", "=", upload.id);
  const { numDeletedRows } = await db
    .deleteFrom("pieces")
    .where("upload", "=", upload.id)
    .where("number", ">", sql<number>`${last} - ${PIECES_AT_ONCE}`)
    .executeTakeFirstOrThrow();
  if (numDeletedRows === 0n) await db.deleteFrom("uploads").where("id", "=", upload.id).execute();
  return true;
}

function warn(error: Error): void {
  console.warn(`Unused pieces will be cleared away later. ${error.message}`);
}
