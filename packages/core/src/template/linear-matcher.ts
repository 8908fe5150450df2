import type { TemplatePart } from "guernsey/internal/http";
import { BETWEEN_CHARACTERS, DEFAULT_PATTERN, embed, escapeLiteral } from "./regex-source.js";
import { type Choices, choicesOf, type Run } from "./runs.js";

interface Piece {
  readonly isVariable: boolean;
  readonly choices: Choices;
}

/** For each position in the path, whether the rest of the template can match from there. */
type Starts = Uint8Array;

/** The most steps that the regex engine is left to take. Below that it is quicker than this matcher. */
const BACKTRACKING_BUDGET = 100_000;
const BOUNDARY = new RegExp(BETWEEN_CHARACTERS, "y");

/**
 * Gives the same answers as a template's regex, in linear time. Where variables can swallow each other's text, as in
 * `{a}-{b: .+}-{c}.json`, a regex tries every split. This works out from the end which splits can succeed.
 */
export class LinearMatcher {
  private constructor(
    private readonly pieces: readonly Piece[],
    /** The length of path from which it is needed. */
    readonly threshold: number,
  ) {}

  /** Undefined if the template's regex has no splits to try, or holds a pattern that cannot be taken apart. */
  static of(parts: readonly TemplatePart[]): LinearMatcher | undefined {
    const pieces: Piece[] = [];
    let splits = 0;
    for (const [index, part] of parts.entries()) {
      const isVariable = typeof part !== "string";
      const choices = choicesOf(isVariable ? embed(part.pattern ?? DEFAULT_PATTERN, 0) : escapeLiteral(part));
      if (!choices) return undefined;
      if (canOverrun(choices, parts[index + 1] ?? "/")) splits++;
      pieces.push({ isVariable, choices });
    }
    return splits === 0 ? undefined : new LinearMatcher(pieces, BACKTRACKING_BUDGET ** (1 / (splits + 1)));
  }

  /** As `PathTemplate.match`. */
  match(path: string, start: number, values: string[]): number {
    const stages = this.#lookBack(path);
    let position = start;
    let count = 0;
    for (const [index, { isVariable, choices }] of this.pieces.entries()) {
      const chosen = stages[index]?.findIndex((starts) => starts[0]?.[position]) ?? -1;
      const [runs, starts] = [choices[chosen], stages[index]?.[chosen]];
      if (!runs || !starts) return -1;
      const end = runs.reduce((from, run, at) => endOf(run, path, from, starts[at + 1] as Starts), position);
      if (isVariable) values[count++] = path.slice(position, end);
      position = end;
    }
    return position;
  }

  /** By piece and choice: where each run can start, and last where the piece can end. */
  #lookBack(path: string): Starts[][][] {
    const stages: Starts[][][] = [];
    let next: Starts = new Uint8Array(path.length + 1).map((_, at) => Number((path[at] ?? "/") === "/"));
    for (const { isVariable, choices } of this.pieces.toReversed()) {
      const ends = isVariable ? next.map((fits, at) => fits && Number(isBetweenCharacters(path, at))) : next;
      const stage = choices.map((runs) => startsOfEach(runs, path, ends));
      stages.unshift(stage);
      next = ends.map((_, at) => Number(stage.some((starts) => starts[0]?.[at])));
    }
    return stages;
  }
}

function canOverrun(choices: Choices, next: TemplatePart): boolean {
  const repeating = choices.flat().filter(({ min, max }) => max > min);
  return repeating.some(({ character }) => typeof next !== "string" || character.test(next.charAt(0)));
}

function isBetweenCharacters(path: string, position: number): boolean {
  BOUNDARY.lastIndex = position;
  return BOUNDARY.test(path);
}

function startsOfEach(runs: readonly Run[], path: string, ends: Starts): Starts[] {
  const starts = [ends];
  for (const run of runs.toReversed()) starts.unshift(startsOf(run, path, starts[0] as Starts));
  return starts;
}

function startsOf({ character, min, max }: Run, path: string, ends: Starts): Starts {
  const starts = new Uint8Array(ends.length);
  let available = 0;
  let nearestEnd = Number.POSITIVE_INFINITY;
  for (let position = path.length; position >= 0; position--) {
    available = position < path.length && character.test(path.charAt(position)) ? available + 1 : 0;
    if (ends[position + min]) nearestEnd = position + min;
    if (nearestEnd <= position + Math.min(available, max)) starts[position] = 1;
  }
  return starts;
}

/** The end that a regex would settle on: the nearest for a lazy run, else the furthest. */
function endOf({ character, min, max, isLazy }: Run, path: string, start: number, ends: Starts): number {
  if (isLazy) return ends.indexOf(1, start + min);
  let furthest = start;
  while (furthest < Math.min(path.length, start + max) && character.test(path.charAt(furthest))) furthest++;
  return ends.lastIndexOf(1, furthest);
}
