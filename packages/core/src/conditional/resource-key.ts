import { parseIsoDate, percentDecode } from "guernsey/internal/http";
import { Match } from "../matching/match.js";

/** Names the resource that a request is for: the matched templates, with their values but not their variables' names. */
export function resourceKeyOf({ hops }: Match): string {
  let templates = "";
  let values = "";
  for (const hop of hops) {
    templates += hop.template.key;
    for (const encoded of hop.values) {
      const value = fold(percentDecode(encoded));
      values += ` ${value.length}:${value}`;
    }
  }
  return templates + values;
}

/**
 * One spelling for the texts that code or a database commonly takes for the same key: `7` and `07`, a UUID in either
 * case. We cannot see whether it does, and a needless wait costs less than a lost update.
 */
function fold(value: string): string {
  const text = value.trim();
  // Not through Number, which would merge ids beyond 2^53.
  if (/^\+?\d+$/.test(text)) return text.replace(/^\+?0*(?=\d)/, "");
  if (Number.isFinite(Number(text))) return String(Number(text));
  const time = parseIsoDate(text);
  return time === undefined ? text.normalize().toLowerCase() : new Date(time).toISOString();
}
