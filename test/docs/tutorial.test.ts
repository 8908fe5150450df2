import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "../deploy/dev-process.js";
import { link } from "../deploy/linked-project.js";
import { env, Project } from "../newcomer/project.js";
import { readPage } from "../support/markdown.js";
import { findProgram, freePort } from "../support/programs.js";
import { asShown, stepsOf } from "./tutorial-steps.js";

/** The workspace that has each package which the page installs. */
const WORKSPACES = {
  guernsey: "test",
  fastify: ".",
  tsyringe: ".",
  "reflect-metadata": ".",
  zod: "test",
  kysely: "examples/storage",
  libsql: "examples/storage",
  typescript: ".",
  "@types/node": ".",
};

/**
 * What `guernsey dev` does after a save. Left to watch, it may build between two files of one step, and nothing tells
 * which of its restarts is the last.
 */
const RESTART = "node_modules/.bin/tsc --singleThreaded && exec node dist/main.js";

const SHELL_ENV = {
  ...env,
  NO_COLOR: "1",
  no_proxy: "localhost",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
  NODE_OPTIONS: "--test-reporter=spec", // as at a terminal
};

test.skipIf(!findProgram("curl"))("each step of the tutorial gives its answer", { timeout: 300_000 }, async () => {
  const home = new Project();
  onTestFinished(() => home.remove());
  const page = readPage("docs/tutorial.md").replaceAll("3000", String(await freePort()));
  const terminal = new Terminal(home);
  const installed = [];
  let server: Running | undefined;

  for (const { files, command, answer } of stepsOf(page)) {
    const project = new Project(terminal.folder).write(files);
    if (server && Object.keys(files).length > 0) {
      await server.interrupt();
      server = await terminal.serve(RESTART);
      expect(server.output).toMatch(/^Listening on .*\n$/);
    }

    if (command.startsWith("npm install ")) {
      const packages = command.split(" ").filter((word, index) => index > 1 && word !== "--save-dev");
      installed.push(...packages.map((word) => install(project, word)));
    } else if (command === "npx guernsey dev") {
      server = await terminal.serve(command);
      expect(asShown(server.output, answer), command).toBe(answer);
    } else {
      const output = await terminal.run(command);
      if (answer !== undefined) expect.soft(asShown(output, answer), command).toBe(answer);
    }
  }

  expect(installed.sort()).toEqual(Object.keys(WORKSPACES).sort());
});

/** Links what a word of `npm install` names, with its programs, and gives the package's name. */
function install(project: Project, word: string): string {
  const [name, version = ""] = word.replace("git+file:///path/to/", "").split(/(?!^)@/);
  expect(Object.keys(WORKSPACES)).toContain(name);
  link(project, name, WORKSPACES[name]);
  const modules = join(project.folder, "node_modules");
  const manifest = JSON.parse(readFileSync(join(modules, name, "package.json"), "utf8"));
  if (version) expect(manifest.version.slice(0, version.length + 1), word).toBe(`${version}.`);
  mkdirSync(join(modules, ".bin"), { recursive: true });
  for (const [program, path] of Object.entries<string>(manifest.bin ?? {})) {
    symlinkSync(join(modules, name, path), join(modules, ".bin", program));
  }
  return name;
}

class Running {
  output = "";
  readonly closed: Promise<unknown[]>;

  constructor(readonly child: ChildProcess) {
    this.closed = once(child, "close");
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        this.output += text;
      });
    }
  }

  get hasEnded() {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }

  /** Ctrl-C. */
  async interrupt() {
    if (!this.hasEnded) process.kill(-this.child.pid, "SIGINT");
    await this.closed;
  }
}

/** Runs each command in bash, with the folder and the variables that the one before has left. */
class Terminal {
  folder: string;
  private readonly state: string;

  constructor(home: Project) {
    // curl shows its progress when it does not write to a terminal.
    home.write({ variables: "", ".curlrc": "no-progress-meter\n" });
    this.folder = home.folder;
    this.state = home.folder;
  }

  private start(command: string): Running {
    const options = { cwd: this.folder, env: { ...SHELL_ENV, CURL_HOME: this.state }, detached: true };
    const running = new Running(spawn("bash", ["-c", command], options));
    onTestFinished(() => running.interrupt());
    return running;
  }

  /** Waits until the server listens, or will not. */
  async serve(command: string): Promise<Running> {
    const server = this.start(command);
    const hasSettled = () => server.hasEnded || /Listening on .*\n|Waiting for a change/.test(server.output);
    await eventually(() => expect(hasSettled(), server.output).toBe(true));
    if (server.hasEnded) await server.closed;
    return server;
  }

  async run(command: string): Promise<string> {
    const [variables, folder] = [join(this.state, "variables"), join(this.state, "folder")];
    const running = this.start(`set -a; . "${variables}"; ${command} && export -p >"${variables}" && pwd >"${folder}"`);
    const [code] = await running.closed;
    expect(code, `${command}\n${running.output}`).toBe(0);
    this.folder = readFileSync(folder, "utf8").trim();
    return running.output;
  }
}
