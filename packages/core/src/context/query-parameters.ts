import { formDecode, type Pairs } from "guernsey/internal/http";

/** The query, decoded. A broken value is refused by whatever would read it, and by nothing else. */
export function queryParametersOf(pairs: Pairs): URLSearchParams {
  const parameters = new URLSearchParams();
  const errors = new Map<string, unknown>();
  for (const [name, value] of pairs) {
    try {
      parameters.append(name, errors.has(name) ? value : formDecode(value));
    } catch (error) {
      errors.set(name, error);
      parameters.append(name, value);
    }
  }
  if (errors.size === 0) return parameters;
  for (const key of ["get", "getAll", "entries", "values", "forEach", "toString", Symbol.iterator] as const) {
    const original = parameters[key] as (...given: unknown[]) => unknown;
    const value = (...given: unknown[]): unknown => {
      const names = key === "get" || key === "getAll" ? [String(given[0])] : [...errors.keys()];
      const broken = names.find((name) => errors.has(name) && parameters.has(name));
      if (broken !== undefined) throw errors.get(broken);
      return original.apply(parameters, given);
    };
    Object.defineProperty(parameters, key, { value });
  }
  return parameters;
}
