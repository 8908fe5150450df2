import { MediaType } from "guernsey/internal/http";
import { BoundedCache } from "../support/bounded-cache.js";
import { getOrCreate } from "../support/collections.js";
import { decoderFor } from "./charsets.js";

export type Syntax = "json" | "lines" | "xml" | "form" | "multipart" | "events" | "text" | "other";

/** What the built-in readers and writers need to know of a media type. */
export interface Format {
  readonly syntax: Syntax;
  /** The Content-Type for text that is sent as UTF-8. */
  readonly utf8Header: string;
  readonly isUtf8: boolean;
}

const formats = new WeakMap<MediaType, Format>();
const parsed = new BoundedCache<MediaType>(128);
const sent = new BoundedCache<MediaType>(128);

/** An application meets the same few Content-Type headers again and again, and a `MediaType` is frozen. */
export function parseMediaType(text: string): MediaType {
  return parsed.get(text) ?? parsed.keep(text, MediaType.parse(text));
}

const QUOTED_OR_BARE = /"(?:[^"\\]|\\.)*"|;[ \t]*([\w.+-]+)[ \t]*(?=;|$)/g;

/** A client's Content-Type. A parameter without a value, as in `; utf-8`, is taken as the charset if it names one. */
export function parseSentType(text: string): MediaType {
  const repair = (match: string, bare: string | undefined): string =>
    bare === undefined ? match : decoderFor(bare) ? `; charset=${bare}` : "";
  return sent.get(text) ?? sent.keep(text, MediaType.parse(text.replace(QUOTED_OR_BARE, repair)));
}

export function formatOf(type: MediaType): Format {
  return formats.get(type) ?? getOrCreate(formats, type, describe);
}

export function isForData(type: MediaType): boolean {
  const { syntax } = formatOf(type);
  return syntax === "json" || syntax === "xml";
}

/** Whether it is a type for a list whose items come one by one. */
export function carriesItems(type: MediaType): boolean {
  const { syntax } = formatOf(type);
  return syntax === "events" || syntax === "lines";
}

function describe(type: MediaType): Format {
  const syntax = syntaxOf(type);
  const isLabelled = syntax === "json" || syntax === "xml" || syntax === "text" || type.charset !== undefined;
  const utf8Header = String(isLabelled ? type.withCharset("utf-8") : type);
  return { syntax, utf8Header, isUtf8: (type.charset ?? "utf-8") === "utf-8" };
}

function syntaxOf({ type, subtype, essence }: MediaType): Syntax {
  if (subtype === "json" || subtype.endsWith("+json")) return "json";
  if (type === "application" && /^(?:x-)?(?:ndjson|jsonl|jsonlines)$/.test(subtype)) return "lines";
  if (subtype === "xml" || subtype.endsWith("+xml")) return "xml";
  if (essence === MediaType.APPLICATION_FORM_URLENCODED) return "form";
  if (essence === MediaType.MULTIPART_FORM_DATA) return "multipart";
  if (essence === MediaType.SERVER_SENT_EVENTS) return "events";
  return type === "text" ? "text" : "other";
}
