import type { ContenderName } from "./contenders.js";
import type { Sample } from "./load.js";
import { WORKLOADS } from "./workloads.js";

/** One round's figures for one contender; `samples` is in the order of the workloads. */
export interface Result {
  readonly samples: Sample[];
  readonly startMilliseconds: number;
}
export type Round = Map<ContenderName, Result>;

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

function withSpread(values: number[], digits = 2): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return `${middle} (${least}–${most})`;
}

function table(title: string, head: string[], rows: string[][]): string {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return `${title}\n\n${lines.join("\n")}\n`;
}

/** Markdown tables. Each ratio is taken within a round, and shown as the rounds' median with their range. */
export function report(rounds: Round[]): string {
  const names = [...(rounds[0]?.keys() ?? [])];
  const others = names.filter((name) => name !== "fastify");
  const results = (name: ContenderName): Result[] => rounds.map((round) => round.get(name) as Result);
  const series = (name: ContenderName, figure: keyof Sample, workload: number): number[] =>
    results(name).map(({ samples }) => (samples[workload] as Sample)[figure]);
  const ratios = (over: ContenderName, under: ContenderName, figure: keyof Sample): string[] => {
    const columns = WORKLOADS.map((_, workload) =>
      series(over, figure, workload).map((value, round) => value / (series(under, figure, workload)[round] as number)),
    );
    const mean = columns.reduce((product, column) => product * median(column), 1) ** (1 / columns.length);
    return [...columns.map((column) => withSpread(column)), mean.toFixed(2)];
  };
  const head = ["", ...WORKLOADS.map(({ name }) => name), "geometric mean"];
  const pairs: [ContenderName, ContenderName][] = [
    ["nest", "guernsey"],
    ["hono", "guernsey"],
    ["routing-controllers", "guernsey"],
    ["nest-request-scope", "guernsey-request-scope"],
    ["guernsey-large", "guernsey"],
  ];
  const absolute = (name: ContenderName): string[] => [
    ...WORKLOADS.map((_, workload) => median(series(name, "cpu", workload)).toFixed(1)),
    withSpread(
      results(name).map(({ samples }) => Math.max(...samples.map(({ rss }) => rss)) / 1e6),
      0,
    ),
    withSpread(
      results(name).map(({ startMilliseconds }) => startMilliseconds),
      0,
    ),
  ];
  return [
    table(
      "Fastify's CPU time per request ÷ the contender's (higher is better)",
      head,
      others.map((name) => [name, ...ratios("fastify", name, "cpu")]),
    ),
    table(
      "Throughput ÷ Fastify's (higher is better)",
      head,
      others.map((name) => [name, ...ratios(name, "fastify", "throughput")]),
    ),
    table(
      "p99 latency ÷ Fastify's (lower is better)",
      head,
      others.map((name) => [name, ...ratios(name, "fastify", "p99")]),
    ),
    table(
      "CPU time per request, one ÷ the other",
      head,
      pairs
        .filter((pair) => pair.every((name) => names.includes(name)))
        .map(([over, under]) => [`${over} ÷ ${under}`, ...ratios(over, under, "cpu")]),
    ),
    table(
      "Microseconds of CPU time per request, memory and start-up",
      [...head.slice(0, -1), "peak RSS, MB", "start-up, ms"],
      names.map((name) => [name, ...absolute(name)]),
    ),
  ].join("\n");
}
