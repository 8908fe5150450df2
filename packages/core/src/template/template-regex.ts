import { HttpSyntaxError, type TemplatePart } from "guernsey/internal/http";
import { BETWEEN_CHARACTERS, embed, escapeLiteral } from "./regex-source.js";

export interface TemplateRegex {
  readonly regex: RegExp;
  /** The capturing group of each variable. */
  readonly groups: readonly number[];
}

/** The regex of Jakarta REST 3.7.3, sticky, with a look-ahead in place of the final group. */
export function templateRegex(parts: readonly TemplatePart[]): TemplateRegex {
  const groups: number[] = [];
  let nextGroup = 1;
  let source = "";
  for (const [index, part] of parts.entries()) {
    if (typeof part === "string") {
      source += escapeLiteral(part);
      continue;
    }
    const group = nextGroup++;
    groups.push(group);
    if (part.pattern === undefined) {
      source += plainVariable(group, parts[index + 1], parts[index + 2]);
    } else {
      nextGroup += countGroups(part.name, part.pattern);
      source += `(${embed(part.pattern, group)})${endsSegment(parts[index + 1]) ? "" : BETWEEN_CHARACTERS}`;
    }
  }
  return { regex: new RegExp(`${source}(?=/|$)`, "y"), groups };
}

function plainVariable(group: number, next: TemplatePart | undefined, afterNext: TemplatePart | undefined): string {
  if (endsSegment(next)) return "([^/]+)";
  const literal = typeof next === "string" ? next : "";
  const variable = `([^/]+?)${BETWEEN_CHARACTERS}`;
  if (!isPlainVariable(literal ? afterNext : next)) return variable;
  // The next variable can absorb whatever a later split would give this one, so the first split is final.
  // Forbidding the retries keeps `{a}-{b}-{c}.json` linear.
  return `(?=${variable}${escapeLiteral(literal)})(?:\\${group})`;
}

function endsSegment(next: TemplatePart | undefined): boolean {
  return next === undefined || (typeof next === "string" && next.startsWith("/"));
}

function isPlainVariable(part: TemplatePart | undefined): boolean {
  return typeof part === "object" && part.pattern === undefined;
}

function countGroups(name: string, pattern: string): number {
  // JavaScript would take Java's \p{Alpha} for the letters "p{Alpha}".
  if (/(?<!\\)\\[pP]\{/.test(pattern)) {
    throw new HttpSyntaxError(`The regex of {${name}} has \\p{...}, but sees only percent-encoded ASCII: use [A-Za-z]`);
  }
  try {
    return (new RegExp(`${new RegExp(pattern).source}|`).exec("") as RegExpExecArray).length - 1;
  } catch (error) {
    throw new HttpSyntaxError(`The regex of {${name}} is not valid (${(error as Error).message})`);
  }
}
