import { COMPONENTS, type Component, type Components } from "./components.js";
import { refuseDotSegments } from "./path.js";
import { parseTemplate, VARIABLE_NAME } from "./template.js";
import { encodeValue, type Kept, type UriValue } from "./values.js";

export interface Variable {
  name: string;
  pattern: string | undefined;
  /** It came as a parameter's value, so that without a value of its own it is the text `{name}`. */
  optional: boolean;
}

const MARK = /\{(\d+)\}/g;

/**
 * The variables of a builder. Its components hold `{0}`, `{1}`... in their place, so that they can be cut and joined
 * as plain strings: every other brace is encoded, and no regex is in the way.
 */
export class Variables {
  readonly #all: Variable[];

  constructor(source?: Variables) {
    this.#all = source ? [...source.#all] : [];
  }

  /** The template with a mark for each variable. Its literals are not encoded yet. */
  markTemplate(template: string): string {
    const parts = parseTemplate(template);
    return parts.map((part) => (typeof part === "string" ? part : this.#mark({ ...part, optional: false }))).join("");
  }

  /** The text encoded as data, or a mark if it is exactly `{name}`. */
  markValue(component: Component, text: string): string {
    const name = text.startsWith("{") && text.endsWith("}") ? text.slice(1, -1) : "";
    if (!VARIABLE_NAME.test(name)) return encodeValue(component, text);
    return this.#mark({ name, pattern: undefined, optional: true });
  }

  /** Puts in the text that `lookUp` gives for a variable, encoded; where it gives none, the mark stays. */
  fill(components: Components, lookUp: (variable: Variable) => string | undefined, kept: Kept): Components {
    const filled: Components = {};
    for (const component of COMPONENTS) {
      const fillText = (marked: string): string =>
        marked.replace(MARK, (mark, index) => {
          const text = lookUp(this.#at(index));
          return text === undefined ? mark : encodeValue(component, text, kept);
        });
      const marked = components[component];
      if (marked !== undefined)
        filled[component] = component === "path" ? fillPath(marked, fillText) : fillText(marked);
    }
    return filled;
  }

  /** Gives values to names in the order of their first use. An optional variable takes one only if one is to spare. */
  assign(marked: string, values: UriValue[]): Record<string, UriValue | undefined> {
    const used = Array.from(marked.matchAll(MARK), (match) => this.#at(match[1] as string));
    const required = new Set(used.filter(({ optional }) => !optional).map(({ name }) => name));
    let spare = values.length - required.size;
    const names = [...new Set(used.map(({ name }) => name))].filter((name) => required.has(name) || spare-- > 0);
    return Object.fromEntries(names.map((name, index) => [name, values[index]]));
  }

  /** The text with its variables written out again. */
  unmark(marked: string): string {
    return marked.replace(MARK, (_, index) => {
      const { name, pattern } = this.#at(index);
      return pattern === undefined ? `{${name}}` : `{${name}: ${pattern}}`;
    });
  }

  #mark(variable: Variable): string {
    return `{${this.#all.push(variable) - 1}}`;
  }

  #at(index: string): Variable {
    return this.#all[Number(index)] as Variable;
  }
}

/** The template's author may write `..`, but no value may make it. */
function fillPath(path: string, fillText: (marked: string) => string): string {
  return path.replace(/[^/]+/g, (segment) => {
    const filled = fillText(segment);
    if (filled !== segment) refuseDotSegments(filled);
    return filled;
  });
}
