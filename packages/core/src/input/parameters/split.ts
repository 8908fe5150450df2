import { splitHeaderList } from "guernsey/internal/http";
import type { ParameterValue } from "../../model/types.js";
import { itemsOf, type Shape, takes, takesText } from "../../schema/shape.js";
import { layoutOf } from "./layout.js";

export type Decode = (text: string) => string;

/** Makes one text, as it was sent, into the decoded texts of its items. */
export type Split = (text: string, decode: Decode) => string[];

const WEEKDAY = /^\s*(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*$/i;

/** Undefined if a text is one value. As in OpenAPI, a list in a path or a header has commas unless it is JSON. */
export function splitterFor({ place, style }: ParameterValue, shape: Shape): Split | undefined {
  const items = itemsOf(shape);
  // A schema that takes a text or a list has no need of commas.
  const isPlainList = layoutOf(shape) === "list" && !takesText(shape);
  if (!style && !(isPlainList && (place === "path" || place === "header"))) return undefined;
  const split = splitAt(style, place === "header", takesText(items));
  const splitFilled: Split = (text, decode) => (text === "" ? [] : split(text, decode));
  return takes(items, "date") ? (text, decode) => rejoinDates(splitFilled(text, decode)) : splitFilled;
}

function splitAt(style: ParameterValue["style"], isHeader: boolean, mayHoldComma: boolean): Split {
  if (isHeader) return splitHeaderList;
  // A space or a pipe is escaped whether it parts the items or not. An escaped comma is part of a text.
  if (style === "space") return (text, decode) => decode(text).split(" ");
  if (style === "pipe") return (text, decode) => decode(text).split("|");
  return mayHoldComma ? (text, decode) => text.split(",").map(decode) : (text, decode) => decode(text).split(",");
}

/** An HTTP date has a comma of its own. */
function rejoinDates(pieces: readonly string[]): string[] {
  const dates: string[] = [];
  for (const piece of pieces) dates.push(WEEKDAY.test(dates.at(-1) ?? "") ? `${dates.pop()}, ${piece.trim()}` : piece);
  return dates;
}
