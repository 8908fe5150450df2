import { type AcceptedType, parseAccept, qualityOf, specificity } from "./accept.js";
import type { MediaType } from "./media-type.js";
import { outranks, type Rank } from "./rank.js";
import type { Variant } from "./variant.js";
import { parseWeight, parseWeightedList, type Weighted } from "./weights.js";

/** The quality of what the client neither asked for nor refused. */
const LAST_RESORT = Number.MIN_VALUE;

/**
 * The variant that the client wants most, or null if it accepts none, and the headers that had a say.
 * Media type counts first, then language, then encoding; among equals the more explicit variant, then the earlier.
 */
export function chooseVariant(
  variants: readonly Variant[],
  headers: { accept: string | undefined; acceptLanguage: string | undefined; acceptEncoding: string | undefined },
): { variant: Variant | null; vary: string[] } {
  if (variants.length === 0) throw new TypeError("There must be at least one variant to choose from");
  const types = parseAccept(headers.accept);
  const languages = parseWeightedList(headers.acceptLanguage);
  const encodings = headers.acceptEncoding === undefined ? undefined : parseWeightedList(headers.acceptEncoding);

  let best: Variant | null = null;
  let bestRank: Rank = [];
  for (const variant of variants) {
    const { mediaType, language, encoding } = variant;
    const ranks = [rankType(mediaType, types), rankLanguage(language, languages), rankEncoding(encoding, encodings)];
    if (ranks.some(([q]) => q === 0)) continue;
    const rank = [...ranks.flat(), [mediaType, language, encoding].filter(Boolean).length];
    if (!best || outranks(rank, bestRank)) {
      best = variant;
      bestRank = rank;
    }
  }

  const vary: string[] = [];
  if (variants.some((variant) => variant.mediaType)) vary.push("Accept");
  if (variants.some((variant) => variant.language)) vary.push("Accept-Language");
  if (variants.some((variant) => variant.encoding)) vary.push("Accept-Encoding");
  return { variant: best, vary };
}

function rankType(type: MediaType | undefined, accepted: AcceptedType[]): Rank {
  if (!type) return [accepted.find((entry) => entry.type.essence === "*/*")?.q || LAST_RESORT, 0, 1];
  const match = qualityOf(type, accepted);
  return match ? [match.q, specificity(match.range), parseWeight(type.parameters.qs) as number] : [0];
}

/** RFC 4647: the longest range that covers the tag decides. Failing that, `en-GB` falls back to `en`, as in lookup. */
function rankLanguage(language: string | undefined, ranges: Weighted[]): Rank {
  if (ranges.length === 0) return [1, 0];
  if (!language) return [LAST_RESORT, 0];
  const tag = language.toLowerCase();
  let longest: Weighted | undefined;
  for (const range of ranges) {
    const covers = tag === range.value || tag.startsWith(`${range.value}-`);
    if (covers && range.value.length > (longest?.value.length ?? 0)) longest = range;
  }
  if (longest) return [longest.q, longest.value === tag ? 3 : 2];

  const others = ranges.find(({ value }) => value === "*")?.q;
  const narrower = ranges.find(({ value }) => value.startsWith(`${tag}-`));
  return narrower && others !== 0 && narrower.q >= (others ?? 0) ? [narrower.q, 1] : [others ?? 0, 0];
}

/** RFC 9110 12.5.3. A client that says nothing accepts any coding, but may well be unable to decode one. */
function rankEncoding(encoding: string | undefined, codings: Weighted[] | undefined): Rank {
  const coding = canonicalCoding(encoding?.toLowerCase() ?? "identity");
  if (!codings) return [coding === "identity" ? 1 : LAST_RESORT];
  const entry =
    codings.find(({ value }) => canonicalCoding(value) === coding) ?? codings.find(({ value }) => value === "*");
  return [entry?.q ?? (coding === "identity" ? LAST_RESORT : 0)];
}

function canonicalCoding(coding: string): string {
  return coding === "x-gzip" || coding === "x-compress" ? coding.slice(2) : coding;
}
