import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, test, vi } from "vitest";
import { eventually, startDev, stopAll } from "./dev-process.js";
import { link, linkedHome, TYPESCRIPT } from "./linked-project.js";

vi.setConfig({ testTimeout: 180_000 });

const home = linkedHome();
afterAll(stopAll);

const main = (word, more = "") => ({
  "src/main.ts": `declare const require: any, process: any;
    require("node:http").createServer((_: any, response: any) => response.end("${word} " + process.pid))
      .listen(process.env.PORT, "localhost");
    ${more}`,
});
const BROKEN = main("broken", "const text: string = 1;");
const SLOW_TO_END = 'process.on("SIGTERM", () => process.stderr.write("ending"));';

describe.concurrent.each([5, 7])("with TypeScript %i", (version) => {
  async function running(more = "", { references = undefined } = {}) {
    const compilerOptions = { types: [], lib: ["es5"], skipLibCheck: true };
    const project = home.child(main("one", more), { type: "commonjs", compilerOptions });
    if (references) {
      const settings = JSON.parse(readFileSync(join(project.folder, "tsconfig.json"), "utf8"));
      const lib = { compilerOptions: { ...settings.compilerOptions, composite: true } };
      project.write({ "tsconfig.json": { ...settings, include: ["src"], references }, "lib/tsconfig.json": lib });
      project.write({ "lib/src/index.ts": "export {};" });
    }
    link(project, "typescript", TYPESCRIPT[version]);
    const dev = await startDev(project);
    await dev.serves("one");
    return { project, dev };
  }

  test("a file that is empty while an editor saves it does not cost the running server", async () => {
    const { project, dev } = await running();
    const before = await dev.get();
    project.write({ "src/main.ts": "" });
    await sleep(600);
    project.write(BROKEN);
    await dev.prints("guernsey: 1 error.");
    expect(dev.output).toContain("The last good build is still running.");
    expect(await dev.get()).toBe(before);
  });

  test("a file that stays empty is run in the end", async () => {
    const { project, dev } = await running();
    project.write({ "src/main.ts": "" });
    await dev.prints("The server exited with 0.");
  });

  test("a good build is run though a bad one follows while the old server ends", async () => {
    const { project, dev } = await running(SLOW_TO_END);
    project.write(main("two"));
    await dev.prints("ending");
    project.write(BROKEN);
    await dev.prints("guernsey: 1 error.");
    await vi.waitFor(async () => expect(await dev.get()).toContain("two"), { timeout: 30_000, interval: 50 });
  });

  /** Makes saves of which the command learns all at once, as it does of quick ones. The last is broken. */
  async function inOneBreath({ project, dev }, good, isBuilt) {
    dev.child.kill("SIGSTOP");
    try {
      project.write(good);
      await eventually(() => expect(readFileSync(join(project.folder, "dist/main.js"), "utf8")).toSatisfy(isBuilt));
      project.write(BROKEN);
      await sleep(2000);
    } finally {
      dev.child.kill("SIGCONT");
    }
  }

  test("a good build is run though a bad one follows before it has settled", async () => {
    const started = await running();
    await inOneBreath(started, main("two"), (code) => code.includes("two"));
    await started.dev.prints("1 error. The last good build is still running.");
    await started.dev.serves("two");
  });

  test("it does not say that a build is running when the only good one left is empty", async () => {
    const started = await running(SLOW_TO_END);
    started.project.write(main("two"));
    await started.dev.prints("ending");
    await inOneBreath(started, { "src/main.ts": "" }, (code) => !code.includes("listen"));
    await started.dev.prints("1 error.");
    const isSaidToRun = started.dev.output.includes("still running");
    // The old server's two seconds may have ended before the command heard of the saves.
    expect(isSaidToRun).toBe(started.dev.output.match(/Starting/g).length > 1);
  });

  test("the last good build keeps the module whose source a bad change has removed", async () => {
    const { project, dev } = await running(SLOW_TO_END);
    project.write({
      "src/word.ts": "export const word = 1;",
      ...main("two", 'import { word } from "./word.js"; word;'),
    });
    await dev.prints("ending");
    rmSync(join(project.folder, "src/word.ts"));
    await dev.prints("guernsey: 1 error.");
    await dev.serves("two");
    expect(dev.output.match(/Compiling/g)).toHaveLength(1);
  });

  test("what a bad build of several projects has written is not run", async () => {
    const { project, dev } = await running(SLOW_TO_END, { references: [{ path: "lib" }] });
    project.write(main("two"));
    await dev.prints("ending");
    project.write(BROKEN);
    await eventually(() => expect(dev.output).toMatch(/1 error.*was killed|was killed.*1 error/s));
    await sleep(1000);
    expect(await dev.get().catch(() => "nothing")).not.toContain("broken");
  });
});
