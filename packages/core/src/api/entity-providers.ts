import type { Readable } from "node:stream";
import { MediaType } from "guernsey/internal/http";
import type { ValueType } from "../decorators/value-types.js";
import { HeaderMap } from "../response/header-map.js";
import type { Class } from "../support/classes.js";
import { SliceableEntity } from "./sliceable-entity.js";

/** Content to read once, in one of three ways. */
export interface EntityBody {
  stream(): Readable;
  bytes(): Promise<Buffer>;
  /** Decoded by its byte order mark or charset. Bytes that are not valid there are a 400. */
  text(): Promise<string>;
}

/**
 * A provider that reads request entities of the media types in its `@Consumes`. The best fit wins, then `@Priority`.
 */
export interface MessageBodyReader<T = unknown> {
  isReadable(type: ValueType, mediaType: MediaType): boolean;
  readFrom(body: EntityBody, type: ValueType, mediaType: MediaType, headers: HeaderMap): T | Promise<T>;
}

/** What a writer makes of an entity. */
export type WrittenEntity = string | Uint8Array | Blob | SliceableEntity | AsyncIterable<string | Uint8Array>;

/**
 * A provider that writes response entities as the media types in its `@Produces`. Writers rank by `entityType`, then by
 * that fit, then by `@Priority`. Where a method has no `@Produces`, Accept can choose a writer's type, also within a
 * range such as `text/*`, but not by the full wildcard, nor for a string or bytes.
 */
export interface MessageBodyWriter<T = unknown> {
  /** The class that it writes. Of several writers, the one for the entity's nearest class wins. */
  readonly entityType?: Class<T>;
  isWriteable(entity: unknown, mediaType: MediaType): boolean;
  writeTo(entity: T, mediaType: MediaType, headers: HeaderMap): WrittenEntity | Promise<WrittenEntity>;
}

/** A request's entity on its way to the reader. */
export interface ReaderInterceptorContext {
  readonly type: ValueType;
  mediaType: MediaType;
  readonly headers: HeaderMap;
  readonly properties: Map<string | symbol, unknown>;
  /**
   * The decompressed bytes. Replace it to change what the reader gets; the size limit holds for that too. To undo an
   * encoding yourself, delete the Content-Encoding header before you first touch it.
   */
  inputStream: Readable;
  /** Runs the remaining interceptors and the reader, and gives the entity. */
  proceed(): Promise<unknown>;
}

/**
 * A provider that wraps the reading of an entity. It returns the entity. An error passes along a plain `pipe`. Under
 * `strict`, the form that `@FormParam` reads passes through as a `FormData`.
 */
export interface ReaderInterceptor {
  aroundReadFrom(context: ReaderInterceptorContext): unknown;
}

/** A response's entity on its way to the writer. */
export interface WriterInterceptorContext {
  entity: unknown;
  mediaType: MediaType;
  readonly headers: HeaderMap;
  readonly properties: Map<string | symbol, unknown>;
  /** Runs the remaining interceptors and the writer, and gives the bytes. */
  proceed(): Promise<Readable>;
}

/**
 * A provider that wraps the writing of an entity. It returns the bytes to send. An error passes along a plain `pipe`.
 * Server-sent events pass no interceptor.
 */
export interface WriterInterceptor {
  aroundWriteTo(context: WriterInterceptorContext): WrittenEntity | Promise<WrittenEntity>;
}
