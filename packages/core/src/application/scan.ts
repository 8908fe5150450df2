import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { openRecord, recordOf } from "../decorators/records.js";
import { faultError } from "../errors/faults.js";
import { type Class, lineage } from "../support/classes.js";

/** What `scan` finds; spread it into the options. */
export interface Scanned {
  readonly resources: Class[];
  readonly providers: Class[];
}

const MODULE = /\.[cm]?[jt]s$/;
const NOT_SOURCE = /\.(?:d|test|spec)\.[cm]?[jt]s$/;

/**
 * Imports each module in a folder tree, and gives the exported classes that have a `@Path` or `@Provider` of their
 * own. Tests, hidden folders and node_modules are passed over. The module that calls it belongs outside the folder.
 *
 * @example
 * const app = await createApp(await scan(new URL("./resources/", import.meta.url)));
 */
export async function scan(directory: URL | string): Promise<Scanned> {
  const isUrl = directory instanceof URL || directory.startsWith("file:");
  const folder = isUrl ? fileURLToPath(directory) : resolve(directory);
  const isBundled = !/\/(?:application\/scan\.[jt]s|fastify\/dist\/bundle\/runtime\d*\.js)\b/.test(import.meta.url);
  if (isBundled && !existsSync(folder)) throw outsideBundle(folder);
  const modules: object[] = [];
  for (const file of await modulesIn(folder)) modules.push(await load(file));
  const found = classesIn(modules);
  // The folder's modules have decorated their classes with another copy of Guernsey.
  if (isBundled && modules.length > 0 && found.resources.length + found.providers.length === 0)
    throw outsideBundle(folder);
  return found;
}

async function load(file: string): Promise<object> {
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    // Node 20 loads no TypeScript, and later ones no decorators.
    const isUncompiled =
      (error instanceof SyntaxError && !error.message.includes("JSON")) ||
      Object(error).code === "ERR_UNKNOWN_FILE_EXTENSION";
    if (!isUncompiled || !file.endsWith("ts")) throw error;
    const problem = `${file} could not be loaded as it is written (${(error as Error).message})`;
    const remedy = 'Scan the compiled folder, or under Vitest set test.server.deps.inline to ["guernsey"]';
    throw Object.assign(faultError("invalid-option", "scan", problem, remedy), { cause: error });
  }
}

function outsideBundle(folder: string): Error {
  const remedy = 'Bundle with the plugin of "guernsey/esbuild" and call scan directly, or list the classes';
  return faultError("invalid-option", "scan", `it runs in a bundle, which does not hold ${folder}`, remedy);
}

export function classesIn(modules: readonly object[]): Scanned {
  // A CommonJS module's exports may be only under `default`.
  const defaults = modules
    .map((module) => (module as { default?: unknown }).default)
    .filter((value) => typeof value === "object" && value);
  const exported = [...modules, ...defaults].flatMap((exports) => Object.entries(exports as object));
  for (const [name, value] of exported) if (typeof value === "function") seeThroughWrapper(name, value);
  const classes = [...new Set(exported.map(([, value]) => value))].filter(
    (value): value is Class => typeof value === "function",
  );
  return {
    resources: classes.filter((type) => recordOf(type)?.own.path !== undefined),
    providers: classes.filter((type) => recordOf(type)?.own.provider),
  };
}

/** A decorator may put a subclass in a class's place. It is exported under that class's name, and stands for it. */
function seeThroughWrapper(name: string, type: Class): void {
  const [, ...ancestors] = lineage(type);
  const wrapped =
    name === "default" && !type.name ? ancestors[0] : ancestors.find((ancestor) => ancestor.name === name);
  // A class that has the name itself is a subclass of a namesake, unless a wrapper has copied the name and added nothing.
  if (!wrapped || (type.name === name && recordOf(type))) return;
  const { path, provider } = recordOf(wrapped)?.own ?? {};
  if (path !== undefined) openRecord(type).own.path ??= path;
  if (provider) openRecord(type).own.provider = true;
}

export async function modulesIn(folder: string): Promise<string[]> {
  const entries = (await readdir(folder, { withFileTypes: true })).sort((a, b) => (a.name < b.name ? -1 : 1));
  const names = new Set(entries.map(({ name }) => name));
  const files: string[] = [];
  for (const entry of entries) {
    const { name } = entry;
    const isCompiledBeside = name.endsWith("ts") && names.has(name.replace(/ts$/, "js"));
    if (name.startsWith(".") || name === "node_modules") continue;
    if (entry.isDirectory()) files.push(...(await modulesIn(join(folder, name))));
    else if (MODULE.test(name) && !NOT_SOURCE.test(name) && !isCompiledBeside) files.push(join(folder, name));
  }
  return files;
}
