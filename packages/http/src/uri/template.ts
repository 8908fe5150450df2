import { HttpSyntaxError, quoted } from "../errors.js";

/** Literal text as written, or a variable with the source of its regex. */
export type TemplatePart = string | { name: string; pattern: string | undefined };

export const VARIABLE_NAME = /^\w[\w.-]*$/;

/** Splits a JAX-RS template such as `books/{isbn: \d{13}}`. Throws `HttpSyntaxError` naming the fault. */
export function parseTemplate(text: string): TemplatePart[] {
  const fault = (cause: string): Error => new HttpSyntaxError(`The template ${quoted(text)} has ${cause}`);
  const parts: TemplatePart[] = [];
  for (let start = 0; start < text.length; ) {
    const open = text.indexOf("{", start);
    const literal = text.slice(start, open < 0 ? text.length : open);
    if (literal.includes("}")) throw fault('a "}" that closes nothing. Write a literal one as %7D');
    if (literal) parts.push(literal);
    if (open < 0) break;

    const close = closingBrace(text, open);
    if (close < 0) throw fault('a "{" that is never closed. Write a literal one as %7B');
    const variable = text.slice(open + 1, close);
    const colon = variable.indexOf(":");
    const name = (colon < 0 ? variable : variable.slice(0, colon)).trim();
    const pattern = colon < 0 ? undefined : variable.slice(colon + 1).trim();
    if (!VARIABLE_NAME.test(name)) {
      throw fault(`a variable named ${quoted(name)}. A name is letters, digits and "_", then also "." and "-"`);
    }
    if (pattern === "") throw fault(`no regex after the colon of ${quoted(name)}`);
    parts.push({ name, pattern });
    start = close + 1;
  }
  return parts;
}

/** Braces nest, but not where a regex has them escaped or in a character class. */
function closingBrace(text: string, open: number): number {
  let depth = 0;
  let inClass = false;
  for (let index = open; index < text.length; index++) {
    const character = text[index];
    if (character === "\\") index++;
    else if (inClass) inClass = character !== "]";
    else if (character === "[") inClass = true;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) return index;
  }
  return -1;
}
