import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { coldStart } from "./cold-start.js";
import { CONTENDERS, Contender, type ContenderName, canPin } from "./contenders.js";
import { CONNECTIONS, generator, measure } from "./load.js";
import { keyOf, type Round, report } from "./report.js";
import { checkAnswers, WORKLOADS } from "./workloads.js";

const { values } = parseArgs({
  options: {
    rounds: { type: "string", default: "7" },
    seconds: { type: "string", default: "1" },
    only: { type: "string", default: "fastify-batched,guernsey,nest,hono" },
  },
});
const names = [...new Set(["fastify", ...values.only.split(",")])] as ContenderName[];
const [roundCount, seconds] = [Number(values.rounds), Number(values.seconds)];
if (!names.every((name) => name in CONTENDERS) || ![roundCount, seconds].every((n) => Number.isInteger(n) && n > 0)) {
  throw new Error(`Usage: benchmark [--rounds 7] [--seconds 1] [--only ${Object.keys(CONTENDERS).join()}]`);
}

/** Each round has new processes and another order, so that neither one lucky compilation nor a drift decides. */
async function runRound(number: number): Promise<Round> {
  const contenders: Contender[] = [];
  try {
    for (const name of names) contenders.push(await Contender.start(name));
    for (const contender of contenders) await checkAnswers(contender);
    const round: Round = new Map(
      contenders.map(({ name, startMilliseconds }) => [name, { samples: new Map(), startMilliseconds }]),
    );
    // Each workload makes V8 discard code of the earlier ones, so all are warmed twice before any is timed.
    for (const contender of contenders)
      for (const connections of [16, 1])
        for (const workload of WORKLOADS) await measure(contender, workload, connections, 1);
    const shift = number % contenders.length;
    const rotated = [...contenders.slice(shift), ...contenders.slice(0, shift)];
    const order = number % 2 === 0 ? rotated : rotated.toReversed();
    for (const connections of CONNECTIONS) {
      for (const workload of WORKLOADS) {
        for (const contender of order) {
          const sample = await measure(contender, workload, connections, seconds);
          round.get(contender.name)?.samples.set(keyOf(workload, connections), sample);
        }
      }
    }
    return round;
  } finally {
    for (const contender of contenders) contender.stop();
  }
}

const rounds: Round[] = [];
while (rounds.length < roundCount) {
  console.error(`Round ${rounds.length + 1} of ${roundCount}`);
  rounds.push(await runRound(rounds.length));
}
const coldStarts: [fastify: number, guernsey: number][] = [];
while (coldStarts.length < 4 * roundCount) {
  coldStarts.push([await coldStart("fastify"), await coldStart("guernsey")]);
  const guernsey = await coldStart("guernsey");
  coldStarts.push([await coldStart("fastify"), guernsey]);
}
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${canPin ? "a core each" : "cores not pinned"}.`,
);
console.log(`${generator}, ${roundCount} rounds of ${seconds} s.\n`);
console.log(report(rounds, coldStarts));
