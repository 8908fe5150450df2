import assert from "node:assert/strict";
import { atMost, median } from "./harness.mjs";

const ROUNDS = 21;

const fill = (unit) => unit.repeat(12_000 / unit.length);
const list = (member) => Array.from({ length: 12_000 / (member(1000).length + 1) }, (_, n) => member(1000 + n)).join();

/** Each round's input differs by `n`, so that no cache answers it. */
const INPUTS = [
  ["a short request, for comparison", 200, (n) => [`/items/${n}`]],
  ["12 kB of hyphens that {a}-{b}-{c}.json refuses", 404, (n) => [`/reports/${n}${fill("-")}`]],
  ["12 kB of hyphens that {a}-{b}-{c}.json matches", 200, (n) => [`/reports/${n}${fill("-")}.json`]],
  ["12 kB of Accept, in other types", 406, (n) => ["/items/a", { accept: `a/${n},${list((m) => `a/b${m};q=0.5`)}` }]],
  ["12 kB of Accept, in wildcards", 200, (n) => ["/items/a", { accept: `a/${n};q=0,${fill("*/*,")}` }]],
  ["12 kB of Accept, in refusals", 200, (n) => ["/items/a", { accept: `a/${n},${fill("*/*,a/b;q=0,")}` }]],
  ["12 kB of Accept, in open quotes", 200, (n) => ["/items/a", { accept: `*/*,a/${n};b=${fill('"\\')}` }]],
  [
    "12 kB of If-None-Match, in tags",
    304,
    (n) => ["/items/a", { "if-none-match": `${list((m) => `"${n}${m}"`)},"v1"` }],
  ],
  ["12 kB of If-None-Match, in open quotes", 200, (n) => ["/items/a", { "if-none-match": `${n}${fill(',"a')}` }]],
];

/** Times whole round trips, so each figure is an upper bound on the server's share. */
export async function longInput({ send }) {
  for (const [what, status, input] of INPUTS) {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const request = input(round);
      const start = performance.now();
      const answer = await send("GET", ...request);
      times.push(performance.now() - start);
      assert.equal(answer.status, status, what);
    }
    atMost(20, median(times), `median ms for ${what}`);
  }
}
