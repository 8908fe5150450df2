import { parseArgs } from "node:util";
import { usageFailure } from "../result.js";

const OPTIONS = { project: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } } as const;

export interface DevArguments {
  /** The module that starts the server, as source or compiled. */
  readonly entry: string | undefined;
  /** A tsconfig file, or the folder of one. */
  readonly project: string;
  readonly nodeOptions: readonly string[];
  readonly help: boolean;
}

export function parseDevArguments(args: readonly string[]): DevArguments {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const { values, positionals } = parse(args.slice(0, end));
  if (positionals.length > 1) throw usageFailure(`dev takes one entry module, not ${positionals.join(" and ")}.`);
  const nodeOptions = args.slice(end + 1);
  // Node would take such a word for the module to run.
  const word = nodeOptions.find((option) => !/^--?\w/.test(option));
  if (word !== undefined)
    throw usageFailure(`"${word}" is not an option of Node. After --, write each as --name or --name=value.`);
  return { entry: positionals[0], project: values.project ?? ".", nodeOptions, help: values.help === true };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const advice = " Node's options go after --, as in: guernsey dev -- --inspect";
    throw usageFailure((error as Error).message.replace(/\.? To specify a positional.*/s, `.${advice}`));
  }
}
