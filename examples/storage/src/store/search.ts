import { setImmediate } from "node:timers/promises";
import { sql } from "kysely";
import type { Db, Engine } from "./engine.js";
import { type Item, type Slice, selectItems } from "./queries.js";

const BATCH_ITEMS = 500;
const BATCH_BYTES = 8 * 1024 * 1024;

/**
 * The items whose bytes contain `text` as UTF-8. No index can help, so the database reads a batch at a time, and
 * other requests get their turn in between.
 */
export async function searchItems(engine: Engine, container: string, text: string, slice: Slice): Promise<Item[]> {
  const containsText = engine.contains(sql.ref("bytes"), Buffer.from(text));
  const found: Item[] = [];

  /** Gives the last name that it looked at, if there was any. */
  async function searchBatch(db: Db, after: string): Promise<string | undefined> {
    const batch = withinBudget(await selectItems(db, container, { after, limit: BATCH_ITEMS }));
    const last = batch.at(-1)?.name;
    if (last === undefined) return undefined;
    const contents = db.selectFrom("contents").select("name").where("container", "=", container);
    const matches = await contents.where("name", ">", after).where("name", "<=", last).where(containsText).execute();
    const names = new Set(matches.map(({ name }) => name));
    found.push(...batch.filter(({ name }) => names.has(name)));
    return last;
  }

  for (let after = slice.after; found.length < slice.limit; await setImmediate()) {
    const last = await engine.read((db) => searchBatch(db, after));
    if (last === undefined) break;
    after = last;
  }
  return found.slice(0, slice.limit);
}

function withinBudget(items: Item[]): Item[] {
  let bytes = 0;
  return items.filter((item, index) => {
    bytes += item.size;
    return index === 0 || bytes <= BATCH_BYTES;
  });
}
