import type { Readable } from "node:stream";
import { BadRequestException, type HttpHeaders, MediaType } from "guernsey";
import type { Content } from "../store/receive.js";

/** What a PUT asks to store: the bytes, and their type exactly as it was sent. */
export function uploadedContent(headers: HttpHeaders, bytes: Readable): Content {
  // `curl -C - -T file` sends only the file's end, which must not replace the whole item.
  if (headers.getHeaderString("Content-Range")) {
    throw new BadRequestException("An item is stored whole: send all its bytes, without Content-Range.");
  }
  if (headers.mediaType?.isConcrete === false) {
    throw new BadRequestException("An item's Content-Type must name one type, without a wildcard.");
  }
  const mimeType = headers.getHeaderString("Content-Type") || MediaType.APPLICATION_OCTET_STREAM;
  return { mimeType, bytes, expectedSize: Number(headers.getHeaderString("Content-Length") ?? 0) };
}
