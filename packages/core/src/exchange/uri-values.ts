import { type Pairs, parseQuery, percentDecode } from "guernsey/internal/http";
import type { Hop } from "../matching/router.js";
import { Exchange } from "./exchange.js";

/** The encoded value of a path variable: the innermost at the one who asks, else one declared further in. */
export function pathValue(exchange: Exchange, name: string): string | undefined {
  return valueAbove(exchange.askingHop, name) ?? valueAbove(exchange.hop, name);
}

function valueAbove(start: Hop | undefined, name: string): string | undefined {
  for (let hop = start; hop; hop = hop.parent) {
    const { names } = hop.template;
    for (let index = names.length - 1; index >= 0; index--) if (names[index] === name) return hop.values[index];
  }
  return undefined;
}

/** Outermost first. */
export function hopsOf(exchange: Exchange): Hop[] {
  const hops: Hop[] = [];
  for (let hop = exchange.hop; hop; hop = hop.parent) hops.push(hop);
  return hops.reverse();
}

export function matchedTemplate(exchange: Exchange): string {
  return (
    exchange.settings.prefix +
      hopsOf(exchange)
        .map(({ template }) => template.text)
        .join("") || "/"
  );
}

export function queryOf(exchange: Exchange): Pairs {
  const { target } = exchange;
  target.queryPairs ??= parseQuery(target.query);
  return target.queryPairs;
}

/** The segments, still encoded and with their matrix parameters, up to the end of a match. */
export function segmentsUpTo({ target }: Exchange, hop: Hop | undefined): string[] {
  const count = target.path.slice(0, hop?.end ?? 0).split("/").length;
  return target.pathWithMatrix.split("/", count).slice(1);
}

export function matrixOf(segment: string): Pairs {
  const [, ...parameters] = segment.split(";");
  return parameters.filter(Boolean).map((parameter) => {
    const [name = "", ...value] = parameter.split("=");
    return [percentDecode(name), value.join("=")];
  });
}
