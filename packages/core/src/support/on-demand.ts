import type { Eventually } from "./eventually.js";

/** Loads a module at its first use, so that an application that has none starts without it. */
export function onDemand<Module>(load: () => Promise<Module>): () => Eventually<Module> {
  let loaded: Module | undefined;
  const keep = (module: Module): Module => {
    loaded = module;
    return module;
  };
  return () => loaded ?? load().then(keep);
}
