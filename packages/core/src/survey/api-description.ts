import type { Warnings } from "../errors/warnings.js";
import { ApplicationModel } from "../model/application-model.js";
import type { ProviderModel } from "../model/types.js";
import type { Class } from "../support/classes.js";

/** One application's copy of what serves its description. */
export interface ServedDescription {
  readonly roots: readonly object[];
  /** Called once the application is known to be sound. */
  start(model: ApplicationModel, challenge: string, warnings: Warnings, providers: readonly ProviderModel[]): void;
}

/** An entry of `resources` that serves the API's own description. Many applications may list the same one. */
export abstract class ApiDescription {
  /** Where the description is, relative to the base URI. */
  abstract readonly path: string;

  abstract open(): ServedDescription;
}

/** What was listed, with each description's roots in its place. */
export function openDescriptions(listed: readonly (Class | object)[]): {
  readonly resources: (Class | object)[];
  readonly served: ServedDescription[];
} {
  const served: ServedDescription[] = [];
  const resources = listed.flatMap((entry) => {
    if (!(entry instanceof ApiDescription)) return [entry];
    const description = entry.open();
    served.push(description);
    return description.roots;
  });
  return { resources, served };
}
