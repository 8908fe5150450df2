import { readdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { recordOf } from "../decorators/records.js";
import type { Class } from "../support/classes.js";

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
  const modules: object[] = [];
  for (const file of await modulesIn(isUrl ? fileURLToPath(directory) : resolve(directory))) {
    modules.push(await import(pathToFileURL(file).href));
  }
  return classesIn(modules);
}

export function classesIn(modules: readonly object[]): Scanned {
  // A CommonJS module's exports may be only under `default`.
  const defaults = modules
    .map((module) => (module as { default?: unknown }).default)
    .filter((value) => typeof value === "object" && value);
  const exported = [...modules, ...defaults].flatMap((exports) => Object.values(exports as object));
  const classes = [...new Set(exported)].filter((value): value is Class => typeof value === "function");
  return {
    resources: classes.filter((type) => recordOf(type)?.own.path !== undefined),
    providers: classes.filter((type) => recordOf(type)?.own.provider),
  };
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
