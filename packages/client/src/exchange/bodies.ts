import { type Answer, ResponseError } from "../errors.js";
import type { CallOptions } from "../options.js";
import { parseJson, writeJson } from "./integers.js";

export function isStream(body: unknown): boolean {
  return body instanceof ReadableStream || Symbol.asyncIterator in Object(body);
}

/** Text, bytes, forms and streams are sent as they are, and anything else as JSON. */
export function encodeBody(item: unknown, headers: Headers): BodyInit | undefined {
  const isBytes = item instanceof ArrayBuffer || ArrayBuffer.isView(item) || isStream(item);
  const hasOwnType = typeof item === "string" || [Blob, FormData, URLSearchParams].some((kind) => item instanceof kind);
  // Only `fetch` knows a multipart form's boundary, and no form is JSON.
  const isForm = item instanceof URLSearchParams && formatOf({ headers }) === "json";
  if (isForm || item instanceof FormData) headers.delete("content-type");
  if (item === undefined || hasOwnType) return item as BodyInit | undefined;
  if (!headers.has("content-type")) headers.set("content-type", `application/${isBytes ? "octet-stream" : "json"}`);
  return isBytes ? (item as BodyInit) : writeJson(item);
}

/** Whether `fetch` could send other bytes the next time: a form gets a new boundary, and a buffer may be reused. */
export function isUnstable(body: BodyInit | undefined): boolean {
  return typeof body === "object" && !(body instanceof Blob) && !isStream(body);
}

/** The body's bytes as they are now. */
export function snapshot(body: BodyInit | undefined, headers: Headers): Promise<ArrayBuffer> {
  const encoded = new Response(body);
  const type = encoded.headers.get("content-type");
  if (type && !headers.has("content-type")) headers.set("content-type", type);
  return encoded.arrayBuffer();
}

export function formatOf({ headers }: Pick<Response, "headers">): "json" | "text" | "bytes" {
  const type = headers.get("content-type") ?? "";
  if (/^[^;]*[/+]json\s*(;|$)/i.test(type)) return "json";
  return /^text\/|^[^;]*[/+]xml\s*(;|$)/i.test(type) ? "text" : "bytes";
}

/** Throws for bytes that are not valid in their charset: replaced in silence, they could be written back. */
export function decodeText({ headers }: Response, bytes: Uint8Array): string {
  const charset = /;\s*charset="?([^\s";]+)/i.exec(headers.get("content-type") ?? "")?.[1];
  const decoder = new TextDecoder(charset, { fatal: true });
  // Without `stream`, Node 20 reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function decodeBody(answer: Answer, bytes: Uint8Array, { as, exactIntegers }: CallOptions = {}): unknown {
  const format = as ?? formatOf(answer.response);
  if (format === "bytes")
    return bytes.length > 0 || as || answer.response.headers.has("content-type") ? bytes : undefined;
  try {
    const text = decodeText(answer.response, bytes);
    return format === "text" ? text : text ? parseJson(text, exactIntegers) : undefined;
  } catch (cause) {
    throw new ResponseError(answer, `the body is not valid ${format}`, { cause });
  }
}

/** An error's body is a courtesy: one that is broken or endless must not hide the status. */
export async function readErrorBody(answer: Answer, exactIntegers?: boolean): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > 1e6) controller.error();
      else controller.enqueue(chunk);
    },
  });
  try {
    return decodeBody(answer, await readBytes(new Response(answer.response.body?.pipeThrough(limit))), {
      exactIntegers,
    });
  } catch {
    return undefined;
  }
}

export async function readBytes(response: Response): Promise<Uint8Array> {
  return new Uint8Array(await response.arrayBuffer());
}

/** A body left unread would hold its connection until it is collected. */
export function discard(response: Response): void {
  response.body?.cancel().catch(() => {});
}
