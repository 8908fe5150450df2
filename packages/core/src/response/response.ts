import {
  CacheControl,
  EntityTag,
  encodeUriReference,
  formatAttachment,
  MediaType,
  NewCookie,
  Variant,
} from "guernsey/internal/http";
import type { IfChecked } from "../support/checks.js";
import {
  copyFields,
  formatLastModified,
  HeaderMap,
  type HeaderRecord,
  type HeaderValue,
  mergeVary,
} from "./header-map.js";
import { Link } from "./link.js";
import { methodsIn, ParsedResponse } from "./parsed-response.js";
import { Status, type StatusInfo } from "./status.js";

/** A builder's type shows its entity and its status only under `Checks`, as one variable may hold several in turn. */
export type Built<Entity, Code extends number> = IfChecked<ResponseBuilder<Entity, Code>, ResponseBuilder>;

/**
 * A status, headers and an entity. The static methods start a builder.
 *
 * @example
 * return Response.created(`books/${isbn}`).tag(tag).build(); // 201, with Location and ETag
 */
export class Response<Entity = unknown, Code extends number = number> extends ParsedResponse {
  /** The status codes by name. `Response.Status.of(code)` gives a family and a reason phrase. */
  static readonly Status = Status;

  readonly status: Code;
  readonly entity: Entity;
  /** @internal */
  readonly fields: HeaderRecord;

  /** @internal */
  constructor(status: Code, entity: Entity, fields: HeaderRecord) {
    super();
    this.status = status;
    this.entity = entity;
    this.fields = fields;
  }

  /** A copy of the headers. To change them, use `Response.fromResponse`. */
  get headers(): HeaderMap {
    return new HeaderMap(copyFields(this.fields));
  }

  static status<Code extends number = number>(status: Code | StatusInfo): Built<undefined, Code> {
    return new ResponseBuilder({}).status(status);
  }

  static ok(): Built<undefined, 200>;
  static ok<Entity>(entity: Entity, type?: MediaType | string): Built<Entity, 200>;
  static ok(entity?: unknown, type?: MediaType | string): Built<unknown, 200>;
  static ok(entity?: unknown, type?: MediaType | string): ResponseBuilder {
    const builder = new ResponseBuilder({}).entity(entity);
    return type === undefined ? builder : builder.type(type);
  }

  static created(location: string | URL): Built<undefined, 201> {
    return Response.status(201).location(location);
  }

  static accepted(): Built<undefined, 202>;
  static accepted<Entity>(entity: Entity): Built<Entity, 202>;
  static accepted(entity?: unknown): Built<unknown, 202>;
  static accepted(entity?: unknown): ResponseBuilder {
    return Response.status(202).entity(entity);
  }

  static noContent(): Built<undefined, 204> {
    return Response.status(204);
  }

  static seeOther(location: string | URL): Built<undefined, 303> {
    return Response.status(303).location(location);
  }

  static notModified(tag?: EntityTag | string): Built<undefined, 304> {
    return Response.status(304).tag(tag);
  }

  static temporaryRedirect(location: string | URL): Built<undefined, 307> {
    return Response.status(307).location(location);
  }

  /** 406, with Vary for the variants that were on offer. */
  static notAcceptable(variants: readonly Variant[] = []): Built<undefined, 406> {
    return Response.status(406).variants(variants);
  }

  static serverError(): Built<undefined, 500> {
    return Response.status(500);
  }

  static fromResponse<Entity, Code extends number>(response: Response<Entity, Code>): Built<Entity, Code> {
    return new ResponseBuilder(copyFields(response.fields)).status(response.status).entity(response.entity);
  }
}

/** Builds a `Response`; a resource method may also return it unbuilt. Given `undefined`, a method adds nothing. */
export class ResponseBuilder<Entity = unknown, Code extends number = number> {
  /** @internal */
  statusCode = 200;
  /** @internal */
  content: unknown = undefined;
  /** @internal */
  readonly fields: HeaderRecord;

  /** @internal */
  constructor(fields: HeaderRecord) {
    this.fields = fields;
  }

  status<Next extends number = number>(given: Next | StatusInfo): IfChecked<ResponseBuilder<Entity, Next>, this> {
    const status = typeof given === "object" && given !== null ? given.statusCode : given;
    if (!Number.isInteger(status) || status < 200 || status > 599) {
      throw new RangeError(`A response's status is a whole number from 200 to 599, not ${status}`);
    }
    this.statusCode = status;
    return this;
  }

  entity<Next>(entity: Next): IfChecked<ResponseBuilder<Next, Code>, this> {
    this.content = entity;
    return this;
  }

  type(type: MediaType | string | undefined): this {
    return this.#replace("content-type", type);
  }

  language(language: string | undefined): this {
    return this.#replace("content-language", language);
  }

  /** Names the coding that the entity's bytes already have. */
  encoding(encoding: string | undefined): this {
    return this.#replace("content-encoding", encoding === "identity" ? undefined : encoding);
  }

  variant(variant: Variant): this {
    return this.type(variant.mediaType).language(variant.language).encoding(variant.encoding);
  }

  /** Adds Vary for each dimension that one of the variants sets. */
  variants(variants: readonly Variant[]): this {
    const names = [
      variants.some((variant) => variant.mediaType) ? "Accept" : [],
      variants.some((variant) => variant.language) ? "Accept-Language" : [],
      variants.some((variant) => variant.encoding) ? "Accept-Encoding" : [],
    ].flat();
    return names.length > 0 ? this.#replace("vary", mergeVary(this.fields.vary, names)) : this;
  }

  /** A string or a number is the value of a strong tag, without quotes. */
  tag(tag: EntityTag | string | number | bigint | undefined): this {
    if (tag != null)
      this.fields.etag = (
        tag instanceof EntityTag
          ? tag
          : new EntityTag(typeof tag === "number" || typeof tag === "bigint" ? String(tag) : tag)
      ).toString();
    return this;
  }

  /** A date more than a minute in the future is sent as the present time. */
  lastModified(date: Date | undefined): this {
    if (date != null) this.fields["last-modified"] = formatLastModified(date);
    return this;
  }

  expires(date: Date | undefined): this {
    return this.#replace("expires", date);
  }

  cacheControl(cacheControl: CacheControl | undefined): this {
    return this.#replace("cache-control", cacheControl);
  }

  /** A relative URI is resolved against the application's base URI, so `/x` leaves the prefix. */
  location(uri: string | URL | undefined): this {
    return uri == null ? this : this.#replace("location", encodeUriReference(String(uri)));
  }

  /** A relative URI stays relative. */
  contentLocation(uri: string | URL | undefined): this {
    return uri == null ? this : this.#replace("content-location", encodeUriReference(String(uri)));
  }

  /**
   * Has the client save the entity as a file, under a name of any Unicode. By RFC 6266, an ASCII `filename` for old
   * clients precedes `filename*`. A Content-Disposition that you set by hand is encoded in the same way.
   */
  attachment(name?: string): this {
    return this.#replace("content-disposition", formatAttachment(name));
  }

  allow(...methods: string[]): this {
    return this.#replace("allow", methodsIn(methods).join(", "));
  }

  cookie(...cookies: NewCookie[]): this {
    for (const cookie of cookies) this.header("set-cookie", cookie);
    return this;
  }

  link(uri: string | URL, rel: string): this {
    return this.links(new Link(uri, rel));
  }

  links(...links: Link[]): this {
    for (const link of links) this.header("link", link);
    return this;
  }

  /** Adds a line to the header, or replaces the only one of a field such as Content-Type. `null` removes the header. */
  header(name: string, value: HeaderValue | null | undefined): this {
    if (value === null) new HeaderMap(this.fields).delete(name);
    else if (value !== undefined) new HeaderMap(this.fields).append(name, value);
    return this;
  }

  build(): Response<Entity, Code> {
    return new Response(this.statusCode as Code, this.content as Entity, copyFields(this.fields));
  }

  #replace(name: string, value: HeaderValue | undefined): this {
    if (value != null) new HeaderMap(this.fields).set(name, value);
    return this;
  }
}
