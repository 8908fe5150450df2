import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { codeBlocks, ROOT } from "../support/markdown.js";

function compile(code) {
  const folder = mkdtempSync(join(ROOT, "test", ".scratch-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "src/main.ts"), `import * as g from "guernsey";\n${code}`);
  writeFileSync(join(folder, "tsconfig.json"), codeBlocks("README.md", "json")[0].code);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  return spawnSync(process.execPath, [tsc, "--noEmit", "--skipLibCheck"], { cwd: folder, encoding: "utf8" }).stdout;
}

test("objects with only the members of the first release still fit", { timeout: 60_000 }, () => {
  const code = `
    declare const x: never;
    export const request: g.ContainerRequestContext = {
      method: x, uriInfo: x, headers: x, mediaType: x, cookies: x, request: x, resourceInfo: x, properties: x,
      securityContext: x, getHeaderString: x, setRequestUri: x, abortWith: x,
    };
    export class Answer implements g.ContainerResponseContext { status = 200; entity = x; headers = x; mediaType = x; }
    export const part: g.EntityPart = { name: x, fileName: x, mediaType: x, stream: x, bytes: x, text: x };
    export const segment: g.PathSegment = { path: x, matrixParameters: x };
    export class Uris extends g.UriInfo {
      baseUri = x; absolutePath = x; requestUri = x; baseUriBuilder = x; absolutePathBuilder = x; requestUriBuilder = x;
      path = x; pathSegments = x; pathParameters = x; queryParameters = x; matchedUris = x; matchedResources = x;
      matchedResourceTemplate = x; resolve = x; relativize = x;
    }
    export const uriInfo: g.UriInfo = { ...new Uris() };`;
  expect(compile(code)).toBe("");
});

test("under Checks, the members added since are not optional", { timeout: 60_000 }, () => {
  const code = `
    declare module "guernsey" { interface Checks { types: true } }
    export const use = (a: g.ContainerRequestContext, b: g.ContainerResponseContext, c: g.EntityPart): unknown[] => [
      a.acceptableLanguages.length, a.uriInfo.encoded.path, b.getLink("up")?.rels, b.links.length, c.headers.get("a"),
    ];
    export const missing: 404 = g.Response.Status.NOT_FOUND;`;
  expect(compile(code)).toBe("");
});
