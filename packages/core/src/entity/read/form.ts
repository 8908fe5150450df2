import { File } from "node:buffer";
import { formDecode, MediaType, type Pairs, parseQuery } from "guernsey/internal/http";
import { Exchange } from "../../exchange/exchange.js";
import type { Limits } from "../../exchange/limits.js";
import { refusal } from "../../response/refusal.js";
import { andThen, type Eventually } from "../../support/eventually.js";
import { decodeText } from "../charsets.js";
import { formatOf } from "../format.js";
import type { ByteSource } from "./entity-body.js";
import { MultipartStream } from "./multipart.js";
import { bodyOf } from "./request-body.js";
import { unsupportedType } from "./unsupported-type.js";

export interface Form {
  readonly entries: readonly (readonly [name: string, value: string | File])[];
  /** The fields as they were sent, for `@Encoded`; only a URL-encoded form has them. */
  readonly encoded?: Pairs;
}

const FORM_TYPES = [MediaType.APPLICATION_FORM_URLENCODED, MediaType.MULTIPART_FORM_DATA];

/** The request's form, read once. With no body it is empty, so that defaults apply. */
export function formOf(exchange: Exchange): Eventually<Form> {
  return exchange.once(loadForm).form;
}

function loadForm(exchange: Exchange): { form: Eventually<Form> } {
  const body = bodyOf(exchange);
  const keep = (form: Form): Form => Object.assign(holder, { form }).form;
  const holder: { form: Eventually<Form> } = { form: { entries: [] } };
  holder.form = andThen(body.bytes(), () =>
    andThen(readForm(body, exchange.mediaType, exchange.settings.limits), keep),
  );
  return holder;
}

export function readForm(source: ByteSource, type: MediaType | undefined, limits: Limits): Eventually<Form> {
  const syntax = type && formatOf(type).syntax;
  if (type && syntax === "multipart") return collectParts(new MultipartStream(source.stream(), type, limits.parts));
  return andThen(source.bytes(), (bytes) => {
    if (bytes.length === 0) return { entries: [] };
    if (!type || syntax !== "form" || looksLikeJson(bytes)) throw unsupportedType(type, FORM_TYPES);
    const encoded = parseFields(bytes, type.charset, limits.formFields);
    return { encoded, entries: encoded.map(([name, value]) => [name, formDecode(value)] as const) };
  });
}

/** `curl -d` labels everything a form, and JSON would pass for one field with a very odd name. */
export function looksLikeJson(bytes: Buffer): boolean {
  return /^(?:\xEF\xBB\xBF)?\s*(?:\{\s*["}]|\[\s*(?:["{[]|[\d\s,.-]*\]\s*$))/.test(bytes.toString("latin1", 0, 64));
}

function parseFields(bytes: Buffer, charset: string | undefined, limit: number): Pairs {
  // A form read from a file ends in a line break; one that belongs to a value is sent as %0A.
  const fields = decodeText(bytes, charset)
    .replace(/\r?\n$/, "")
    .split("&", Math.min(limit + 1, 2 ** 32 - 1));
  if (fields.length > limit)
    throw refusal("too-many-fields", `The form has more than ${limit} fields (limits.formFields).`);
  const toUtf8Escapes = (run: string): string =>
    encodeURIComponent(decodeText(Buffer.from(run.replaceAll("%", ""), "hex"), charset));
  const text = fields.join("&");
  const isLegacy = charset !== undefined && !charset.startsWith("utf");
  const escaped = isLegacy ? text.replace(/(?:%[0-9a-f]{2})+/gi, toUtf8Escapes) : text;
  return parseQuery(escaped.replace(/[\u0080-\uFFFF]+/g, encodeURIComponent));
}

async function collectParts(parts: MultipartStream): Promise<Form> {
  const entries: [string, string | File][] = [];
  for await (const { name, fileName, mediaType, bytes, text } of parts) {
    const isFile = fileName !== undefined || mediaType.essence === MediaType.APPLICATION_OCTET_STREAM;
    const value = isFile ? new File([await bytes()], fileName ?? "", { type: String(mediaType) }) : await text();
    // A file input that was left empty is sent as a file with no name and no bytes.
    if (typeof value === "string" || value.size > 0 || value.name) entries.push([name, value]);
  }
  return { entries };
}
