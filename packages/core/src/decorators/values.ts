import type { Class } from "../support/classes.js";
import type { BodyDecorator, NamedValueDecorator } from "./checked-values.js";
import {
  type ClassOrMethodDecorator,
  decorator,
  type Marker,
  marker,
  type ValueDecorator,
  withOptionalArgument,
} from "./define.js";
import type { ParameterPlace, Source } from "./records.js";

type TypedDecorator<Type> = ValueDecorator & ((type?: Type) => ValueDecorator);

function named(decoratorName: string, place: ParameterPlace): NamedValueDecorator {
  return (name, type, options) =>
    decorator(decoratorName, ["parameter", "field"], { source: { kind: "parameter", place, name, type, options } });
}

function typed<Type>(name: string, kind: Exclude<Source["kind"], "parameter">): TypedDecorator<Type> {
  return withOptionalArgument((type) => decorator(name, ["parameter", "field"], { source: { kind, type } }));
}

/**
 * A variable of a `@Path` template on the way to this resource. A value that does not convert is a 404. Of two with one
 * name it takes the innermost so far, and as a list all of them, outermost first.
 */
export const PathParam: NamedValueDecorator<true> = named("PathParam", "path");

/**
 * A query parameter. A value that does not convert is a 400 that names it.
 *
 * @example
 * list(\@QueryParam("tag", [String]) tags: string[], \@QueryParam("limit", Number) limit?: number) {}
 */
export const QueryParam: NamedValueDecorator = named("QueryParam", "query");

/** A request header, with its lines joined. As a list, it is split at commas. */
export const HeaderParam: NamedValueDecorator = named("HeaderParam", "header");

/** A cookie's value, read as UTF-8 and percent-decoded where it can be. */
export const CookieParam: NamedValueDecorator = named("CookieParam", "cookie");

/** A `;name=value` parameter of the last segment that this class or method matched. */
export const MatrixParam: NamedValueDecorator = named("MatrixParam", "matrix");

/**
 * A field of a URL-encoded or multipart form. An uploaded file has the type `File`. An input in which no file was
 * chosen counts as absent. It works beside a form entity.
 */
export const FormParam: NamedValueDecorator = named("FormParam", "form");

/**
 * An instance of a class whose own fields and constructor parameters are injected. Beans may nest, and may hold
 * services and `@Context` objects.
 */
export const BeanParam: TypedDecorator<Class> = typed("BeanParam", "bean");

/** One of the request's context objects: `Request`, `UriInfo`, `HttpHeaders` and the others, or one of your own. */
export const Context: TypedDecorator<Class<unknown> | { readonly prototype: object }> = typed("Context", "context");

/** A service, in a field or a method's parameter. It takes any tsyringe token, `delay(...)` included. */
export const Inject: TypedDecorator<string | symbol | object> = typed("Inject", "service");

/** The request's entity, with its type or schema. With compiler metadata, an undecorated parameter is the same. */
export const Body: BodyDecorator = withOptionalArgument((type) =>
  decorator("Body", ["parameter"], { source: { kind: "entity", type } }),
);

/** The text to use when a parameter is absent. It is converted at start-up. */
export function DefaultValue(text: string): ValueDecorator {
  return decorator("DefaultValue", ["parameter", "field"], { defaultValue: String(text) });
}

/** Leaves path, query, matrix and form values percent-encoded. */
export const Encoded: Marker<ClassOrMethodDecorator & ValueDecorator> = marker(
  "Encoded",
  ["class", "method", "field", "parameter"],
  { encoded: true },
);

/** The largest body that a method takes, in place of Fastify's `bodyLimit`. A larger one is a 413. */
export function BodyLimit(bytes: number): ClassOrMethodDecorator {
  if (!(bytes >= 0)) throw new RangeError(`@BodyLimit takes a number of bytes, not ${bytes}`);
  return decorator("BodyLimit", ["class", "method"], { bodyLimit: bytes });
}
