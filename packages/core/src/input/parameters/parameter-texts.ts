import type { File } from "node:buffer";
import { formDecode, type Pairs, percentDecode, splitHeaderList } from "guernsey/internal/http";
import { isListType } from "../../decorators/value-types.js";
import { Faults } from "../../errors/faults.js";
import type { ParameterValue } from "../../model/types.js";
import { asSent } from "../../request/segments.js";
import { matrixOf, segmentsUpTo } from "../../request/target.js";
import { HeaderMap } from "../../response/header-map.js";
import type { Input } from "../binder.js";

/** How to get every value that a request has under a parameter's name. Forms, which take waiting for, are apart. */
export function textsReader({ place, name, encoded, type }: ParameterValue): (input: Input) => string[] {
  const decode = encoded ? asSent : place === "query" ? formDecode : percentDecode;
  switch (place) {
    case "path":
      if (isListType(type)) return ({ match }) => match.pathValues(name).map(({ value }) => decode(value));
      return ({ match }) => {
        const value = match.pathValue(name);
        return value === undefined ? [] : [decode(value)];
      };
    case "query":
      return ({ request }) => valuesIn(request.query, name, decode);
    case "matrix":
      return ({ request, match }) =>
        valuesIn(matrixOf(segmentsUpTo(request.target, match.bindingHop?.end).at(-1) ?? ""), name, decode);
    case "cookie":
      return ({ request }) => [request.cookies.get(name) ?? []].flat();
    default: {
      // An HTTP date has a comma of its own.
      const isSplit = isListType(type) && type[0] !== Date;
      return ({ request }) => {
        const value = new HeaderMap(request.headers).get(name);
        return value === undefined ? [] : isSplit ? splitHeaderList(value) : [value];
      };
    }
  }
}

/** A single string needs no conversion, and from the path or the query it needs no list either. */
export function firstTextReader(
  { place, name, encoded, defaultValue }: ParameterValue,
  readAll: (input: Input) => string[],
): (input: Input) => string | undefined {
  if (encoded || (place !== "path" && place !== "query")) return (input) => readAll(input)[0] ?? defaultValue;
  if (place === "path") {
    return ({ match }) => {
      const value = match.pathValue(name);
      return value === undefined ? defaultValue : percentDecode(value);
    };
  }
  return ({ request }) => {
    for (const pair of request.query) if (pair[0] === name) return formDecode(pair[1]);
    return defaultValue;
  };
}

export function valuesIn(pairs: Pairs, name: string, decode: (text: string) => string = asSent): string[] {
  const values: string[] = [];
  for (const pair of pairs) if (pair[0] === name) values.push(decode(pair[1]));
  return values;
}

/** One value as the client sent it. Only a multipart form holds files. */
export type Sent = string | File;

export function isFilledIn(sent: Sent): boolean {
  return sent !== "";
}

export function reportBadDefault({ where, defaultValue }: ParameterValue, reason: string, faults: Faults): void {
  const problem = `@DefaultValue(${JSON.stringify(defaultValue)}) is refused: ${reason}`;
  faults.add("bad-default", where, problem, "Give text that a client could send");
}
