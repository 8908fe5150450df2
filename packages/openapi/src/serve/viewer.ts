import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { type EntityTag, EntityTags } from "guernsey/internal/core";

export interface Viewer {
  readonly script: Uint8Array;
  readonly tag: EntityTag;
}

export const MISSING_VIEWER =
  'This page needs the optional package "rapidoc". Run "npm install rapidoc" and restart, or turn the page off ' +
  "with apiDocs({ page: false }). The OpenAPI document is served without it.\n";

/** Undefined if it is not installed. */
export async function loadViewer(): Promise<Viewer | undefined> {
  let file: string;
  try {
    file = createRequire(import.meta.url).resolve("rapidoc");
  } catch {
    return undefined;
  }
  const script = await readFile(file);
  return { script, tag: EntityTags.digest(script) };
}
