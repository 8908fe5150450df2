import { type EntityTag, EntityTags } from "guernsey/internal/core";
import { readRapiDoc } from "./rapidoc.js";

export interface Viewer {
  readonly script: Uint8Array;
  readonly tag: EntityTag;
}

export const MISSING_VIEWER =
  'This page needs the optional package "rapidoc". Run "npm install rapidoc" and restart, or turn the page off ' +
  "with apiDocs({ page: false }). The OpenAPI document is served without it.\n";

/** Undefined if it is not installed. */
export async function loadViewer(): Promise<Viewer | undefined> {
  const script = await readRapiDoc();
  return script && { script, tag: EntityTags.digest(script) };
}
