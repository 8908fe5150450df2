import { MediaType } from "guernsey/internal/http";
import { HeaderMap } from "../response/header-map.js";
import type { Added } from "../support/checks.js";
import type { EntityBody } from "./entity-providers.js";

/**
 * One field or file of a multipart body. Its content is gone once the next part is asked for. `text()` and `bytes()`
 * may be called twice.
 */
export interface EntityPart extends EntityBody, Added<{ readonly headers: HeaderMap }> {
  readonly name: string;
  /** As the client gave it, without folders. Undefined for a plain field. */
  readonly fileName: string | undefined;
  /** The part's Content-Type, or `text/plain`. */
  readonly mediaType: MediaType;
}

/**
 * The type of an entity parameter that streams `multipart/form-data`, one part after another. An unused file input
 * gives no part, and each file of `curl -F 'doc=@a,b'` gives one. No body, or a part without a name, is a 400.
 *
 * @example
 * for await (const part of parts) await pipeline(part.stream(), createWriteStream(path));
 */
export abstract class Multipart {
  abstract [Symbol.asyncIterator](): AsyncIterator<EntityPart>;
}
