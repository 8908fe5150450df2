import { percentDecode } from "../uri/decode.js";

const NOT_ASCII = /[^\0-\x7f]+/g;
/** What clients misread in a plain parameter (RFC 6266, appendix D). */
const NOT_PLAIN = /[^ -~]|["\\/]|%(?=[\da-f]{2})/giu;
/** Wider than the grammar: a name that was pasted in may lack its quotes, or have more of them. */
const PARAMETER = /(?<=^|;)([ \t]*)([\w*-]+)[ \t]*=(?:[ \t]*"((?:[^"\\]|\\.)*)"[ \t]*(?=;|$)|([^;]*))/gs;

/** The Content-Disposition of a download, by RFC 6266. */
export function formatAttachment(name: string | undefined): string {
  return name ? `attachment; ${parameter("filename", name)}` : "attachment";
}

/** Makes ASCII of a Content-Disposition that was written by hand. One with a control character is left to be refused. */
export function encodeDisposition(header: string): string {
  if (header.search(NOT_ASCII) < 0 || /[^\t -~\x80-\uffff]/.test(header)) return header;
  const text = asText(header);
  const names = new Set([...text.matchAll(PARAMETER)].map((match) => match[2]?.toLowerCase()));
  const encode = (whole: string, blank: string, name: string, quoted: string | undefined, bare: string): string => {
    if (name.endsWith("*") || whole.search(NOT_ASCII) < 0) return whole;
    const value = quoted?.replace(/\\(.)/gs, "$1") ?? bare.trim().replace(/^"(.*)"$/s, "$1");
    return blank + (names.has(`${name.toLowerCase()}*`) ? `${name}="${plain(value)}"` : parameter(name, value));
  };
  return text.replace(PARAMETER, encode).replace(NOT_ASCII, percentEncode);
}

/** A header that is passed on from another server shows its UTF-8 as one character for each byte. */
function asText(header: string): string {
  if (/[^\0-\xff]/.test(header)) return header;
  try {
    return percentDecode(header.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return header;
  }
}

/** The plain form comes first, for clients that do not know the extended one. */
function parameter(name: string, value: string): string {
  const fallback = plain(value);
  return fallback === value ? `${name}="${value}"` : `${name}="${fallback}"; ${name}*=UTF-8''${percentEncode(value)}`;
}

function plain(value: string): string {
  return value
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .replace(NOT_PLAIN, "_");
}

/** RFC 8187. Half of a surrogate pair has no UTF-8, and becomes U+FFFD. */
function percentEncode(value: string): string {
  const encoded = encodeURIComponent(value.replace(/\p{Surrogate}/gu, "\ufffd"));
  return encoded.replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}
