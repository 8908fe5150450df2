import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { link } from "../deploy/linked-project.js";
import { NOTES_ANSWERS, PEERS, Project, tryNotes } from "../newcomer/project.js";
import { COMPILERS } from "../support/compilers.js";

// The sources are kept in a file, since a shallow clone does not have the released commit.
const [, ...parts] = readFileSync(join(import.meta.dirname, "released-sources.txt"), "utf8").split(/^-- (\S+) --\n/m);
const SOURCES = new Map(parts.flatMap((name, index) => (index % 2 === 0 ? [[name, parts[index + 1]]] : [])));

const project = new Project();
const compilerOutput = {};
afterAll(() => project.remove());

beforeAll(async () => {
  for (const name of [...PEERS, "@types/node", "@types/pg", "pg", "vitest"]) link(project, name);
  for (const name of ["guernsey", "zod", "@fastify/rate-limit"]) link(project, name, "test");
  for (const name of ["kysely", "libsql"]) link(project, name, "examples/storage");

  // A sample with no import is a module too.
  for (const [name, text] of SOURCES) project.write({ [name]: /^manual\/src/.test(name) ? `${text}export {};` : text });
  // The released `paths` lead to the sources of that time. Without them, imports lead to today's build.
  const tsconfig = { extends: "../../tsconfig.base.json", compilerOptions: { paths: {} } };
  project.write({
    "package.json": { type: "module" },
    "examples/library/tsconfig.json": tsconfig,
    "examples/storage/tsconfig.json": tsconfig,
  });

  for (const folder of ["manual", "examples/library", "examples/storage"]) {
    const { failed, output } = await project.attempt(process.execPath, COMPILERS[7], "--skipLibCheck", "-p", folder);
    compilerOutput[folder] = failed ? `failed: ${output}` : output;
  }
}, 120_000);

/** Gives the first address that the program prints. */
const start = async (main: string) => /http:[^\s,]+/.exec(await project.start(process.execPath, main))[0];

test("the released examples and the manual's 48 samples compile unchanged", () => {
  expect([...SOURCES.keys()].filter((name) => name.startsWith("manual/src/"))).toHaveLength(48);
  expect(compilerOutput).toEqual({ manual: "", "examples/library": "", "examples/storage": "" });
});

test("the released README's sample answers as it said", async () => {
  expect(await tryNotes(await start("manual/dist/README-6.js"))).toEqual(NOTES_ANSWERS);
});

test("the released storage service stores, lists and revalidates an item, and refuses a stale write", async () => {
  const containers = await start("examples/storage/dist/main.js");
  const item = `${containers}/quotes/1`;
  const put = (body: string, headers = {}) => fetch(item, { method: "PUT", body, headers });

  expect((await fetch(`${containers}/quotes`, { method: "PUT" })).status).toBe(201);
  const created = await put("Something is rotten");
  const etag = created.headers.get("etag");
  expect([created.status, created.headers.get("location")]).toEqual([201, item]);
  expect((await fetch(item, { headers: { "if-none-match": etag } })).status).toBe(304);
  expect((await put("All is well", { "if-match": etag })).status).toBe(204);
  expect((await put("Too late", { "if-match": etag })).status).toBe(412);
  expect(await (await fetch(item)).text()).toBe("All is well");
  expect(await (await fetch(`${containers}/quotes`)).text()).toContain(`<uri>${item}</uri>`);
  expect(await (await fetch(new URL("openapi.json", containers))).json()).toHaveProperty(["paths", "/containers"]);
});

test("the released library guards, validates and keeps a book", async () => {
  const shelf = `${await start("examples/library/dist/main.js")}/central/shelves/fiction`;
  const book = { title: "Ninety-Three", authors: ["Victor Hugo"], year: 1874 };
  const headersOf = (role: string) => ({ authorization: `Bearer ${role}-token`, "content-type": "application/json" });
  const put = async (role: string, value: object, condition: object = { "if-none-match": "*" }) => {
    const request = { method: "PUT", body: JSON.stringify(value), headers: { ...headersOf(role), ...condition } };
    return (await fetch(`${shelf}/books/9780000000001`, request)).status;
  };

  expect((await fetch(shelf)).status).toBe(401);
  expect(await put("member", book)).toBe(403);
  expect(await put("librarian", book, {})).toBe(428);
  expect(await put("librarian", { title: "" })).toBe(400);
  expect([await put("librarian", book), await put("librarian", book)]).toEqual([201, 412]);
  const listed = await fetch(shelf, { headers: headersOf("member") });
  expect(await listed.json()).toEqual([{ ...book, isbn: "9780000000001" }]);
});
