import { Blob } from "node:buffer";
import { randomUUID } from "node:crypto";
import { type ByteRange, ifRangeHolds, selectRanges } from "guernsey/internal/http";
import { OutgoingResponse } from "../output/outgoing.js";
import type { Body } from "../output/sources.js";
import { IncomingRequest } from "../request/incoming.js";
import type { HeaderRecord } from "../response/header-map.js";
import { refusal } from "../response/refusal.js";
import { isRead } from "../support/verbs.js";
import { validatorsFromHeaders } from "./validators.js";

type Seekable = Uint8Array | Blob;

/** These describe the bytes of the message, so what the method said of the whole is wrong for a part. */
const WHOLE_CONTENT_FIELDS = ["content-length", "content-digest", "content-md5"];

/** Answers a Range header, if there is one that applies, and gives the body to send. */
export function applyRanges(request: IncomingRequest, outgoing: OutgoingResponse, body: Body): Body {
  const isSeekable = body instanceof Uint8Array || body instanceof Blob;
  if (!isSeekable || outgoing.status !== 200 || !isRead(request.method)) return body;
  const { fields } = outgoing;
  fields["accept-ranges"] ??= "bytes";
  const [first, ...others] = wantedRanges(request, fields, sizeOf(body));
  // Content-Encoding would be taken to describe the multipart wrapper, so an encoded body goes whole.
  if (!first || (others.length > 0 && fields["content-encoding"])) return body;
  outgoing.status = 206;
  for (const name of WHOLE_CONTENT_FIELDS) delete fields[name];
  if (others.length > 0) return multipart(fields, body, [first, ...others]);
  fields["content-range"] = contentRange(body, first);
  return slice(body, first);
}

/** None if the whole is to be sent. */
function wantedRanges(request: IncomingRequest, fields: HeaderRecord, size: number): ByteRange[] {
  const header = request.header("range");
  if (!header || request.method !== "GET" || fields["accept-ranges"] !== "bytes") return [];
  const ifRange = request.header("if-range");
  if (ifRange !== undefined && !ifRangeHolds(ifRange, validatorsFromHeaders(fields))) return [];
  const limit = request.settings.limits.ranges;
  const ranges = selectRanges(header, size, limit);
  if (typeof ranges !== "string") return ranges;
  if (ranges === "ignore") return [];
  const headers = { "content-range": `bytes */${size}` };
  throw ranges === "too-many"
    ? refusal("too-many-ranges", `A request may ask for ${limit} ranges at most (limits.ranges).`, { headers })
    : refusal("range-not-satisfiable", `No range that was asked for lies within the ${size} bytes.`, { headers });
}

function multipart(fields: HeaderRecord, body: Seekable, ranges: readonly ByteRange[]): Blob {
  const boundary = randomUUID();
  const parts = ranges.flatMap((range) => {
    const head = `Content-Type: ${fields["content-type"]}\r\nContent-Range: ${contentRange(body, range)}`;
    return [`--${boundary}\r\n${head}\r\n\r\n`, slice(body, range), "\r\n"];
  });
  fields["content-type"] = `multipart/byteranges; boundary=${boundary}`;
  return new Blob([...parts, `--${boundary}--\r\n`]);
}

function sizeOf(body: Seekable): number {
  return body instanceof Blob ? body.size : body.byteLength;
}

function slice(body: Seekable, { start, end }: ByteRange): Seekable {
  return body instanceof Blob ? body.slice(start, end + 1) : body.subarray(start, end + 1);
}

function contentRange(body: Seekable, { start, end }: ByteRange): string {
  return `bytes ${start}-${end}/${sizeOf(body)}`;
}
