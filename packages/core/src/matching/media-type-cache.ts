import { MediaType } from "guernsey/internal/http";
import { BoundedCache } from "../support/bounded-cache.js";

/** Parsed Content-Type headers: an application meets the same few again and again. */
export class MediaTypeCache {
  readonly #types = new BoundedCache<MediaType>(128);

  parse(text: string): MediaType {
    return this.#types.get(text) ?? this.#types.keep(text, MediaType.parse(text));
  }
}
