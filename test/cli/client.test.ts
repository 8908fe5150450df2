import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type } from "arktype";
import * as g from "guernsey";
import { Body, GET, Locates, Path, PathParam, POST, Produces, PUT, QueryParam, Response, Returns } from "guernsey";
import { ApiResponse, Hidden, Operation } from "guernsey/openapi";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { COMPILERS, projectWith, typeCheck } from "../support/compilers.js";
import { serve } from "../support/server.js";
import { commandOn, folderWith, guernsey } from "./command.js";

const HOSTILE = '*/ throw new Error("out"); /*\n@ts-expect-error';
const Note = z
  .object({ text: z.string().describe(HOSTILE), at: z.date(), size: z.number().default(0) })
  .meta({ id: "Note" });
const Tree = v.object({ name: v.string(), children: v.array(v.lazy(() => Tree)) });
const Locked = type({ until: "number" });
const Filter = z.object({ tag: z.string(), size: z.object({ min: z.number() }) });
const broadcaster = new g.SseBroadcaster();

class Folder {
  @Path("{name}") @Locates(() => Folder) child() {
    return Folder;
  }
  @GET @Returns(Tree) get(@PathParam("name", [String]) names, @QueryParam("key") key: string) {
    return { name: `${names} ${key}`, children: [] };
  }
}

@Path("notes")
class NotesResource {
  static note = { text: "", at: new Date(0), size: 1 };
  @GET
  @Path("{id}")
  @g.AutoETag
  @Returns(Note)
  @Operation({ summary: HOSTILE, deprecated: true })
  read(@PathParam("id", Number) _id) {
    return NotesResource.note;
  }
  @PUT
  @Path("{id}")
  @Returns({ 204: null, 423: Locked })
  update(@PathParam("id", Number) id, @Body(Note) note) {
    if (id === 423) return Response.status(423).entity({ until: 5 });
    if (id === 424) throw new g.WebApplicationException(423);
    NotesResource.note = note;
  }
  @GET
  @ApiResponse(200, { headers: { Link: "The next page." } })
  @Returns(z.object({ notes: z.array(Note), tags: z.array(z.string()) }))
  list() {
    return { notes: [NotesResource.note], tags: ["a"] };
  }
  @GET @Path("news") @Produces("text/event-stream") @Returns([z.object({ id: z.bigint() })]) news() {
    return broadcaster.subscribe();
  }
  @POST
  @Path("echo/{ids}/{rest: .+}")
  @Returns(z.string())
  @g.Idempotent({ required: true })
  echo(
    @PathParam("ids", z.array(z.string())) ids,
    @PathParam("rest") rest: string,
    @QueryParam("filter", Filter) filter,
    @QueryParam("words", [String], { style: "comma" }) words,
    @g.HeaderParam("X-Count", Number, { required: true }) count,
    @g.MatrixParam("m", Boolean) m,
    @Body(z.string()) text,
  ) {
    return JSON.stringify([ids, rest, filter, words, count, m, text]);
  }
  @POST @Path("form") @Returns([String]) async form(
    @Body(z.object({ file: z.file(), meta: Filter, n: z.array(z.number()) })) { file, meta, n },
  ) {
    return [await file.text(), JSON.stringify(meta), `${n}`];
  }
  @g.HttpMethod("REPORT") @Path("text") @Produces("text/csv") report(@g.FormParam("a", [Number]) a): string {
    return `${a}`;
  }
  @GET @Path("later") @Hidden hidden() {}
  @Path("folders") @Locates(() => Folder) folders(@QueryParam("key", String, { required: true }) _key) {
    return Folder;
  }
  @Path("unknown") unknown(): unknown {
    return new Folder();
  }
}

function namesake(path) {
  @Path(path)
  class Blob {
    @GET @Returns(z.object({ path: z.literal(path) }).meta({ id: "Blob" })) new() {
      return { path };
    }
    @GET @Path("a") @Returns(Number) url() {
      return 1;
    }
  }
  return Blob;
}

// No instance with a `then` can be served, so this one is only written.
@Path("promises")
class Promises {
  // biome-ignore lint/suspicious/noThenProperty: a name that clashes
  @GET then() {}
}

const resources = [NotesResource, namesake("x"), namesake("y"), Promises];

const CALLER = `import type { Api, Note, NoteInput } from "./api.js";
export async function calls(api: Api, input: NoteInput) {
  const notes = api.notes();
  const note: Note = (await notes.read(1)).value;
  const at: string = note.at;
  const size: number = note.size;
  await notes.update(1, { text: "", at });
  const result = await notes.update(1, input, { expect: [423, 404] });
  if (result.status === 423) result.value.until.toFixed();
  else if (result.status === 404) result.value.detail?.trim();
  else result.value satisfies undefined;
  await notes.update_(1, (current) => ({ ...current, size }));
  for await (const one of notes.paginate()) one.text.trim();
  for await (const { data } of (await notes.news()).value) data.id satisfies number | bigint;
  (await notes.folders({ query: { key: "" } }).child("a").child("b").get()).value.children[0]?.children[0]?.name.trim();
  (await api.blob().new()).value.path satisfies "x";
  (await api.blob_().new()).value.path satisfies "y";
  (await notes.report({ a: [1] })).value.trim();
  await api.promises().then_();
  await notes.unknown().path("a").get();

  // @ts-expect-error
  await notes.read("1");
  // @ts-expect-error
  await notes.update(1, { text: "" });
  // @ts-expect-error
  await notes.update(1, input, { expect: [418] });
  // @ts-expect-error
  (await notes.update(1, input)).status === 423;
  // @ts-expect-error
  result.value.until;
  // @ts-expect-error
  await notes.update_(1, (current) => ({ ...current, text: 1 }));
  // @ts-expect-error
  await notes.read(1, { query: { other: 1 } });
  // @ts-expect-error
  await notes.echo([], "", "", { query: { filter: { tag: "", size: { min: 1 } } } });
  // @ts-expect-error
  await notes.echo([], "", "", { query: { filter: { tag: "", size: { min: 1 } } }, headers: { "X-Count": "1" } });
  // @ts-expect-error
  notes.folders();
  // @ts-expect-error
  notes.hidden;
}`;

const generate = async (listed = resources) => (await commandOn({ resources: listed })("client")).stdout;

test.each(Object.keys(COMPILERS))(
  "TypeScript %s checks the callers, with a browser's types alone",
  { timeout: 120_000 },
  async (version) => {
    const project = projectWith({ "api.ts": await generate(), "caller.ts": CALLER });
    const settings = JSON.parse(readFileSync(join(project, "tsconfig.json"), "utf8"));
    Object.assign(settings.compilerOptions, { types: [], noUnusedLocals: true, exactOptionalPropertyTypes: true });
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify(settings));
    expect(await typeCheck(project, version)).toBe("");
  },
);

test("a tuple's optional places are optional", async () => {
  @Path("a")
  class Points {
    @GET @Returns(z.tuple([z.number(), z.number().nullable().optional()])) read() {}
  }
  expect(await generate([Points])).toContain("200: [number, (number | null)?]");
});

test("the file is the same whatever the order of the resources", async () => {
  expect(await generate(resources.toReversed())).toBe(await generate());
});

test("--check tells a missing, a current and a stale file, and --strict an untyped locator", async () => {
  const folder = folderWith({ "dist/app.mjs": "export default GIVEN;" }, { resources });
  const run = (...flags) => guernsey(folder, "client", "-o", "api.ts", ...flags);
  expect(await run("--check")).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("api.ts is missing") });
  expect(await run("--strict")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("NotesResource.unknown gives an untyped"),
  });
  expect((await run("--check")).exitCode).toBe(0);
  writeFileSync(join(folder, "api.ts"), "// old");
  expect((await run("--check")).exitCode).toBe(1);
  expect(readFileSync(join(folder, "api.ts"), "utf8")).toBe("// old");
  expect((await guernsey(folder, "client", "--check")).exitCode).toBe(2);
});

describe.each(["a socket", "app.inject"])("over %s", (transport) => {
  async function connect() {
    const { url, app } = await serve(resources.slice(0, -1), { validateResponses: true });
    const { createApi } = await import(join(projectWith({ "api.ts": await generate() }), "src/api.ts"));
    const fetch = transport === "a socket" ? undefined : g.injectFetch(app);
    return createApi(url, { fetch, headers: { "content-type": "application/json" } });
  }

  test("each input arrives as the value that was given", async () => {
    const notes = (await connect()).notes();
    const filter = { tag: "a&b [c]", size: { min: 2 } };
    const options = { query: { filter, words: ["a,b", "c d"] }, headers: { "X-Count": 3 }, matrix: { m: true } };
    const { value } = await notes.echo(["x,y", "z/"], ["a b", "c"], "text", options);
    expect(JSON.parse(value)).toEqual([["x,y", "z/"], "a b/c", filter, ["a,b", "c d"], 3, true, "text"]);
    const none = await notes.echo(["x"], "a", "text", { ...options, query: { filter, words: [] } });
    expect(JSON.parse(none.value)[3]).toEqual([]);
    const form = await notes.form({ file: new File(["hi"], "a.txt"), meta: filter, n: [1, 2] });
    expect(form.value).toEqual(["hi", JSON.stringify(filter), "1,2"]);
    expect((await notes.report({ a: [1, 2] })).value).toBe("1,2");
    const deep = await notes
      .folders({ query: { key: "k" } })
      .child("a")
      .child("b/c")
      .get();
    expect(deep.value.name).toBe("a,b/c k");
    await expect(notes.read("..")).rejects.toThrow("dot segment");
  });

  test("named statuses are results, if their body is the declared one, and the rest throw", async () => {
    const notes = (await connect()).notes();
    const note = { text: "a", at: "2020-01-01T00:00:00.000Z" };
    expect(await notes.update(423, note, { expect: [423] })).toMatchObject({ status: 423, value: { until: 5 } });
    await expect(notes.update(423, note)).rejects.toMatchObject({ name: "HttpError", status: 423 });
    await expect(notes.update(424, note, { expect: [423] })).rejects.toMatchObject({ status: 423 });
    await expect(notes.update(1, note, { onlyIfUnchanged: "stale" })).rejects.toMatchObject({ status: 412 });
    await notes.update(1, note);
    await Promise.all([1, 2, 3].map(() => notes.update_(1, (one) => ({ ...one, size: one.size + 1 }))));
    for await (const one of notes.paginate()) expect(one).toEqual({ ...note, size: 3 });
    expect.assertions(5);
  });

  test("events keep their integers, and leaving or aborting ends the subscription", async () => {
    const notes = (await connect()).notes();
    const { value: news } = await notes.news();
    broadcaster.broadcast({ id: 1, event: "added", data: { id: 2n ** 64n } });
    expect((await news.next()).value).toEqual({ id: "1", event: "added", data: { id: 2n ** 64n } });
    await news.return();
    const stop = new AbortController();
    const waiting = (await notes.news({ signal: stop.signal })).value.next();
    stop.abort();
    await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
    await expect.poll(() => broadcaster.subscriberCount).toBe(0);
  });
});
