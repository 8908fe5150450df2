import type { Blob } from "node:buffer";
import type { BigIntStats } from "node:fs";
import { open, stat } from "node:fs/promises";

const PIECE = 256 * 1024;

/** Gives the bytes from `start` up to, but not including, `end`: as a Node stream, a web stream or a generator. */
type Slicer = (start: number, end: number) => AsyncIterable<Uint8Array> | Promise<AsyncIterable<Uint8Array>>;

/**
 * Content of a known size, of which any part can be streamed. It serves ranges, and a HEAD or a 304 reads none of it.
 * `end` is exclusive, and a slice of another length fails.
 *
 * @example
 * return new SliceableEntity(object.size, (start, end) => bucket.read(object.key, start, end));
 */
export class SliceableEntity {
  readonly size: number;
  readonly slice: Slicer;

  constructor(size: number, slice: Slicer) {
    if (!Number.isSafeInteger(size) || size < 0) {
      throw new RangeError(`A SliceableEntity's size is a whole number of bytes, not the ${typeof size} ${size}`);
    }
    this.size = size;
    this.slice = slice;
  }

  /** A file of any size, as it is now. It is open only while it is sent, and fails if it has changed by then. */
  static async ofFile(path: string | URL): Promise<SliceableEntity & { readonly lastModified: Date }> {
    const stats = await stat(path, { bigint: true });
    if (!stats.isFile()) throw new Error(`${path} is not a regular file`);
    const entity = new SliceableEntity(Number(stats.size), (start, end) => readFile(path, stats, start, end));
    return Object.assign(entity, { lastModified: stats.mtime });
  }
}

async function* readFile(path: string | URL, was: BigIntStats, start: number, end: number): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    for (let position = start; position < end; ) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE, end - position));
      const { bytesRead } = await file.read(piece, 0, piece.length, position);
      // After the read, so that no byte of another version is sent.
      const { ino, size, mtimeNs } = await file.stat({ bigint: true });
      if (bytesRead === 0 || ino !== was.ino || size !== was.size || mtimeNs !== was.mtimeNs) {
        throw new Error(`${path} has changed since its response began`);
      }
      position += bytesRead;
      yield piece.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** A file's `stream()` that is cancelled keeps its descriptor until the next garbage collection. Slices keep none. */
export function sliceableOf(blob: Blob): SliceableEntity {
  return new SliceableEntity(blob.size, async function* (start, end) {
    for (let position = start; position < end; position += PIECE) {
      yield new Uint8Array(await blob.slice(position, Math.min(position + PIECE, end)).arrayBuffer());
    }
  });
}
