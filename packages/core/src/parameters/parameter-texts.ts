import { formDecode, type Pairs, percentDecode, splitHeaderList } from "guernsey/internal/http";
import { cookiesOf } from "../context/http-headers.js";
import { isListType } from "../decorators/value-types.js";
import { Exchange } from "../exchange/exchange.js";
import { matrixOf, pathValue, queryOf, segmentsUpTo } from "../exchange/uri-values.js";
import type { ParameterValue } from "../model/types.js";
import { HeaderMap } from "../response/header-map.js";

const asSent = (text: string): string => text;

/** How to get every value that a request has under a parameter's name. Forms, which take waiting for, are apart. */
export function textsReader({ place, name, encoded, type }: ParameterValue): (exchange: Exchange) => string[] {
  const decode = encoded ? asSent : place === "query" ? formDecode : percentDecode;
  switch (place) {
    case "path":
      return (exchange) => {
        const value = pathValue(exchange, name);
        return value === undefined ? [] : [decode(value)];
      };
    case "query":
      return (exchange) => valuesIn(queryOf(exchange), name, decode);
    case "matrix":
      return (exchange) => valuesIn(matrixOf(segmentsUpTo(exchange, exchange.askingHop).at(-1) ?? ""), name, decode);
    case "cookie":
      return (exchange) => [exchange.once(cookiesOf).get(name) ?? []].flat();
    default: {
      // An HTTP date has a comma of its own.
      const isSplit = isListType(type) && type[0] !== Date;
      return (exchange) => {
        const value = new HeaderMap(exchange.headers).get(name);
        return value === undefined ? [] : isSplit ? splitHeaderList(value) : [value];
      };
    }
  }
}

/** A single string needs no conversion, and from the path or the query it needs no list either. */
export function firstTextReader(
  { place, name, encoded, defaultValue }: ParameterValue,
  readAll: (exchange: Exchange) => string[],
): (exchange: Exchange) => string | undefined {
  if (encoded || (place !== "path" && place !== "query")) return (exchange) => readAll(exchange)[0] ?? defaultValue;
  if (place === "path") {
    return (exchange) => {
      const value = pathValue(exchange, name);
      return value === undefined ? defaultValue : percentDecode(value);
    };
  }
  return (exchange) => {
    for (const pair of queryOf(exchange)) if (pair[0] === name) return formDecode(pair[1]);
    return defaultValue;
  };
}

export function valuesIn(pairs: Pairs, name: string, decode: (text: string) => string = asSent): string[] {
  const values: string[] = [];
  for (const pair of pairs) if (pair[0] === name) values.push(decode(pair[1]));
  return values;
}
