import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { EXIT, Failure } from "../result.js";
import { outputOf, type Project } from "./project.js";

const USUAL_NAMES = ["main", "server", "index"];

/** The compiled module that starts the server. It need not exist yet. */
export function findEntry(project: Project, named: string | undefined, cwd: string): string {
  const outputs = new Map<string, string>();
  for (const source of project.sources) {
    const output = outputOf(project, source);
    outputs.set(source, output).set(output, output);
  }
  if (named !== undefined) {
    const path = resolve(cwd, named);
    const entry = outputs.get(path);
    if (entry) return entry;
    const problem = existsSync(path)
      ? `${named} is not a module that ${relative(cwd, project.tsconfig)} compiles`
      : `There is no ${named}`;
    throw new Failure(EXIT.broken, `${problem}. Name the module that starts the server, such as src/main.ts.`);
  }
  for (const candidate of candidates(project)) if (outputs.has(candidate)) return outputs.get(candidate) as string;
  const problem = "There is no main.ts, server.ts or index.ts";
  throw new Failure(EXIT.broken, `${problem}. Name the module that starts the server, as in: guernsey dev src/app.ts`);
}

function candidates({ tsconfig, rootDir }: Project): string[] {
  const folder = dirname(tsconfig);
  const usual = [rootDir, join(rootDir, "src")].flatMap((root) =>
    USUAL_NAMES.flatMap((name) => ["ts", "mts", "cts"].map((extension) => join(root, `${name}.${extension}`))),
  );
  return [...wordsOfStartScript(folder).map((word) => resolve(folder, word)), ...usual];
}

/** The last word first, since a module that is preloaded stands before the entry. */
function wordsOfStartScript(folder: string): string[] {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"))
      .scripts.start.split(/[\s"']+/)
      .reverse();
  } catch {
    return [];
  }
}
