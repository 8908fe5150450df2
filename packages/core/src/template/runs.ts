/** One kind of character, repeated: `\d{2,4}`, `[a-z]+`, `-`. */
export interface Run {
  readonly character: RegExp;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

/** The alternatives of a regex, the preferred one first. */
export type Choices = readonly (readonly Run[])[];

const CHARACTER = /\[(?:\\.|[^\]\\])*\]|\\[dDwWsS\W]|[^\\^$|()[{}*+?]/;
const TOKEN = new RegExp(String.raw`\||(${CHARACTER.source})(?:([*+?]|\{\d+,?\d*\})(\?)?)?`, "gy");
const SHORT_COUNTS: Record<string, string> = { "*": "{0,}", "+": "{1,}", "?": "{0,1}" };

/** Takes a regex apart. Undefined for one with inner groups, look-arounds or back-references. */
export function choicesOf(pattern: string): Choices | undefined {
  const source = /^\((?:\?:)?(.*)\)$/.exec(pattern)?.[1] ?? pattern;
  const choices: Run[][] = [[]];
  let length = 0;
  for (const [token, character, count = "{1}", lazy] of source.matchAll(TOKEN)) {
    length += token.length;
    if (character === undefined) {
      choices.push([]);
      continue;
    }
    const [min, max = min] = (SHORT_COUNTS[count] ?? count).slice(1, -1).split(",");
    choices.at(-1)?.push({
      character: new RegExp(character),
      min: Number(min),
      max: max ? Number(max) : Number.POSITIVE_INFINITY,
      isLazy: lazy !== undefined,
    });
  }
  return length === source.length ? choices : undefined;
}
