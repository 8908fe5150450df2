import { EntityTags } from "guernsey";
import type { Engine } from "./engine.js";
import { inRuns, PIECE, readPieces } from "./pieces.js";
import type { Stored } from "./queries.js";
import type { Uploads } from "./uploads.js";

/** What one transaction stores, and so what an upload holds in memory. */
const RUN = 4 * PIECE;

export interface Content {
  mimeType: string;
  bytes: AsyncIterable<Uint8Array>;
  /** The size, if it is known beforehand. Without it, a large item has to be read back for its digest. */
  expectedSize?: number;
}

export interface Received extends Stored {
  size: number;
  digest: string;
}

/** Takes the bytes in, where no reader sees them, and calls `commit`. Pieces that it does not keep are cleared away. */
export async function receive<T>(
  engine: Engine,
  uploads: Uploads,
  { mimeType, bytes, expectedSize = 0 }: Content,
  commit: (received: Received) => Promise<T>,
): Promise<T> {
  // The tag of `add(mimeType).add(bytes)`, as in version 1. It puts the size before the bytes.
  const tagOf = (size: number) => EntityTags.builder().add(mimeType).update(`${size}:`);
  let tag = tagOf(expectedSize);
  let size = 0;
  let upload: string | undefined;
  try {
    for await (const run of inRuns(bytes, RUN)) {
      if (size === 0 && run.length <= PIECE) {
        const digest = tagOf(run.length).update(run).build().value;
        return await commit({ size: run.length, digest, small: run, upload: null });
      }
      upload ??= await uploads.begin();
      await uploads.append(upload, size, run);
      tag.update(run);
      size += run.length;
    }
    if (size !== expectedSize) {
      tag = tagOf(size);
      for await (const piece of readPieces(engine, upload as string, 0, size)) tag.update(piece);
    }
    const result = await commit({ size, digest: tag.build().value, small: new Uint8Array(), upload: upload as string });
    uploads.finish(upload as string);
    return result;
  } catch (error) {
    if (upload) await uploads.abandon(upload);
    throw error;
  }
}
