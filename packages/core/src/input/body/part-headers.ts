import { MediaType, percentDecode } from "guernsey/internal/http";
import { decodeText } from "../../formats/charsets.js";
import { HeaderMap } from "../../response/header-map.js";
import { refusal } from "../../response/refusal.js";
import { quote } from "../../support/quote.js";

export interface PartHeaders {
  readonly name: string;
  readonly fileName: string | undefined;
  readonly mediaType: MediaType;
  readonly headers: HeaderMap;
}

/** Browsers leave backslashes in a quoted name alone, so only `\"` counts as an escape. */
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;\s]*))/g;

/** `lines` holds each header's bytes as Latin-1 text. */
export function describePart(lines: Readonly<Record<string, string[] | undefined>>): PartHeaders {
  const disposition = decodeText(Buffer.from(lines["content-disposition"]?.[0] ?? "", "latin1"), undefined);
  const parameters = new Map<string | undefined, string>();
  for (const [, key, quoted, bare = ""] of disposition.matchAll(PARAMETER)) {
    parameters.set(key?.toLowerCase(), quoted?.replace(/\\"|%22/g, '"') ?? bare);
  }
  const name = parameters.get("name");
  if (name === undefined) throw refusal("malformed-body", 'A part has no Content-Disposition: form-data; name="...".');
  const encoding = lines["content-transfer-encoding"]?.[0]?.trim() ?? "binary";
  if (!/^(?:binary|[78]bit)$/i.test(encoding)) {
    const detail = `The part ${quote(name)} has the Content-Transfer-Encoding ${quote(encoding)}. Send its bytes as they are.`;
    throw refusal("unsupported-encoding", detail);
  }
  const extended = /^utf-8'[^']*'(.*)/i.exec(parameters.get("filename*") ?? "")?.[1];
  const path = extended === undefined ? parameters.get("filename") : percentDecode(extended);
  const type = lines["content-type"]?.[0] || MediaType.TEXT_PLAIN;
  return {
    name,
    fileName: path
      ?.split(/[/\\]/)
      .at(-1)
      ?.replace(/^\.\.?$/, ""),
    mediaType: MediaType.parse(type),
    headers: new HeaderMap({ ...lines }),
  };
}
