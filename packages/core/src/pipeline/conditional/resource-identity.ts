import { percentDecode } from "guernsey/internal/http";
import { Exchange } from "../../exchange/exchange.js";
import { hopsOf } from "../../exchange/uri-values.js";
import type { InjectedValue } from "../../model/types.js";
import { converterFor } from "../../values/converters.js";

/**
 * Names the resource that a request is for: the matched templates with their decoded values. A variable that the
 * resource takes as a number counts by its value, since `/books/7` and `/books/07` are then the same book.
 */
export function resourceIdentity(values: readonly InjectedValue[]): (exchange: Exchange) => string {
  const numeric = new Set(
    values.flatMap((value) => {
      const isPath = value.kind === "parameter" && value.place === "path";
      return isPath && value.type !== String ? value.name : [];
    }),
  );
  const canonical = (name: string | undefined, text: string): string =>
    numeric.has(name as string) ? asNumber(text) : text;
  return (exchange) => {
    let identity = "";
    for (const { template, values: texts } of hopsOf(exchange)) {
      identity += template.key;
      for (const [index, text] of texts.entries()) {
        const value = canonical(template.names[index], percentDecode(text));
        identity += `\0${value.length}:${value}`;
      }
    }
    return identity;
  };
}

const toNumber = converterFor(Number, []) as (text: string) => number;

function asNumber(text: string): string {
  if (/^\s*\+?\d+\s*$/.test(text)) return text.trim().replace(/^\+?0*(?=\d)/, "");
  try {
    return String(toNumber(text));
  } catch {
    return text;
  }
}
