import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { watchProject } from "./compiler.js";
import { findEntry } from "./entry.js";
import type { KeptProcess } from "./kept-process.js";
import { outputOf, type Project, readProject } from "./project.js";
import { say } from "./say.js";
import type { Server } from "./server.js";
import { StaleOutput } from "./stale-output.js";

interface Layout {
  readonly tsconfigText: string;
  readonly project: Project;
  readonly entry: string;
}

/** Keeps the compiler running, and decides what follows from each of its builds. */
export class Builds {
  readonly #staleOutput = new StaleOutput();
  #layout: Layout;
  #compiler: KeptProcess | undefined;
  #isFirstBuild = true;
  #isClosed = false;

  /** Throws if there is nothing to compile or to run. */
  constructor(
    private readonly tsconfig: string,
    private readonly namedEntry: string | undefined,
    private readonly cwd: string,
    private readonly server: Server,
  ) {
    this.#layout = this.#readLayout();
  }

  /** Gives how the compiler ended, if it does so by itself. */
  async watch(): Promise<string | undefined> {
    while (!this.#isClosed) {
      say(`Compiling ${relative(this.cwd, this.tsconfig)}`);
      this.#staleOutput.noteSources(this.#layout.project);
      this.#isFirstBuild = true;
      this.#compiler = watchProject(this.#layout.project, this.cwd, {
        started: () => this.server.holdBack(),
        wrote: (file) => this.#staleOutput.noteOutput(file),
        finished: (errors) => {
          this.#finished(errors).catch((error: Error) => say(error.message));
          this.#isFirstBuild = false;
        },
      });
      const { how } = await this.#compiler.ended;
      if (how !== undefined) return how;
    }
    return undefined;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#compiler?.stop();
  }

  async #finished(errors: number): Promise<void> {
    if (errors > 0) {
      const meanwhile = this.server.isRunning ? "The last good build is still running." : "Waiting for a change.";
      return say(`${errors} ${errors === 1 ? "error" : "errors"}. ${meanwhile}`);
    }
    const { project, entry } = this.#layout;
    if (this.#needsNewCompiler()) {
      this.#layout = this.#readLayout();
      await this.#compiler?.stop();
    } else if (existsSync(entry)) {
      this.#staleOutput.remove(project);
      await this.server.restart(entry);
    } else {
      const remedy = 'Set "rootDir" in the tsconfig file, and delete any .tsbuildinfo file';
      say(`TypeScript has not written ${relative(this.cwd, entry)}. ${remedy}.`);
    }
  }

  /** A watching compiler writes only the modules that have changed, even if the rest are gone or belong elsewhere. */
  #needsNewCompiler(): boolean {
    const { tsconfigText, project, entry } = this.#layout;
    if (readFileSync(this.tsconfig, "utf8") !== tsconfigText) return true;
    const isUnwritten = (source: string): boolean => existsSync(source) && !existsSync(outputOf(project, source));
    return !this.#isFirstBuild && (!existsSync(entry) || project.sources.some(isUnwritten));
  }

  #readLayout(): Layout {
    const tsconfigText = readFileSync(this.tsconfig, "utf8");
    const project = readProject(this.tsconfig);
    return { tsconfigText, project, entry: findEntry(project, this.namedEntry, this.cwd) };
  }
}
