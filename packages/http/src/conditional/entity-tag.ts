import { HttpSyntaxError, quoted } from "../errors.js";
import { trimBlanks } from "../headers/syntax.js";

const NOT_IN_TAG = /[^!#-~\x80-\xff]/;
const TAG = /^(W\/)?"([!#-~\x80-\xff]*)"$/;

/**
 * Names one version of a representation.
 *
 * @example
 * String(new EntityTag("v7")); // "v7", with the quotes
 * String(new EntityTag("v7", true)); // W/"v7"
 */
export class EntityTag {
  /** The text between the quotes. */
  readonly value: string;
  /** A weak tag promises the same meaning but not the same bytes, so it cannot guard a write. */
  readonly weak: boolean;

  constructor(value: string, weak = false) {
    if (typeof value !== "string") throw new TypeError(`An entity tag's value must be a string, not ${typeof value}`);
    if (NOT_IN_TAG.test(value)) {
      throw new HttpSyntaxError(
        `${quoted(value)} cannot be an entity tag's value: quotes, blanks, controls and characters above U+00FF ` +
          "are not allowed. EntityTag.parse reads a tag that has its quotes already",
      );
    }
    this.value = value;
    this.weak = weak;
  }

  /** Reads a tag as a header holds it. Throws `HttpSyntaxError` for a malformed one. */
  static parse(text: string): EntityTag {
    const match = TAG.exec(trimBlanks(text));
    if (!match) throw new HttpSyntaxError(`${quoted(text)} is not an entity tag, which looks like "abc" or W/"abc"`);
    return new EntityTag(match[2] as string, match[1] !== undefined);
  }

  /** Whether both the value and the weakness are the same. */
  equals(other: EntityTag | null | undefined): boolean {
    return other instanceof EntityTag && other.value === this.value && other.weak === this.weak;
  }

  toString(): string {
    return this.weak ? `W/"${this.value}"` : `"${this.value}"`;
  }
}
