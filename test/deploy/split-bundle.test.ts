import { expect, test } from "vitest";
import { linkedHome } from "./linked-project.js";

const home = linkedHome();

const MAIN = `import { Body, createApp, FormParam, Path, POST } from "guernsey";
  @Path("a")
  class Echo {
    @POST @Path("form") form(@FormParam("name") name: string) { return { name }; }
    @POST @Path("xml") xml(@Body(Object) entity: object) { return entity; }
  }
  const app = await createApp({ resources: [Echo] });
  console.log(await app.listen({ port: 0 }));`;

const BUNDLE = `import { build } from "esbuild";
  import { guernsey } from "guernsey/esbuild";
  await build({ entryPoints: ["dist/main.js"], outdir: "out", bundle: true, splitting: true, plugins: [guernsey()] });`;

test("a bundle that is split into chunks finds the parsers that load on demand", { timeout: 120_000 }, async () => {
  const files = { "src/main.ts": MAIN, "bundle.mjs": BUNDLE };
  const project = home.child(files, { type: "module", compilerOptions: { skipLibCheck: true } });
  await project.run("sh", "-ec", "npx tsc; node bundle.mjs");
  const address = await project.start(process.execPath, "out/main.js");
  const post = async (path, body) => (await fetch(`${address}/a/${path}`, { method: "POST", body })).json();
  const form = new FormData();
  form.set("name", "Emma");
  const xml = new Blob(["<book><name>Emma</name></book>"], { type: "application/xml" });
  expect(await Promise.all([post("form", form), post("xml", xml)])).toEqual([{ name: "Emma" }, { name: "Emma" }]);
});
