const WIDTH = 100;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

/** As a property's name. Bare, `new` would make a method's signature a constructor's. */
export function keyOf(name: string): string {
  return IDENTIFIER.test(name) && name !== "new" ? name : quoted(name);
}

/** `cover-image` as `coverImage`. */
export function identifierOf(text: string): string {
  const joined = text.replace(/[^\p{ID_Continue}$]+(.?)/gu, (_, next: string, at: number) =>
    at > 0 ? next.toUpperCase() : next,
  );
  return IDENTIFIER.test(joined) ? joined : `_${joined}`;
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** A doc comment and a line break, or nothing. Its text can neither end the comment nor give the compiler an order. */
export function commentOf(texts: readonly unknown[], isDeprecated = false): string {
  const text = texts.filter((one) => typeof one === "string" && one.trim()).join("\n\n");
  const lines = text
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@")
    .split(/\r\n|[\n\r\u2028\u2029]/);
  const all = [...(text ? lines : []), ...(isDeprecated ? ["@deprecated"] : [])];
  if (all.length < 2) return all.length === 0 ? "" : `/** ${all[0]} */\n`;
  return `/**\n${all.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** Items between brackets: on one line if they are short, and otherwise on a line each. */
export function block(
  open: string,
  items: readonly string[],
  separator: ";" | ",",
  close: string,
  isTall = false,
): string {
  const line = items.join(`${separator} `);
  if (items.length === 0) return open + close;
  if (!isTall && line.length < WIDTH - 20 && !line.includes("\n"))
    return open === "{" ? `{ ${line} }` : open + line + close;
  const lines = items.join(`${separator}\n`) + (close === ">" ? "" : separator);
  return `${open}\n${lines.replace(/^(?=.)/gm, "  ")}\n${close}`;
}

/** Plain data as source text. */
export function literalOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? quoted(value) : String(value);
  if (Array.isArray(value)) return block("[", value.map(literalOf), ",", "]");
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return block(
    "{",
    entries.map(([key, member]) => `${/^\d+$/.test(key) ? key : keyOf(key)}: ${literalOf(member)}`),
    ",",
    "}",
  );
}
