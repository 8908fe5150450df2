import { setImmediate } from "node:timers/promises";
import { sql } from "kysely";
import { type Bytes, type Db, type Engine, toBytes } from "./engine.js";
import { PIECE } from "./pieces.js";
import { type Item, type Slice, selectItem, selectItems, selectStored } from "./queries.js";

const BATCH_ITEMS = 500;
const BATCH_BYTES = 8 * 1024 * 1024;
const BATCH_PIECES = BATCH_BYTES / PIECE;

/**
 * The items whose bytes contain `text` as UTF-8. No index can help, so the database reads a batch at a time, and
 * other requests get their turn in between.
 */
export async function searchItems(engine: Engine, container: string, text: string, slice: Slice): Promise<Item[]> {
  const part = Buffer.from(text);
  const found: Item[] = [];
  for (let after = slice.after; ; await setImmediate()) {
    const { batch, matches } = await engine.read((db) => searchSmall(engine, db, container, after, part));
    if (batch.length === 0) return found;
    for (const item of batch) {
      const match = matches.has(item.name) ? item : item.size > PIECE && (await searchLarge(engine, item, part));
      if (match && found.push(match) === slice.limit) return found;
      after = item.name;
    }
  }
}

/** The next batch of items, and the names of the small ones among them that contain `part`. */
async function searchSmall(
  engine: Engine,
  db: Db,
  container: string,
  after: string,
  part: Buffer,
): Promise<{ batch: Item[]; matches: Set<string> }> {
  let bytes = 0;
  const batch = (await selectItems(db, container, { after, limit: BATCH_ITEMS })).filter(({ size }) => {
    bytes += Math.min(size, PIECE);
    return bytes <= BATCH_BYTES;
  });
  const rows = await db
    .selectFrom("contents")
    .select("name")
    .where("container", "=", container)
    .where("name", ">", after)
    .where("name", "<=", batch.at(-1)?.name ?? after)
    .where(engine.contains(sql.ref("small"), part))
    .execute();
  return { batch, matches: new Set(rows.map(({ name }) => name)) };
}

/** The item as it is now, if it contains `part`. One whose pieces go meanwhile is searched anew. */
async function searchLarge(engine: Engine, key: Item, part: Buffer): Promise<Item | false> {
  for (let searched: string | undefined; ; ) {
    const item = await engine.read(async (db) => {
      const current = await selectItem(db, key);
      return current && { current, ...(await selectStored(db, key)) };
    });
    if (!item) return false;
    const { current, small, upload } = item;
    if (!upload) return Buffer.from(small).includes(part) && current;
    if (upload === searched) throw new Error(`Pieces of "${key.name}" in "${key.container}" are missing`);
    const isFound = await searchPieces(engine, upload, Math.ceil(current.size / PIECE), part);
    if (isFound !== undefined) return isFound && current;
    searched = upload;
  }
}

/** Undefined if pieces are gone. The database searches within each piece, and gives its ends for the seams. */
async function searchPieces(engine: Engine, upload: string, count: number, part: Buffer): Promise<boolean | undefined> {
  const overlap = part.length - 1;
  let before: Uint8Array = new Uint8Array();
  for (let first = 0; first < count; first += BATCH_PIECES) {
    const pieces = await engine.read((db) =>
      db
        .selectFrom("pieces")
        .select([
          sql`${engine.contains(sql.ref("bytes"), part)}`.as("contains"),
          sql<Bytes>`substr(bytes, 1, ${overlap})`.as("head"),
          sql<Bytes>`substr(bytes, ${PIECE - overlap + 1})`.as("tail"),
        ])
        .where("upload", "=", upload)
        .where("number", ">=", first)
        .where("number", "<", first + BATCH_PIECES)
        .orderBy("number")
        .execute(),
    );
    if (pieces.length < Math.min(BATCH_PIECES, count - first)) return undefined;
    for (const { contains, head, tail } of pieces) {
      if (contains || Buffer.concat([before, toBytes(head)]).includes(part)) return true;
      before = toBytes(tail);
    }
    await setImmediate();
  }
  return false;
}
