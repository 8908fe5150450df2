import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, test, vi } from "vitest";
import { folderWith, guernsey } from "../cli/command.js";
import { NOTES_ANSWERS, Project, README_EXAMPLE, README_TSCONFIG, tryNotes } from "../newcomer/project.js";
import { COMMAND, eventually, processesOf, startDev, stopAll } from "./dev-process.js";
import { link, linkedHome, TYPESCRIPT } from "./linked-project.js";

vi.setConfig({ testTimeout: 180_000 });

const home = linkedHome();
afterAll(stopAll);

/** A server without types to load, which compiles and starts at once. */
const plain = (answer, more = "") => `declare const require: any, process: any, __dirname: string;
  require("node:http").createServer((_: any, response: any) => response.end(${answer})).listen(process.env.PORT, "localhost");
  ${more}`;
const QUICK = { types: [], lib: ["es5"], skipLibCheck: true };
const plainProject = (files, compilerOptions = {}) =>
  home.child(files, { type: "commonjs", compilerOptions: { ...QUICK, ...compilerOptions } });

const IGNORES_SIGTERM = 'process.on("SIGTERM", () => {});';
const startsHelper = (code) =>
  `require("node:child_process").spawn(process.execPath, ["-e", '${code} setInterval(() => {}, 1000)', __dirname]);`;

describe.concurrent.each([5, 7])("with TypeScript %i", (version) => {
  const withCompiler = (project) => {
    link(project, "typescript", TYPESCRIPT[version]);
    return project;
  };

  test("the README's project needs no arguments, and lives through a type error and a fault", async () => {
    const compilerOptions = { skipLibCheck: version === 5 };
    const project = withCompiler(home.child({ "src/main.ts": README_EXAMPLE }, { type: "commonjs", compilerOptions }));
    const save = (from, to) => project.write({ "src/main.ts": README_EXAMPLE.replace(from, to) });
    const dev = await startDev(project);
    await dev.serves("Buy milk", "/notes/1");
    expect(await tryNotes(`http://localhost:${dev.port}`)).toEqual(NOTES_ANSWERS);
    expect(processesOf(project).join()).toContain(`typescript@${version}.`);

    save("write(text: string)", "write(text: number)");
    await dev.prints("error TS2322: Type 'number' is not assignable to type 'string'");
    await dev.prints("1 error. The last good build is still running.");
    expect(await dev.get("/notes/1")).toBe("Tea");

    save('"{id}"', '":id"');
    await dev.prints("Write {id} for a variable, not :id");
    await dev.prints("The server exited with 1. Waiting for a change.");

    save("Buy milk", "Buy eggs");
    await dev.serves("Buy eggs", "/notes/1");
    dev.child.kill("SIGINT");
    expect(await dev.exited).toEqual([0, null]);
    expect(processesOf(project)).toEqual([]);
  });

  test("it follows new and deleted files, and not those that the server writes", async () => {
    const writes = '["a.log", "src/a.log"].forEach((name) => require("node:fs").appendFileSync(name, "x"));';
    const main = plain('require("node:fs").readdirSync(__dirname).join() + "."', writes);
    const project = withCompiler(plainProject({ "src/main.ts": main, "src/old.ts": "", "dist/asset.js": "" }));
    const dev = await startDev(project);
    await dev.serves("asset.js,main.js,old.js.");
    await sleep(1000);
    expect(dev.output.match(/Starting/g)).toHaveLength(1);

    project.write({ "src/new.ts": "" });
    await dev.serves("asset.js,main.js,new.js,old.js.");
    for (const name of ["old", "new"]) rmSync(join(project.folder, `src/${name}.ts`));
    await dev.serves("asset.js,main.js.");
  });

  test("it finds the output without rootDir, and follows a change of outDir", async () => {
    const project = withCompiler(plainProject({}));
    const tsconfig = (outDir) => ({ compilerOptions: { ...QUICK, outDir } });
    const source = version === 5 ? "src/server.ts" : "server.ts";
    const dev = await startDev(project.write({ [source]: plain("__dirname"), "tsconfig.json": tsconfig("one") }));
    await dev.serves(join(project.folder, "one"));
    project.write({ "tsconfig.json": tsconfig("two") });
    await dev.serves(join(project.folder, "two"));
  });

  test("it builds the projects that this one refers to", async () => {
    const compilerOptions = { ...README_TSCONFIG.compilerOptions, ...QUICK, composite: true };
    const project = withCompiler(
      plainProject({
        "lib/tsconfig.json": { compilerOptions },
        "lib/src/word.ts": 'export const word: string = "one";',
        "api/tsconfig.json": { compilerOptions, references: [{ path: "../lib" }] },
        "api/src/main.ts": `import { word } from "../../lib/dist/word.js"; ${plain("word")}`,
      }),
    );
    const dev = await startDev(project, { args: ["-p", "api"] });
    await dev.serves("one");
    project.write({ "lib/src/word.ts": 'export const word: string = "two";' });
    await dev.serves("two");
  });
});

describe.concurrent("restarting", () => {
  test("after rapid saves the last one is served, by one server that never meets its port in use", async () => {
    const slowToEnd = 'process.on("SIGTERM", () => require("node:timers").setTimeout(() => process.exit(), 300));';
    const version = (n) => ({ "src/main.ts": plain(`"version ${n}."`, slowToEnd) });
    const project = plainProject(version(0));
    const dev = await startDev(project);
    await dev.serves("version 0.");
    for (let n = 1; n <= 20; n++) {
      project.write(version(n));
      await sleep(n * 6);
    }
    await dev.serves("version 20.");
    expect(dev.output).not.toMatch(/EADDRINUSE|killed/);
    expect(processesOf(project).filter((line) => /main\.js ?$/.test(line))).toHaveLength(1);
  });

  test("a server that ignores SIGTERM is killed, and the next gets its port", async () => {
    const project = plainProject({ "src/main.ts": plain('"one"', IGNORES_SIGTERM) });
    const dev = await startDev(project);
    await dev.serves("one");
    project.write({ "src/main.ts": plain('"two"') });
    await dev.serves("two");
    await dev.prints("The server was killed, as it had not ended 2 seconds after SIGTERM.");
    expect(dev.output).not.toContain("EADDRINUSE");
  });

  test("it waits for a port that another program holds", async ({ onTestFinished }) => {
    const holder = createServer().listen(0, "localhost");
    onTestFinished(() => void holder.close());
    await once(holder, "listening");
    const { port } = holder.address();
    const dev = await startDev(plainProject({ "src/main.ts": plain('"mine"') }), { port });
    await dev.prints(`Port ${port} is in use.`);
    holder.close();
    await dev.serves("mine");
  });

  test("an output folder that was deleted is written again", async () => {
    const main = (mark) => `import { word } from "./word.js"; ${plain(`word + "${mark}"`)}`;
    const project = plainProject({ "src/main.ts": main("?"), "src/word.ts": 'export const word = "there";' });
    const dev = await startDev(project);
    await dev.serves("there?");
    rmSync(join(project.folder, "dist"), { recursive: true });
    project.write({ "src/main.ts": main("!") });
    await dev.serves("there!");
  });

  test("nothing starts until the first good build", async () => {
    const project = plainProject({ "src/main.ts": "let a: string = 1, b: string = 2;", "dist/main.js": "" });
    const dev = await startDev(project);
    await dev.prints("2 errors. Waiting for a change.");
    expect(dev.output).not.toContain("Starting");
    project.write({ "src/main.ts": plain('"good"') });
    await dev.serves("good");
  });
});

describe.concurrent("no process is left", () => {
  const running = async (more, options = {}) => {
    const project = plainProject({
      "src/main.ts": plain('"up"', more),
      "package.json": { scripts: { dev: `node "${COMMAND}" dev` } },
    });
    const dev = await startDev(project, options);
    await dev.serves("up");
    await eventually(() => expect(processesOf(project).join()).toContain("setInterval"));
    return { project, dev };
  };

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("after %s, and the server may finish its work", async (signal) => {
    const closes = `process.on("SIGTERM", () => require("node:timers").setTimeout(() => {
      require("node:fs").writeFileSync("closed", ""); process.exit(); }, 100));`;
    const { project, dev } = await running(closes + startsHelper(""));
    dev.child.kill(signal);
    expect(await dev.exited).toEqual([0, null]);
    expect(processesOf(project)).toEqual([]);
    expect(existsSync(join(project.folder, "closed"))).toBe(true);
  });

  test("after kill -9 of the command's whole group, though the server and its child ignore SIGTERM", async () => {
    const { project, dev } = await running(IGNORES_SIGTERM + startsHelper(IGNORES_SIGTERM));
    process.kill(-dev.child.pid, "SIGKILL");
    await eventually(() => expect(processesOf(project)).toEqual([]));
  });

  test.each(["SIGTERM", "SIGKILL"])("after %s to the npm that runs the command", async (signal) => {
    const { project, dev } = await running(startsHelper(""), { launcher: ["npm", "run", "dev"] });
    dev.child.kill(signal);
    await eventually(() => expect(processesOf(project)).toEqual([]));
  });

  test("after the compiler's keeper is killed, which ends the command", async () => {
    const { project, dev } = await running(startsHelper(""));
    const keeper = processesOf(project).find((line) => /keeper\.js.*--watch/.test(line));
    process.kill(Number.parseInt(keeper, 10), "SIGKILL");
    expect(await dev.exited).toEqual([3, null]);
    await dev.prints("The compiler lost its keeper");
    expect(processesOf(project)).toEqual([]);
  });
});

describe.concurrent("the entry", () => {
  const files = { "src/main.ts": plain('"main"'), "src/web/app.ts": plain('"app " + process.env.WORD') };

  test.each(["src/web/app.ts", "dist/web/app.js"])("may be named as %s, with Node's options", async (entry) => {
    const project = plainProject({ ...files, ".env": "WORD=hello" });
    await (await startDev(project, { args: [entry, "--", "--env-file=.env"] })).serves("app hello");
  });

  test("is the start script's, if there is one", async () => {
    const project = plainProject({ ...files, "package.json": { scripts: { start: "tsc && node ./dist/web/app.js" } } });
    await (await startDev(project)).serves("app");
  });
});

describe("bad input", () => {
  const main = { "src/main.ts": "" };

  test.each([
    [["dev", "a.ts", "b.ts"], 2, "dev takes one entry module, not a.ts and b.ts", main],
    [["dev", "--inspect"], 2, "Unknown option '--inspect'. Node's options go after --", main],
    [["dev", "--", "other.js"], 2, '"other.js" is not an option of Node', main],
    [["--json", "dev"], 2, "Write dev before its options", main],
    [["dev", "-p", "src"], 3, "There is no src/tsconfig.json", main],
    [["dev", "src/mian.ts"], 3, "There is no src/mian.ts", main],
    [["dev", "package.json"], 3, "package.json is not a module that tsconfig.json compiles", main],
    [["dev"], 3, "There is no main.ts, server.ts or index.ts. Name the module", { "src/books.ts": "" }],
    [["dev"], 3, /no source file|No inputs/, {}],
    [["dev"], 3, 'sets "noEmit"', { ...main, "tsconfig.json": { compilerOptions: { noEmit: true } } }],
    [["dev"], 3, /cannot read.*\n.*base\.json/, { ...main, "tsconfig.json": { extends: "./base.json" } }],
  ])("%j exits with %i: %s", async (args, exitCode, message, files) => {
    const result = await guernsey(plainProject(files).folder, ...args);
    expect(result).toMatchObject({ exitCode, stderr: expect.stringMatching(message) });
  });

  test("a project without TypeScript is told to install it", async () => {
    const project = new Project(folderWith({ "tsconfig.json": "{}" }));
    const { output } = await project.attempt(process.execPath, COMMAND, "dev");
    expect(output).toContain("npm install --save-dev typescript");
  });

  test("--help describes the command", async () => {
    expect((await guernsey(home.folder, "dev", "--help")).stdout).toContain("guernsey dev [entry]");
  });
});
