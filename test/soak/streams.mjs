import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { pipeline } from "node:stream/promises";
import { answerTo, atMost, download, GIB } from "./harness.mjs";

const CHUNK = 65_536;

/** Streams 1 GiB up, 1 GiB down and a 1 GiB file down, and checks every byte. */
export async function streams({ open, measure }) {
  const report = async (what) => atMost(150, (await measure()).peakRss / 1e6, `peak RSS in MB ${what}`);
  await report("at rest");

  const sent = createHash("sha256");
  const upload = open("POST", "/items/big");
  const answer = answerTo(upload);
  await pipeline(function* () {
    for (let index = 0; index < GIB / CHUNK; index++) {
      const chunk = Buffer.alloc(CHUNK, index);
      sent.update(chunk);
      yield chunk;
    }
  }, upload);
  const digest = sent.digest("hex");
  assert.deepEqual(await answer, { status: 200, text: digest });
  await report("after 1 GiB up");

  assert.equal(await download(open("GET", `/stream?chunks=${GIB / CHUNK}`)), digest);
  await report("after 1 GiB down");

  const zeros = createHash("sha256");
  const zero = Buffer.alloc(CHUNK);
  for (let size = 0; size < GIB; size += CHUNK) zeros.update(zero);
  assert.equal(await download(open("GET", "/file")), zeros.digest("hex"));
  await report("after a 1 GiB file down");
}
