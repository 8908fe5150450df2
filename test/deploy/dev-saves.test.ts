import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, test, vi } from "vitest";
import { startDev, stopAll } from "./dev-process.js";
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

describe.concurrent.each([5, 7])("with TypeScript %i", (version) => {
  async function running(more = "") {
    const compilerOptions = { types: [], lib: ["es5"], skipLibCheck: true };
    const project = home.child(main("one", more), { type: "commonjs", compilerOptions });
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
    const { project, dev } = await running('process.on("SIGTERM", () => process.stderr.write("ending"));');
    project.write(main("two"));
    await dev.prints("ending");
    project.write(BROKEN);
    await dev.prints("guernsey: 1 error.");
    await vi.waitFor(async () => expect(await dev.get()).toContain("two"), { timeout: 30_000, interval: 50 });
  });
});
