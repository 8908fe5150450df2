import { HttpSyntaxError, type TemplatePart } from "guernsey/internal/http";

export interface TemplateRegex {
  readonly regex: RegExp;
  /** The capturing group of each variable. */
  readonly groups: readonly number[];
}

/** Holds only between whole characters, so that no value ends inside `%C3%A9`. */
const BETWEEN_CHARACTERS = "(?<!%[0-9A-F]?)(?!%[89AB])";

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
      source += `(${embed(part.pattern, group)})`;
    }
  }
  return { regex: new RegExp(`${source}(?=/|$)`, "y"), groups };
}

function plainVariable(group: number, next: TemplatePart | undefined, afterNext: TemplatePart | undefined): string {
  if (next === undefined || (typeof next === "string" && next.startsWith("/"))) return "([^/]+)";
  const literal = typeof next === "string" ? next : "";
  const variable = `([^/]+?)${BETWEEN_CHARACTERS}`;
  if (!isPlainVariable(literal ? afterNext : next)) return variable;
  // The next variable can absorb whatever a later split would give this one, so the first split is final.
  // Forbidding the retries keeps `{a}-{b}-{c}.json` linear.
  return `(?=${variable}${escapeLiteral(literal)})(?:\\${group})`;
}

function isPlainVariable(part: TemplatePart | undefined): boolean {
  return typeof part === "object" && part.pattern === undefined;
}

function escapeLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function countGroups(name: string, pattern: string): number {
  try {
    return (new RegExp(`${new RegExp(pattern).source}|`).exec("") as RegExpExecArray).length - 1;
  } catch (error) {
    throw new HttpSyntaxError(`The regex of {${name}} is not valid (${(error as Error).message})`);
  }
}

/** Inside a longer regex, a pattern's anchors would never hold and its back-references would be off. */
function embed(pattern: string, group: number): string {
  return pattern.replace(/\\(\d+)|\\.|\[(?:\\.|[^\]\\])*\]|(^\^|\$$)/g, (text, reference?: string, anchor?: string) => {
    if (anchor) return "";
    return reference && reference[0] !== "0" ? `\\${Number(reference) + group}` : text;
  });
}
