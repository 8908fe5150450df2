import { isUtf8 } from "node:buffer";
import { MediaType, percentDecode } from "guernsey/internal/http";
import { decodeAs } from "../../formats/charsets.js";
import { parseSentType } from "../../formats/format.js";
import { HeaderMap } from "../../response/header-map.js";
import { refusal } from "../../response/refusal.js";
import { quote } from "../../support/quote.js";
import { unescapeBytes } from "./form-fields.js";

export interface PartHeaders {
  readonly name: string;
  readonly fileName: string | undefined;
  readonly mediaType: MediaType;
  readonly headers: HeaderMap;
}

/** Browsers leave backslashes in a quoted name alone, so only `\"` counts as an escape. */
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;\s]*))/g;

/** `lines` holds each header's bytes as Latin-1 text. `field` names a part within a part, which has no name itself. */
export function describePart(lines: Readonly<Record<string, string[] | undefined>>, field?: string): PartHeaders {
  const disposition = decodeHeader(lines["content-disposition"]?.[0] ?? "");
  const parameters = new Map<string | undefined, string>();
  for (const [, key, quoted, bare = ""] of disposition.matchAll(PARAMETER)) {
    parameters.set(key?.toLowerCase(), quoted?.replace(/\\"|%22/g, '"') ?? bare);
  }
  const name = field ?? parameters.get("name");
  if (name === undefined) throw refusal("malformed-body", 'A part has no Content-Disposition: form-data; name="...".');
  const encoding = lines["content-transfer-encoding"]?.[0]?.trim() ?? "binary";
  if (!/^(?:binary|[78]bit)$/i.test(encoding)) {
    const detail = `The part ${quote(name)} has the Content-Transfer-Encoding ${quote(encoding)}. Send its bytes as they are.`;
    throw refusal("unsupported-encoding", detail);
  }
  const path = extendedValue(parameters.get("filename*")) ?? parameters.get("filename");
  const mediaType = parseSentType(lines["content-type"]?.[0] || MediaType.TEXT_PLAIN);
  if (field !== undefined && mediaType.essence === "multipart/mixed" && path === undefined)
    throw refusal("malformed-body", `The part ${quote(name)} holds parts within parts. Send each file as a part.`);
  return {
    name,
    fileName: path
      ?.split(/[/\\]/)
      .at(-1)
      ?.replace(/^\.\.?$/, ""),
    mediaType,
    headers: new HeaderMap({ ...lines }),
  };
}

/** A name that is not UTF-8 comes from a client that writes its headers in Latin-1, as Java's do. */
function decodeHeader(line: string): string {
  const bytes = Buffer.from(line, "latin1");
  return decodeAs(bytes, isUtf8(bytes) ? "utf-8" : "windows-1252");
}

/** RFC 8187, with the Latin-1 of its forerunner. */
function extendedValue(value = ""): string | undefined {
  const [, charset, text] = /^(utf-8|iso-8859-1)'[^']*'(.*)/i.exec(value) ?? [];
  if (text === undefined) return undefined;
  return charset?.toLowerCase() === "utf-8" ? percentDecode(text) : decodeAs(unescapeBytes(text), "windows-1252");
}
