import { HttpSyntaxError, quoted } from "../errors.js";
import { type Parameter, readParameters } from "./parameters.js";

const TARGET = /[ \t,]*(?:<([^>]*)>|$)/y;

/** The links of a Link header with their parameters as sent. Throws `HttpSyntaxError`. */
export function readLinks(header: string): { uri: string; parameters: Parameter[] }[] {
  const links = [];
  for (let index = 0; ; ) {
    TARGET.lastIndex = index;
    const match = TARGET.exec(header);
    if (!match) throw new HttpSyntaxError(`${quoted(header)} is not a Link header, which looks like </a>; rel="next"`);
    if (match[1] === undefined) return links;
    const { parameters, end } = readParameters(header, TARGET.lastIndex);
    links.push({ uri: match[1], parameters });
    index = end;
  }
}
