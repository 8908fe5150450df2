import { setImmediate } from "node:timers/promises";
import { sql } from "kysely";
import { type Bytes, type Db, type Engine, toBytes } from "./engine.js";

/** Part of the format: every piece but an upload's last has this size. An item that is no larger has no pieces. */
export const PIECE = 256 * 1024;

/** Stores `bytes` as an upload's pieces from the offset `start`, which is where a piece begins. */
export async function insertPieces(db: Db, upload: string, start: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; at += PIECE) {
    const piece = { upload, number: (start + at) / PIECE, bytes: bytes.subarray(at, at + PIECE) };
    await db.insertInto("pieces").values(piece).execute();
  }
}

/**
 * An upload's bytes from `start` up to `end`. Each piece has a transaction of its own, so a slow reader holds nothing.
 * Pieces never change; they can only be gone.
 */
export async function* readPieces(
  engine: Engine,
  upload: string,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  for (let at = start; at < end; ) {
    const skipped = at % PIECE;
    const length = Math.min(PIECE - skipped, end - at);
    const piece = await engine.read((db) =>
      db
        .selectFrom("pieces")
        .select(sql<Bytes>`substr(bytes, ${skipped + 1}, ${length})`.as("bytes"))
        .where("upload", "=", upload)
        .where("number", "=", Math.floor(at / PIECE))
        .executeTakeFirst(),
    );
    if (!piece) throw new Error("The item was replaced or deleted while it was being read");
    yield toBytes(piece.bytes);
    at += length;
    // SQLite never waits, so other requests would not get their turn.
    if (at < end) await setImmediate();
  }
}

/** Regroups a stream into runs of `size` bytes and a shorter last one, which may be empty. Each overwrites the one before. */
export async function* inRuns(chunks: AsyncIterable<Uint8Array>, size: number): AsyncGenerator<Uint8Array> {
  let run = Buffer.alloc(0);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let taken = 0; taken < chunk.length; ) {
      // It grows with need, since most items are small.
      if (filled === run.length) run = Buffer.concat([run], Math.min(2 * filled + chunk.length, size));
      const part = chunk.subarray(taken, taken + run.length - filled);
      run.set(part, filled);
      taken += part.length;
      filled = (filled + part.length) % size;
      if (filled === 0) yield run;
    }
  }
  yield run.subarray(0, filled);
}
