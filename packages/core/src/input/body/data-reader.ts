import { MediaType } from "guernsey/internal/http";
import { isListType, isSchema, type ValueType } from "../../decorators/value-types.js";
import { formatOf } from "../../formats/format.js";
import { refusal, unsupportedType } from "../../response/refusal.js";
import { isOnly } from "../../schema/shape.js";
import { andThen } from "../../support/eventually.js";
import { readJson } from "../reading/json.js";
import { Reading } from "../reading/reading.js";
import { Fields } from "../reading/sent.js";
import { fromText } from "../reading/single.js";
import { readText } from "../reading/text.js";
import { type ByteSource, textOf } from "./entity-body.js";
import type { EntityShapes } from "./entity-shape.js";
import { looksLikeJson } from "./form-fields.js";
import { formIn } from "./raw-readers.js";
import { readXml } from "./xml.js";

export type DataReader = (source: ByteSource, type: MediaType | undefined, reading: Reading) => unknown;

/**
 * Parses the body by its Content-Type. Plain text is data only to a type that is made from text, or to a method whose
 * `@Consumes` asks for it: otherwise JSON sent under fetch's default type would arrive as one string.
 */
export function dataReader(
  type: ValueType,
  shapes: () => EntityShapes,
  consumes: readonly MediaType[] | undefined,
  isMadeFromText: boolean,
): DataReader {
  const isList = isListType(type) || type === Array;
  const takesText = isMadeFromText || (consumes?.some((consumed) => consumed.type === "text") ?? false);
  const supported = consumes?.filter(({ isConcrete }) => isConcrete) ?? [MediaType.APPLICATION_JSON];
  return (source, sent, reading) =>
    andThen(source.bytes(), (bytes) => {
      const syntax = sent && formatOf(sent).syntax;
      if (bytes.length === 0 && syntax !== "form") {
        if (isSchema(type)) return undefined;
        throw refusal("missing-body", "This request needs a body.");
      }
      const { json, text } = shapes();
      if (sent && syntax === "json") return readJson(textOf(bytes, sent), json, reading);
      reading.size = bytes.length;
      if (sent && syntax === "xml") return readXml(textOf(bytes, sent), text, reading);
      if (sent && syntax === "text" && takesText) return fromText(textOf(bytes, sent), text, reading);
      const takesForm = !isMadeFromText && !isList && !isOnly(text, "list");
      if ((syntax === "form" || syntax === "multipart") && takesForm && !looksLikeJson(bytes)) {
        const form = formIn(source, sent, reading.limits);
        return andThen(form, ({ fields }) => readText([new Fields([...fields], false)], text, reading));
      }
      throw unsupportedType(
        sent,
        supported.filter((candidate) => !sent?.isCompatible(candidate)),
      );
    });
}
