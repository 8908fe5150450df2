import { EntityTag, Variant } from "guernsey/internal/http";
import type { Built } from "../response/response.js";

/**
 * The request's preconditions and preferences. Inject it with `@Context`.
 *
 * @example
 * const refused = request.evaluatePreconditions(book.modified, tag); // null, or a 304 or 412
 * return refused ?? Response.ok(book).tag(tag);
 */
export abstract class Request {
  abstract readonly method: string;

  /** Evaluates the conditions for a resource that does not exist. Null means: go ahead. */
  abstract evaluatePreconditions(): Built<undefined, 304 | 412> | null;
  /**
   * Evaluates the conditions against the resource's current validators. Null means: go ahead. For a resource that
   * exists but has no validators, pass a tag that you never send, so that only `*` matches.
   */
  abstract evaluatePreconditions(validator: EntityTag | Date): Built<undefined, 304 | 412> | null;
  abstract evaluatePreconditions(lastModified: Date, tag: EntityTag): Built<undefined, 304 | 412> | null;

  /** Like `evaluatePreconditions`, but throws the answer, which also aborts a transaction around the call. */
  abstract validatePreconditions(): void;
  abstract validatePreconditions(validator: EntityTag | Date): void;
  abstract validatePreconditions(lastModified: Date, tag: EntityTag): void;

  /** Whether the request has a condition that applies to its method. */
  abstract hasPrecondition(): boolean;

  /**
   * The variant that suits the client best, or null. Adds Vary to whatever response follows. Media type counts first,
   * then language, then encoding; among equals the more explicit variant wins, then the earlier. `en` in
   * Accept-Language covers `en-GB`, and `en-GB` falls back to `en`. An empty list throws.
   */
  abstract selectVariant(variants: readonly Variant[]): Variant | null;
}
