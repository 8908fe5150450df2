import { MediaType } from "guernsey/internal/http";
import { isListType, isSchema, type ValueType } from "../../decorators/value-types.js";
import { formatOf } from "../../formats/format.js";
import { refusal, unsupportedType } from "../../response/refusal.js";
import { andThen } from "../../support/eventually.js";
import { textOf } from "./entity-body.js";
import { looksLikeJson } from "./form-fields.js";
import { parseJson } from "./json.js";
import { type BuiltInReader, formIn } from "./raw-readers.js";
import { recordOfEntries } from "./record.js";
import { readXml } from "./xml.js";

/**
 * Parses the body by its Content-Type. Plain text is data only to a type that is made from text, or to a method whose
 * `@Consumes` asks for it: otherwise JSON sent under fetch's default type would arrive as one string.
 */
export function dataReader(
  type: ValueType,
  consumes: readonly MediaType[] | undefined,
  isMadeFromText: boolean,
): BuiltInReader {
  const isList = isListType(type) || type === Array;
  const itemType = isListType(type) ? type[0] : type;
  const takesText = isMadeFromText || (consumes?.some((consumed) => consumed.type === "text") ?? false);
  const supported = consumes?.filter(({ isConcrete }) => isConcrete) ?? [MediaType.APPLICATION_JSON];
  return (source, sent, limits) =>
    andThen(source.bytes(), (bytes) => {
      const syntax = sent && formatOf(sent).syntax;
      const { nesting } = limits;
      if (bytes.length === 0 && syntax !== "form") {
        if (isSchema(type)) return undefined;
        throw refusal("missing-body", "This request needs a body.");
      }
      if (sent && syntax === "json") return parseJson(textOf(bytes, sent), nesting);
      if (sent && syntax === "xml") return readXml(textOf(bytes, sent), itemType, isList, nesting);
      if (sent && syntax === "text" && takesText) return textOf(bytes, sent);
      if ((syntax === "form" || syntax === "multipart") && !isMadeFromText && !isList && !looksLikeJson(bytes)) {
        return andThen(formIn(source, sent, limits), ({ entries }) => recordOfEntries(entries));
      }
      throw unsupportedType(
        sent,
        supported.filter((candidate) => !sent?.isCompatible(candidate)),
      );
    });
}
