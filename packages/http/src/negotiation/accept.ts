import { splitHeaderList } from "../headers/syntax.js";
import { MediaType, readMediaType } from "./media-type.js";
import { outranks, type Rank } from "./rank.js";
import { parseWeight } from "./weights.js";

/** One entry of an Accept header. Its type has neither `q` nor the parameters after it. */
export interface AcceptedType {
  type: MediaType;
  q: number;
}

// Old Java sends a lone star for "anything".
const LONE_STAR = /^\*(?=[ \t]*(?:;|$))/;
const ANYTHING = /* @__PURE__ */ new MediaType("*", "*");

/** An Accept header in the order sent. Damaged entries are skipped, and with no entry left anything is accepted. */
export function parseAccept(header: string | undefined): AcceptedType[] {
  const accepted: AcceptedType[] = [];
  if (header && header !== "*/*") {
    for (const member of splitHeaderList(header)) {
      const entry = readMediaType(member.replace(LONE_STAR, "*/*"), "q");
      const q = parseWeight(entry?.lastValue);
      if (entry && q !== undefined) accepted.push({ type: entry.type, q });
    }
  }
  return accepted.length > 0 ? accepted : [{ type: ANYTHING, q: 1 }];
}

/** How much a concrete type is wanted: the most specific range that matches decides (RFC 9110 12.5.1). */
export function qualityOf(type: MediaType, accepted: AcceptedType[]): { q: number; range: MediaType } | undefined {
  let best: AcceptedType | undefined;
  let bestRank: Rank = [];
  for (const entry of accepted) {
    const rank = fit(entry.type, type);
    if (rank && (!best || outranks(rank, bestRank))) {
      best = entry;
      bestRank = rank;
    }
  }
  return best && { q: best.q, range: best.type };
}

/** From 0 for the range of all types up to 3 for a concrete type. */
export function specificity(range: MediaType): number {
  if (range.isConcrete) return 3;
  return (range.type === "*" ? 0 : 1) + (range.subtype === "*" ? 0 : 1);
}

/** A parameter that the type lacks does not exclude it, since clients add ones that servers never declare. */
function fit(range: MediaType, type: MediaType): Rank | undefined {
  if (!range.isCompatible(type)) return undefined;
  let shared = 0;
  let unshared = 0;
  for (const name in range.parameters) {
    const own = type.parameters[name];
    if (name === "charset" ? range.charset === type.charset : own === range.parameters[name]) shared++;
    else if (name === "charset" || own === undefined) unshared++;
    else return undefined;
  }
  return [specificity(range), shared, -unshared];
}
