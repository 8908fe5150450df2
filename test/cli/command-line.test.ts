import { execFile } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { GET, Path, Provider } from "guernsey";
import { apiDocs, createOpenApi } from "guernsey/openapi";
import { describe, expect, it } from "vitest";
import { buildClasses } from "../support/build-classes.js";
import { commandOn, folderWith, guernsey } from "./command.js";
import { Orders, shop } from "./shop.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

it("prints help and its version", async () => {
  expect(await guernsey(ROOT, "explain", "--help")).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("Usage:"),
  });
  expect((await guernsey(ROOT, "-h")).stdout).toContain("Exit codes:");
  expect((await guernsey(ROOT, "--version")).stdout).toBe(`${manifest.version}\n`);
});

it.each([
  [[], "Name one of routes"],
  [["route"], 'There is no command "route"'],
  [["routes", "--colour"], "Unknown option '--colour'"],
  [["routes", "-H", "a: b"], "routes does not take --header"],
  [["routes", "a", "b"], "takes one module or folder, not a and b"],
  [["explain", "/orders"], "needs a verb and a path"],
  [["explain", "GET", "/", "-H", "Accept"], '"Accept" is not a header'],
])("exits with 2 for the command line %j", async (args, message) => {
  expect(await commandOn(shop)(...args)).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

describe("loading", () => {
  it("finds the decorated classes of a folder tree, and does not run its entry point", async () => {
    @Provider
    class Found {
      filterRequest() {}
    }
    @Provider
    class Unbuilt {
      filterRequest = () => {};
    }
    const given = { Orders, Found, Unbuilt, started: false };
    const folder = folderWith(
      {
        "out/deep/orders.mjs": "export const { Orders } = GIVEN;",
        "out/filters.cjs": "module.exports = { Found: GIVEN.Found, Unbuilt: GIVEN.Unbuilt };",
        "out/main.mjs": "// We export nothing.\nGIVEN.started = true;\nexport {};",
      },
      given,
    );
    const { stdout } = await guernsey(folder, "routes", "out");
    expect(stdout).toMatch(/Orders\.all +\[Found\]/);
    expect(stdout).toContain("Unbuilt shows no provider's method until it is built");
    expect(given.started).toBe(false);
  });

  it.each([
    ["missing.js", "There is no missing.js"],
    ["empty.mjs", "empty.mjs exports no resource"],
    ["throws.mjs", "Cannot load throws.mjs: Error: no database"],
    ["source.ts", "Name the compiled JavaScript"],
    ["cycle.mjs", "providers[0]: it is undefined"],
  ])("exits with 3 for %s", async (name, message) => {
    const throws = 'export const a = 1; throw new Error("no database");';
    const cycle = "export const resources = [GIVEN.Orders], providers = [undefined];";
    const folder = folderWith(
      { "empty.mjs": "export const a = 1;", "throws.mjs": throws, "source.ts": throws, "cycle.mjs": cycle },
      { Orders },
    );
    expect(await guernsey(folder, "routes", name)).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining(message),
    });
  });

  it("lists a broken model's faults, also as JSON", async () => {
    @Path("books/:id")
    class Books {
      @GET read() {}
    }
    const { exitCode, stderr, json } = await commandOn({ resources: [Books] })("openapi", "--json");
    expect([exitCode, json.faults.map(({ code }) => code)]).toEqual([3, ["bad-template"]]);
    expect(stderr).toContain("Write {id}");
  });
});

describe("openapi", () => {
  it("prints the document, with the info of the application's apiDocs", async () => {
    const options = {
      ...shop,
      resources: [Orders, apiDocs({ info: { title: "Shop", version: "3" } })],
      challenge: "Basic",
    };
    const { json } = await commandOn(options)("openapi");
    expect(json).toEqual(createOpenApi(options));
    expect(json.info.title).toBe("Shop");
  });

  it("writes a file, and fails under --strict if the document is not whole", async () => {
    const resources = buildClasses([{ name: "A", path: "a", methods: [{ name: "b", path: "b", locator: "A" }] }]);
    const folder = folderWith({ "app.mjs": "export const options = GIVEN;" }, { resources });
    const result = await guernsey(
      folder,
      "openapi",
      "app.mjs",
      "-o",
      "out/api.json",
      "--title",
      "T",
      "--api-version",
      "9",
      "--strict",
    );
    expect(result).toMatchObject({ exitCode: 1, stdout: "", stderr: expect.stringMatching(/^warning: .*@Locates/) });
    expect(JSON.parse(readFileSync(join(folder, "out/api.json"), "utf8")).info).toEqual({ title: "T", version: "9" });
    expect(await guernsey(folder, "openapi", "app.mjs", "-o", "out")).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining("Cannot write"),
    });
  });
});

describe("as a process", () => {
  const spawn = (...args) =>
    promisify(execFile)(process.execPath, [manifest.bin.guernsey, ...args], { cwd: ROOT, timeout: 20_000 });

  it("explains the storage service from its built folder, and gives the exit code", async () => {
    const { stdout } = await spawn("explain", "examples/storage/dist", "PUT", "/containers/quotes");
    expect(stdout).toContain("=> ContainerResource.create serves it.");
    await expect(spawn("explain", "examples/storage/dist", "POST", "/containers")).rejects.toMatchObject({ code: 1 });
  });

  it.each(["dist", "dist/app.mjs"])("hands over to the project's own copy of Guernsey, for %s", async (module) => {
    const folder = folderWith({
      "dist/app.mjs": `import { GET, Path } from "guernsey";
        export class Books { list() {} }
        GET(Books.prototype, "list", Object.getOwnPropertyDescriptor(Books.prototype, "list"));
        Path("books")(Books);`,
    });
    const built = ["cli", "core", "fastify", "http", "openapi"].map((name) => `packages/${name}/dist`);
    const copy = join(folder, "node_modules/guernsey");
    for (const path of ["package.json", manifest.bin.guernsey, ...built]) {
      cpSync(resolve(ROOT, path), join(copy, path), { recursive: true });
    }
    symlinkSync(resolve(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    expect((await spawn("routes", join(folder, module))).stdout).toMatch(/^\/books +Books\n +GET +Books\.list/);
  });

  it("ends, with clean JSON, though the module logs and leaves a timer", async () => {
    const library = new URL("../../examples/library/dist/app.js", import.meta.url);
    const folder = folderWith({
      "app.mjs": `export * from "${library}"; console.log("hello"); setInterval(() => {}, 1000);`,
    });
    const { stdout, stderr } = await spawn("openapi", folder);
    expect([JSON.parse(stdout).info.title, stderr]).toEqual(["Library", "hello\n"]);
  });
});
