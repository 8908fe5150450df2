import { layoutOf, type ParameterValue, type Shape, shapeOfParameter } from "guernsey/internal/core";
import type { Content, Encoding, JsonSchema, Parameter } from "../document.js";

type Styled = Pick<Parameter, "schema" | "style" | "explode" | "content">;

const JSON_TYPE = "application/json";
const STYLES = { comma: "form", space: "spaceDelimited", pipe: "pipeDelimited" } as const;

/** A parameter's schema with how it is written. What OpenAPI has no style for is JSON. */
export function styled(readers: readonly ParameterValue[], schema: JsonSchema): Styled {
  const layouts = readers.map((reader) => layoutOf(shapeOfParameter(reader)));
  const place = readers[0]?.place;
  if (place === "query" && layouts.includes("object")) return { style: "deepObject", explode: true, schema };
  if (layouts.includes("object") || layouts.includes("deep list"))
    return { content: { [JSON_TYPE]: { schema } } as Content } as Styled;
  // In a path and a header, commas are the rule.
  return place === "path" || place === "header" ? { schema } : { ...delimited(readers), schema };
}

/** How a form's field is written, where that is not by repeating its name for each text. */
export function encodingOf(shape: Shape, readers: readonly ParameterValue[] = []): Encoding | undefined {
  const layout = layoutOf(shape);
  return layout === "object" || layout === "deep list" ? { contentType: JSON_TYPE } : delimited(readers);
}

function delimited(readers: readonly ParameterValue[]): Encoding | undefined {
  const style = readers.find((reader) => reader.style)?.style;
  return style && { style: STYLES[style], explode: false };
}
