import { MediaType } from "guernsey/internal/http";
import type { ContainerResponseContext } from "../api/filters.js";
import { MediaTypeCache } from "../matching/media-type-cache.js";
import { HeaderMap, type HeaderRecord } from "../response/header-map.js";

/** The response on its way out. Unlike a `Response`, which may be shared, it belongs to one request and can change. */
export class OutgoingResponse implements ContainerResponseContext {
  /** Whether the resource method returned it, as opposed to a filter, a mapper or the runtime. */
  isResult = false;
  /** What the writer made of the entity, before any interceptor changed it. */
  written: unknown = undefined;
  /** The tag that `@AutoETag` gave, and the bytes that it is of. */
  autoTag: { readonly value: string; readonly body: string | Uint8Array } | undefined = undefined;

  constructor(
    public status: number,
    public entity: unknown,
    readonly fields: HeaderRecord,
    private readonly mediaTypes: MediaTypeCache,
  ) {}

  get headers(): HeaderMap {
    return new HeaderMap(this.fields);
  }

  get mediaType(): MediaType | undefined {
    const header = this.fields["content-type"];
    return header === undefined ? undefined : this.mediaTypes.parse(String(header));
  }

  set mediaType(type: MediaType | string | undefined) {
    if (type === undefined) this.headers.delete("content-type");
    else this.headers.set("content-type", type);
  }

  get isSuccess(): boolean {
    return this.status < 300;
  }
}
