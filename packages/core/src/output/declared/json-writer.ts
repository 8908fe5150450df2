import { isOnly, type Shape } from "../../schema/shape.js";

/** Gives what `JSON.stringify` would, for any value but undefined. */
export type Stringify = (value: unknown) => string;

/** Joining strings holds several times their memory until the end. */
const LONGEST_LIST = 5000;
/** `JSON.stringify` is quicker on longer text. */
const LONGEST_TEXT = 40;
/** Each level that meets a surprise writes all below it again. */
const DEEPEST = 3;

/** Writes a value of this shape in half the time of `JSON.stringify`. Whatever is not as expected goes to `otherwise`. */
export function compileStringify(shape: Shape, otherwise: Stringify, within: readonly Shape[] = []): Stringify {
  const [one, another] = shape.filter(({ kind }) => kind === "list" || kind === "object");
  // A union's members may order their fields differently.
  if (!one || another || !isOnly(shape, one.kind) || within.includes(shape) || within.length > DEEPEST)
    return otherwise;
  const compile = (inner: Shape): Stringify => compileStringify(inner, otherwise, [...within, shape]);
  if (one.kind === "list") {
    const writeItem = compile(one.rest ?? []);
    return writeItem === otherwise ? otherwise : listWriter(writeItem, otherwise);
  }
  const members = [...one.members].map(([key, inner]) => ({ key: String(key), shape: inner, write: compile(inner) }));
  // An object lists its numeric keys first, and has members such as `constructor` without owning them.
  const isPlain = members.length > 0 && !one.rest && members.every(({ key }) => /^\D/.test(key) && !(key in {}));
  return isPlain ? objectWriter(members, otherwise) : otherwise;
}

function listWriter(writeItem: Stringify, otherwise: Stringify): Stringify {
  return (value) => {
    if (!Array.isArray(value) || value.length > LONGEST_LIST || "toJSON" in value) return otherwise(value);
    let text = "[";
    for (let index = 0; index < value.length; index++)
      text += index === 0 ? writeItem(value[index] ?? null) : `,${writeItem(value[index] ?? null)}`;
    return `${text}]`;
  };
}

interface Member {
  readonly key: string;
  readonly shape: Shape;
  readonly write: Stringify;
}

/**
 * As source text, so that the names and the punctuation are constants. The value's own fields and the declared ones
 * that it lacks are counted: if they are too many, a response filter has added one.
 */
function objectWriter(members: readonly Member[], otherwise: Stringify): Stringify {
  const literal = JSON.stringify;
  const lines = members.map(({ key }, index) => {
    const label = `${index === 0 ? "{" : ","}${literal(key)}:`;
    return `
      member = value[${literal(key)}];
      if (typeof member === "string") text += ${literal(`${label}"`)} + escaped(member) + '"';
      else if (typeof member === "boolean") text += member ? ${literal(`${label}true`)} : ${literal(`${label}false`)};
      else if (member === null || Number.isFinite(member)) text += ${literal(label)} + member;
      else if (member !== undefined) text += ${literal(label)} + writers[${index}](member);
      else ${index === 0 ? "return otherwise(value)" : "count++"};`;
  });
  const source = `return (value) => {
    if (value?.constructor !== Object || value.toJSON !== undefined) return otherwise(value);
    let text = "", count = 0, member;
    for (const key in value) count++;
    ${lines.join("")}
    return count === ${members.length} ? text + "}" : otherwise(value);
  }`;
  const writers = members.map(({ write }) => write);
  return new Function("writers", "escaped", "otherwise", source)(writers, escaped, otherwise);
}

function escaped(text: string): string {
  let isPlain = text.length <= LONGEST_TEXT;
  for (let index = 0; isPlain && index < text.length; index++) {
    const code = text.charCodeAt(index);
    isPlain = code >= 0x20 && code !== 0x22 && code !== 0x5c && code < 0xd800;
  }
  return isPlain ? text : JSON.stringify(text).slice(1, -1);
}
