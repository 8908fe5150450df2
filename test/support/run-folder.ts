import { chmodSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Vitest's global set-up: a folder for what the files of one run share. It stays empty until one of them asks. */
export function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "guernsey-run-"));
  const memory = existsSync("/dev/shm") && statfsSync("/dev/shm");
  const quick = mkdtempSync(
    join(memory && memory.bavail * memory.bsize > 2 ** 31 ? "/dev/shm" : tmpdir(), "guernsey-"),
  );
  // PostgreSQL runs under an account of its own.
  chmodSync(quick, 0o755);
  const remove = () => rmSync(folder, { recursive: true, force: true });
  // Also after Ctrl-C, since it takes up memory.
  process.once("exit", () => rmSync(quick, { recursive: true, force: true }));
  Object.assign(process.env, { GUERNSEY_TEST_RUN: folder, GUERNSEY_TEST_DATA: quick });
  project.onTestsRerun(() => {
    remove();
    mkdirSync(folder);
  });
  return remove;
}

/** The folder that `fill` has filled for the first to ask in this run. */
export async function oncePerRun(name: string, fill: (folder: string) => Promise<unknown>): Promise<string> {
  const folder = join(process.env.GUERNSEY_TEST_RUN as string, name);
  if (existsSync(folder)) return folder;
  // Workers that ask at the same moment each fill one, so none waits for another that may have failed.
  const draft = mkdtempSync(`${folder}-`);
  await fill(draft);
  try {
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** For a database's files: memory, if there is room. Outside a run, as in the soak, the data may be large. */
export function quickFolder(): string {
  return process.env.GUERNSEY_TEST_DATA ?? tmpdir();
}
