import { isToken } from "guernsey/internal/http";
import type { Class } from "../support/classes.js";
import { type ClassOrMethodDecorator, decorator, type Marker, marker } from "./define.js";

/**
 * The URI template of a root resource, of a method, or, on a method with no verb, of a sub-resource locator.
 *
 * @example
 * \@Path("books/{isbn: [0-9]+}") // matches /books/123, and not /books/abc
 */
export function Path(template: string): ClassOrMethodDecorator {
  return decorator("Path", ["class", "method"], { path: template });
}

/**
 * Makes the decorator of another verb. Over HTTP/1, Node takes only those in `http.METHODS`. Behind a locator that
 * declares no class, it works only under `createApp` or a prefix.
 *
 * @example
 * const PROPFIND = HttpMethod("PROPFIND");
 */
export function HttpMethod(verb: string): Marker<MethodDecorator> {
  if (!isToken(verb)) throw new TypeError(`${JSON.stringify(verb)} cannot be the name of an HTTP method`);
  return marker(verb, ["method"], { verb: verb.toUpperCase() });
}

/** Serves GET, and HEAD where no method does. */
export const GET: Marker<MethodDecorator> = HttpMethod("GET");
/** Serves HEAD. */
export const HEAD: Marker<MethodDecorator> = HttpMethod("HEAD");
/** Serves POST. */
export const POST: Marker<MethodDecorator> = HttpMethod("POST");
/** Serves PUT. */
export const PUT: Marker<MethodDecorator> = HttpMethod("PUT");
/** Serves PATCH. */
export const PATCH: Marker<MethodDecorator> = HttpMethod("PATCH");
/** Serves DELETE. */
export const DELETE: Marker<MethodDecorator> = HttpMethod("DELETE");
/** Serves OPTIONS, in place of the automatic answer. */
export const OPTIONS: Marker<MethodDecorator> = HttpMethod("OPTIONS");

/**
 * The media types that a method or a writer can send, the preferred one first. `;qs=0.5` weighs one down. A concrete
 * type fits better than a wildcard; then the client's `q`, `qs` and the order count. A method's list replaces its
 * class's.
 */
export function Produces(...types: string[]): ClassOrMethodDecorator {
  return decorator("Produces", ["class", "method"], { produces: types.map(String) });
}

/** The media types that a method or a reader takes. Any other is a 415. A method's list replaces its class's. */
export function Consumes(...types: string[]): ClassOrMethodDecorator {
  return decorator("Consumes", ["class", "method"], { consumes: types.map(String) });
}

/** Names a locator's target where its return type cannot, so that start-up checks and OpenAPI see through it. */
export function Locates(target: () => Class): MethodDecorator {
  return decorator("Locates", ["method"], { locates: target });
}
