import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { env, NOTES_ANSWERS, README_EXAMPLE, README_TSCONFIG, tryNotes } from "../newcomer/project.js";
import { codeBlocks, ROOT } from "../support/markdown.js";
import { findProgram } from "../support/programs.js";
import { linkedHome } from "./linked-project.js";

/** Where .ci/run puts the binaries: npm picks the package for this platform. */
function installed(scope, below = "") {
  const folder = join(ROOT, "test/.runtimes/node_modules", scope);
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name, below)) : [];
}

const PROGRAMS = { bun: findProgram("bun", installed("@oven", "bin")), deno: findProgram("deno", installed("@deno")) };
const COMMANDS = codeBlocks("docs/deploying.md", "sh").flatMap(({ code }) => code.split("\n"));

const home = linkedHome();
const caches = { DENO_DIR: join(home.folder, ".deno"), BUN_RUNTIME_TRANSPILER_CACHE_PATH: join(home.folder, ".bun") };
const settings = { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", ...caches };
const before = { ...env };
Object.assign(env, settings);
afterAll(() => {
  for (const name of Object.keys(settings)) env[name] = before[name];
});

const project = home.write({
  "package.json": { type: "module" },
  "tsconfig.json": README_TSCONFIG,
  "bundle.mjs": codeBlocks("docs/deploying.md", "js")[0].code,
  "src/main.ts": README_EXAMPLE,
  "src/streams.ts": readFileSync(new URL("streams-app.ts", import.meta.url), "utf8"),
});
beforeAll(() => project.run("sh", "-ec", "npx tsc --skipLibCheck; node bundle.mjs"));

describe.each(["bun", "deno"])("%s", (name) => {
  const it = test.skipIf(!PROGRAMS[name]);
  const [, ...words] = COMMANDS.find((line) => line.startsWith(`${name} `)).split(" ");
  const start = (file, ...flags) => project.start(PROGRAMS[name], ...words.slice(0, -1), ...flags, file);
  const readerOf = async (url, signal = undefined) =>
    (await fetch(url, { signal })).body.pipeThrough(new TextDecoderStream()).getReader();

  it.each(["src/main.ts", "dist/main.js", "out/server.mjs"])("runs the README's example as %s", async (file) => {
    expect(await tryNotes(await start(file))).toEqual(NOTES_ANSWERS);
  });

  it("lets one of 20 writers with the same tag win", async () => {
    const url = `${await start("src/main.ts")}/notes/1`;
    const put = async (_, n) =>
      (await fetch(url, { method: "PUT", headers: { "if-match": '"1"' }, body: `${n}` })).status;
    const statuses = await Promise.all(Array.from({ length: 20 }, put));
    expect(statuses.toSorted()).toEqual([204, ...Array(19).fill(412)]);
    expect(await (await fetch(url)).text()).toBe(String(statuses.indexOf(204)));
  });

  it("sends a stream as it is made, and cuts one that fails", async () => {
    const url = `${await start("src/streams.ts")}/streams`;
    const [lines, broken] = [await readerOf(url), await readerOf(`${url}/broken`)];
    expect([(await lines.read()).value, (await broken.read()).value]).toEqual(["first\n", "first\n"]);
    await fetch(`${url}/ring`, { method: "POST" });
    expect([(await lines.read()).value, (await lines.read()).done]).toEqual(["second\n", true]);
    await expect(broken.read()).rejects.toThrow("terminated");
  });

  it("receives a stream, within its limit", async () => {
    const url = `${await start("src/streams.ts")}/streams/count`;
    const send = (size) =>
      fetch(url, { method: "POST", body: new Blob([new Uint8Array(size)]).stream(), duplex: "half" });
    expect(await (await send(3_000_000)).json()).toEqual({ bytes: 3_000_000 });
    expect((await send(4_000_001)).status).toBe(413);
  });

  it("ends an event stream when its client leaves, and when the server closes", async () => {
    const url = `${await start("src/streams.ts")}/streams`;
    const leaving = new AbortController();
    const [first, second] = [await readerOf(`${url}/events`, leaving.signal), await readerOf(`${url}/events`)];
    for (let text = ""; !text.includes("data: hello"); ) {
      const { value, done } = await first.read();
      expect(done).toBe(false);
      text += value;
    }
    leaving.abort();
    await vi.waitFor(async () => expect(await (await fetch(`${url}/left`)).json()).toEqual({ left: 1 }), 10_000);
    await fetch(`${url}/close`, { method: "POST" });
    await expect.poll(async () => (await second.read()).done, { timeout: 10_000 }).toBe(true);
  });

  it("differs from tsc as the manual says, when it compiles the sources itself", async () => {
    const program = (imported, type) => `import { createApp, GET, Path, QueryParam } from "guernsey";
      import { ${imported} } from "./kinds.js";
      @Path("a") class A { @GET read(@QueryParam("n"${type}) n: Count) { return { n }; } }
      console.log(await (await createApp({ resources: [A] })).listen({ port: 0 }));`;
    project.write({
      "own/kinds.ts": "export type Count = number;",
      "own/bare.ts": program("Count", ""),
      "own/marked.ts": program("type Count", ""),
      "own/explicit.ts": program("type Count", ", Number"),
    });
    const flags = name === "deno" ? ["--sloppy-imports"] : [];
    if (name === "deno") await expect(start("own/explicit.ts")).rejects.toThrow("--sloppy-imports");
    await expect(start("own/bare.ts", ...flags)).rejects.toThrow(/SyntaxError.*named 'Count'/);
    await expect(start("own/marked.ts", ...flags)).rejects.toThrow("[unknown-type]");
    expect(await (await fetch(`${await start("own/explicit.ts", ...flags)}/a?n=1`)).json()).toEqual({ n: 1 });
  });
});
