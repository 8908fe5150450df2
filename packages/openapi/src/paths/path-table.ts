import { getOrCreate, type PathTemplate } from "guernsey/internal/core";
import { freeName } from "../document.js";
import type { Endpoint } from "../operation/endpoint.js";

/** One path of the document. */
export interface PathEntry {
  readonly path: string;
  /** The names of its variables, which differ from each other. */
  readonly variables: readonly string[];
  readonly endpoints: Endpoint[];
  /** What lies here or below that the document cannot show. */
  readonly notes: string[];
}

/** To OpenAPI, templates that differ only in their variables' names and regexes are one path. The first names it. */
export class PathTable {
  readonly #byShape = new Map<string, PathEntry>();

  get entries(): PathEntry[] {
    return [...this.#byShape.values()];
  }

  at(templates: readonly PathTemplate[]): PathEntry {
    const parts = templates.flatMap(({ parts }) => parts);
    const shape = parts.map((part) => (typeof part === "string" ? part : "{}")).join("");
    return getOrCreate(this.#byShape, shape, () => {
      const written = templates.flatMap(({ names }) => names);
      const variables: string[] = [];
      let path = "";
      for (const part of parts) {
        if (typeof part === "string") path += part;
        else {
          const isTaken = (name: string): boolean =>
            variables.includes(name) || (name !== part.name && written.includes(name));
          variables.push(freeName(part.name, isTaken));
          path += `{${variables.at(-1)}}`;
        }
      }
      return { path: path || "/", variables, endpoints: [], notes: [] };
    });
  }
}
