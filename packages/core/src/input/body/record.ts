import { groupBy } from "../../support/collections.js";
import { forbiddenKey } from "./json.js";

/** Named values as an object: a name that is repeated gives an array. */
export function recordOfEntries(entries: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const groups = [...groupBy(entries, ([name]) => name)].map(([name, group]) => {
    const values = group.map(([, value]) => value);
    if (name === "__proto__") throw forbiddenKey(name);
    if (name === "constructor" && values.some((value) => Object.hasOwn(Object(value), "prototype"))) {
      throw forbiddenKey("constructor.prototype");
    }
    return [name, values.length === 1 ? values[0] : values];
  });
  return Object.fromEntries(groups);
}
