import { Feature } from "../api/feature.js";
import { bindingOf } from "../decorators/providers.js";
import type { Binding } from "../decorators/records.js";
import { Faults } from "../errors/faults.js";
import { type Class, classOf, nameOf } from "../support/classes.js";
import { hooksOf } from "./describe-hooks.js";
import { PROVIDER_METHODS } from "./types.js";

export interface ProviderListing {
  /** Each class or instance once, in the order of its first mention. */
  readonly sources: readonly (Class | object)[];
  /** The name bindings that were listed, which hold for the whole application. */
  readonly bindings: readonly Binding[];
}

/** Opens nested lists and features. It runs none of the application's code. `where` names `listed` in faults. */
export function listProviders(listed: unknown, where: string, faults: Faults): ProviderListing {
  const sources: (Class | object)[] = [];
  const bindings = new Set<Binding>();
  const seen = new Set<unknown>();
  const visit = (entry: unknown, at: string): void => {
    const refuse = (problem: string, remedy: string): void => faults.add("not-a-provider", at, problem, remedy);
    if (seen.has(entry)) return;
    seen.add(entry);
    const binding = bindingOf(entry);
    if (binding) bindings.add(binding);
    else if (Array.isArray(entry)) for (const [index, item] of entry.entries()) visit(item, `${at}[${index}]`);
    else if (entry instanceof Feature) {
      for (const method of PROVIDER_METHODS.filter((name) => name in entry))
        refuse(`${nameOf(classOf(entry))} is a Feature, so its ${method} would never run`, "Move it to a provider");
      if (hooksOf(classOf(entry)))
        refuse(
          `${nameOf(classOf(entry))} is a Feature, so its hooks would never run`,
          "Move @PostConstruct and @PreDestroy to a provider",
        );
      visit(entry.providers, `${at}.providers`);
    } else if (Object(entry) !== entry) refuse(`it is ${nameOf(entry)}`, "List a class, and look for an import cycle");
    else if (typeof entry !== "function") sources.push(entry as object);
    else if (!entry.prototype)
      refuse("it is a function, but no class or name binding", "Call it if it makes a provider or a Feature");
    else if (entry === Feature || entry.prototype instanceof Feature)
      refuse(`${nameOf(entry)} is the class of a Feature`, `List an instance, as in new ${nameOf(entry)}(...)`);
    else sources.push(entry);
  };
  visit(listed, where);
  return { sources, bindings: [...bindings] };
}
