import { refusal } from "../../response/refusal.js";

export function tooDeep(limit: number): Error {
  return refusal("nesting-too-deep", `The body is nested more than ${limit} levels deep (limits.nesting).`);
}

/** Code that merges such a key into an object would change that object's prototype. */
export function forbiddenKey(key: string): Error {
  return refusal("malformed-body", `The body may not use the name "${key}".`);
}

export function parseJson(text: string, nestingLimit: number): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw refusal("malformed-body", `The body is not valid JSON: ${(cause as Error).message}`, { cause });
  }
  if (typeof value === "object" && value !== null) inspect(value, 1, nestingLimit);
  return value;
}

function inspect(value: object, depth: number, limit: number): void {
  if (depth > limit) throw tooDeep(limit);
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && item !== null) inspect(item, depth + 1, limit);
    return;
  }
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    if (key === "__proto__") throw forbiddenKey(key);
    if (typeof member !== "object" || member === null) continue;
    if (key === "constructor" && "prototype" in member) throw forbiddenKey("constructor.prototype");
    inspect(member, depth + 1, limit);
  }
}
