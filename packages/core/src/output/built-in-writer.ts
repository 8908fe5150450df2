import { Blob } from "node:buffer";
import { MediaType } from "guernsey/internal/http";
import { SliceableEntity, sliceableOf } from "../api/sliceable-entity.js";
import { faultError } from "../errors/faults.js";
import type { Warnings } from "../errors/warnings.js";
import { type Format, formatOf } from "../formats/format.js";
import { IncomingRequest } from "../request/incoming.js";
import { classOf, nameOf } from "../support/classes.js";
import { isPlainData } from "../support/collections.js";
import { encodeText } from "./encode-text.js";
import { eventStream } from "./event-stream.js";
import { OutgoingResponse } from "./outgoing.js";
import { type Body, isSource } from "./sources.js";
import { writeXml } from "./xml.js";

/** Whether the entity is content already, which goes out as it is under any media type. */
export function isRaw(entity: unknown): entity is Body | Blob | ArrayBuffer | ArrayBufferView {
  if (typeof entity !== "object") return typeof entity === "string";
  return ArrayBuffer.isView(entity) || entity instanceof ArrayBuffer || isUnbuffered(entity);
}

/** Content that is read only as it is sent. */
export function isUnbuffered(entity: unknown): boolean {
  return entity instanceof Blob || entity instanceof SliceableEntity || isSource(entity);
}

/** Going by the tag spares the process from loading fetch, which the mere mention of the class would do. */
export function isFormData(entity: unknown): entity is FormData {
  return (entity as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === "FormData";
}

export function canWrite(entity: unknown, type: MediaType): boolean {
  const { syntax } = formatOf(type);
  if (syntax === "multipart" && isFormData(entity)) return true;
  if (isRaw(entity) || syntax === "json" || syntax === "xml") return true;
  return syntax === "form" ? entity instanceof URLSearchParams : syntax === "text" && typeof entity !== "object";
}

export function writeBuiltIn(
  request: IncomingRequest,
  outgoing: OutgoingResponse,
  entity: unknown,
  type: MediaType,
): Body {
  const format = formatOf(type);
  if (format.syntax === "json" && format.isUtf8 && isPlainData(entity)) {
    outgoing.fields["content-type"] = format.utf8Header;
    return JSON.stringify(entity);
  }
  if (typeof entity === "string") return encode(entity, type, format, outgoing);
  if (isRaw(entity)) {
    if (entity instanceof ArrayBuffer) return new Uint8Array(entity);
    if (entity instanceof Uint8Array) return entity;
    if (ArrayBuffer.isView(entity)) return new Uint8Array(entity.buffer, entity.byteOffset, entity.byteLength);
    if (entity instanceof Blob) return sliceableOf(entity);
    return format.syntax === "events" && isSource(entity) ? eventStream(request, outgoing, entity) : entity;
  }
  if (format.syntax === "multipart" && isFormData(entity)) return writeMultipart(entity, outgoing);
  const text =
    format.syntax === "json" ? writeJson(entity) : serialise(entity, type, format, request.settings.warnings);
  if (text !== undefined) return encode(text, type, format, outgoing);
  const problem = `nothing writes ${nameOf(classOf(Object(entity)))} as ${type}`;
  const remedy = "Return plain data, a string or bytes, change @Produces, or register a writer";
  throw faultError("no-writer", outgoing.resultOf?.label ?? "The response", problem, remedy);
}

function writeJson(entity: unknown): string | undefined {
  const text = JSON.stringify(entity);
  return text === "{}" && hidesItsItems(entity) ? undefined : text;
}

/** A Map, a Set or a generator has no properties, and would be written as if it were empty. */
function hidesItsItems(entity: unknown): boolean {
  return (
    typeof entity === "object" &&
    entity !== null &&
    Symbol.iterator in entity &&
    !("toJSON" in entity) &&
    !Array.isArray(entity) &&
    Object.keys(entity).length === 0
  );
}

function writeMultipart(form: FormData, { fields }: OutgoingResponse): Body {
  const { headers, body } = new Response(form);
  fields["content-type"] = headers.get("content-type") as string;
  return body as ReadableStream;
}

function serialise(
  entity: unknown,
  type: MediaType,
  { syntax, isUtf8 }: Format,
  warnings: Warnings,
): string | undefined {
  if (syntax !== "xml") return canWrite(entity, type) ? String(entity) : undefined;
  if (hidesItsItems(entity)) return undefined;
  const xml = writeXml(entity, (...warning) => warnings.raise(...warning));
  const charset = isUtf8 || !encodeText(xml, type.charset as string) ? "utf-8" : (type.charset as string);
  return `<?xml version="1.0" encoding="${charset.toUpperCase()}"?>${xml}`;
}

/** Text that the declared charset cannot hold goes out as UTF-8, and is labelled so. */
function encode(text: string, type: MediaType, format: Format, outgoing: OutgoingResponse): string | Uint8Array {
  const bytes = format.isUtf8 ? undefined : encodeText(text, type.charset as string);
  if (!bytes) outgoing.fields["content-type"] = format.utf8Header;
  return bytes ?? text;
}
