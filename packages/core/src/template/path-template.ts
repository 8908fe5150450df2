import { encodePathLiteral, parseTemplate, type TemplatePart } from "guernsey/internal/http";
import { LinearMatcher } from "./linear-matcher.js";
import { DEFAULT_PATTERN } from "./regex-source.js";
import { type TemplateRegex, templateRegex } from "./template-regex.js";

/** A `@Path` template, ready to match the encoded path. */
export class PathTemplate {
  static readonly EMPTY = new PathTemplate("");

  /** As written, but with one leading slash and no trailing one. Empty for `@Path("/")`. */
  readonly text: string;
  /** Literals are percent-encoded. */
  readonly parts: readonly TemplatePart[];
  readonly names: readonly string[];
  /** Equal for templates that differ only in their variables' names. */
  readonly key: string;
  readonly literalCount: number;
  readonly patternCount: number;
  /** The leading segments whose position is fixed: their text, or undefined for one with a variable. */
  readonly segments: readonly (string | undefined)[];
  /** Undefined where plain comparisons will do, as every variable is a whole segment. */
  readonly #regex: TemplateRegex | undefined;
  /** Undefined until a path first gets here; null if the regex needs no help. */
  #linear: LinearMatcher | null | undefined;

  constructor(written: string) {
    const trimmed = written.replace(/^\/+|\/+$/g, "");
    this.text = trimmed && `/${trimmed}`;
    this.parts = parseTemplate(this.text).map(normalisePart).filter(Boolean);
    const variables = this.parts.filter((part) => typeof part !== "string");
    this.names = variables.map(({ name }) => name);
    this.key = this.parts.map((part) => (typeof part === "string" ? part : `{${part.pattern ?? ""}}`)).join("");
    this.literalCount = this.parts.filter((part) => typeof part === "string").join("").length;
    this.patternCount = variables.filter(({ pattern }) => pattern !== undefined).length;
    const [fixed = ""] = this.key.split(/\{[^}]/);
    const segments = fixed.split("/").slice(1, this.patternCount > 0 ? -1 : undefined);
    this.segments = segments.map((segment) => (segment.includes("{") ? undefined : segment));
    const isSimple = this.patternCount === 0 && segments.every((segment) => segment === "{}" || !segment.includes("{"));
    this.#regex = isSimple ? undefined : templateRegex(this.parts);
    this.#linear = isSimple || variables.length < 2 ? null : undefined;
  }

  /** Matches whole segments from `start`. Gives the position after them, or -1, and fills in the encoded values. */
  match(path: string, start: number, values: string[]): number {
    if (this.#linear === undefined) this.#linear = LinearMatcher.of(this.parts) ?? null;
    if (this.#linear && path.length - start > this.#linear.threshold) return this.#linear.match(path, start, values);
    if (this.#regex) return matchRegex(this.#regex, path, start, values);
    let position = start;
    let count = 0;
    for (const part of this.parts) {
      if (typeof part === "string") {
        if (path.slice(position, position + part.length) !== part) return -1;
        position += part.length;
      } else {
        const end = segmentEnd(path, position);
        if (end === position) return -1;
        values[count++] = path.slice(position, end);
        position = end;
      }
    }
    return position === path.length || path[position] === "/" ? position : -1;
  }

  /** The order of Jakarta REST 3.7.2: negative if this template is tried first. */
  compare(other: PathTemplate): number {
    return (
      other.literalCount - this.literalCount ||
      other.names.length - this.names.length ||
      other.patternCount - this.patternCount
    );
  }
}

export function segmentEnd(path: string, start: number): number {
  const slash = path.indexOf("/", start);
  return slash === -1 ? path.length : slash;
}

function normalisePart(part: TemplatePart): TemplatePart {
  if (typeof part === "string") return encodePathLiteral(part);
  return part.pattern === DEFAULT_PATTERN ? { name: part.name, pattern: undefined } : part;
}

function matchRegex({ regex, groups }: TemplateRegex, path: string, start: number, values: string[]): number {
  regex.lastIndex = start;
  const found = regex.exec(path);
  if (!found) return -1;
  for (let index = 0; index < groups.length; index++) values[index] = found[groups[index] as number] as string;
  return regex.lastIndex;
}
