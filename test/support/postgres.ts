import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { findProgram, freePort } from "./programs.js";
import { oncePerRun, quickFolder } from "./run-folder.js";

const DEBIAN = "/usr/lib/postgresql";
const initdb = findProgram("initdb", existsSync(DEBIAN) ? readdirSync(DEBIAN).map((v) => join(DEBIAN, v, "bin")) : []);

/** Without PostgreSQL's programs, the tests that need them are skipped. */
export const hasPostgres = initdb !== undefined;

// Only processes crash here, so no page is torn and none needs a sync. Nothing lives long enough to need a vacuum.
const FOR_TESTS = ["--full-page-writes=off", "--autovacuum=off", "--shared-buffers=16MB"];
const SETTINGS = ["--fsync=off", ...(process.env.GUERNSEY_TEST_RUN ? FOR_TESTS : [])];

export interface Postgres {
  /** Makes an empty database and gives its URL. `options` ends the CREATE DATABASE statement. */
  createDatabase(options?: string): Promise<string>;
  /** "fast" is an orderly shutdown; "immediate" is a crash, which the next `start` has to recover from. */
  stop(mode?: "fast" | "immediate"): Promise<void>;
  /** Starts it again after `stop`, with the same port and data. */
  start(): Promise<void>;
  /** Stops it and removes its data. */
  destroy(): Promise<void>;
}

/** Starts a PostgreSQL cluster of its own, in a temporary folder and on loopback. */
export async function startPostgres(): Promise<Postgres> {
  if (!initdb) throw new Error("PostgreSQL is not installed: skip the test unless hasPostgres");
  const program = (name: string) => join(dirname(realpathSync(initdb)), name);
  const folder = mkdtempSync(join(quickFolder(), "guernsey-postgres-"));
  const account = serverAccount();
  if (account) chownSync(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder, env: { LC_ALL: "C" } };
  const run = (name: string, ...args: string[]) => promisify(execFile)(program(name), args, options);

  const initialise = () =>
    run("initdb", "-D", folder, "-U", "postgres", "--auth=trust", "--encoding=UTF8", "--no-sync");
  if (process.env.GUERNSEY_TEST_RUN) {
    // A copy costs a tenth of what initdb does.
    const pristine = await oncePerRun("initdb", (draft) => initialise().then(() => copy(folder, draft)));
    if (!existsSync(join(folder, "PG_VERSION"))) await copy(pristine, folder);
  } else await initialise();
  // The default since version 15 writes each page of the template to the log.
  const strategy = Number(readFileSync(join(folder, "PG_VERSION"), "utf8")) >= 15 ? "strategy file_copy" : "";
  const port = await freePort();
  const urlOf = (database: string) => `postgres://postgres@127.0.0.1:${port}/${database}`;
  let databases = 0;
  let signalAndWait: ((signal: NodeJS.Signals) => Promise<unknown>) | undefined;

  const postgres: Postgres = {
    async start() {
      const args = ["-D", folder, "-h", "127.0.0.1", "-p", String(port), "-k", "", ...SETTINGS];
      const server = spawn(program("postgres"), args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
      const quit = () => server.kill("SIGQUIT");
      process.once("exit", quit);
      const exited = once(server, "close").finally(() => process.off("exit", quit));
      signalAndWait = (signal) => {
        server.kill(signal);
        return exited;
      };
      let log = "";
      await new Promise<void>((resolve, reject) => {
        server.stderr.on("data", (text) => {
          log = (log + text).slice(-10_000);
          if (log.includes("ready to accept connections")) resolve();
        });
        exited.then(() => reject(new Error(`PostgreSQL did not start:\n${log}`)), reject);
      });
    },
    async stop(mode = "fast") {
      await signalAndWait?.(mode === "fast" ? "SIGINT" : "SIGQUIT");
    },
    async createDatabase(settings = "") {
      const name = `test_${++databases}`;
      const client = new pg.Client(urlOf("postgres"));
      await client.connect();
      await client.query(`create database ${name} ${strategy} ${settings}`).finally(() => client.end());
      return urlOf(name);
    },
    async destroy() {
      await postgres.stop("immediate");
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await postgres.start();
  return postgres;
}

/** With owners and modes, which PostgreSQL checks. */
const copy = (from: string, to: string) => promisify(execFile)("cp", ["-Rp", `${from}/.`, to]);

/** PostgreSQL and PgBouncer refuse to run as root. */
export function serverAccount(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}
