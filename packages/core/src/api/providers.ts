import type { SingleType } from "../decorators/value-types.js";
import { Response, ResponseBuilder } from "../response/response.js";
import type { ContainerRequestContext } from "./filters.js";

type MappedResponse = Response | ResponseBuilder | null | undefined;

/** A provider that turns the errors named by its `@Catches` into a response. Nothing means 204. */
export interface ExceptionMapper<E = Error> {
  toResponse(error: E): MappedResponse | Promise<MappedResponse>;
}

/**
 * Converts a parameter's text. Whatever it throws refuses the value, and only a `WebApplicationException` keeps its
 * status and message. It may return a promise, but start-up then cannot check a default.
 */
export interface ParamConverter<T = unknown> {
  fromString(text: string): T;
}

/** A provider that is asked, at start-up, for each parameter's type. It comes before the built-in conversions. */
export interface ParamConverterProvider {
  getConverter(type: SingleType): ParamConverter | null | undefined;
}

/**
 * A provider that computes the `@Context` type named by its `@Supplies`, when a request first needs it, and again if it
 * may have gone stale before a turn. Resources, beans and methods wait for a promise; a service cannot.
 */
export interface ContextSupplier<T = unknown> {
  getContext(request: ContainerRequestContext): T | Promise<T>;
}

/** The usual values for `@Priority`. A lower number comes first, except among response filters. */
export const Priorities = {
  AUTHENTICATION: 1000,
  AUTHORIZATION: 2000,
  HEADER_DECORATOR: 3000,
  ENTITY_CODER: 4000,
  USER: 5000,
} as const;
