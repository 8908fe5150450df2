import type * as fastify from "fastify";

declare module "fastify" {
  interface FastifyRequest {
    /** The templates that Guernsey matched, such as `/books/{isbn}`: a label for metrics, logs and traces. */
    readonly matchedResourceTemplate?: string | undefined;
  }
}

/** Fastify's own request, for `@Context`. Fastify's type of the same name is no value that a decorator could see. */
export interface FastifyRequest extends fastify.FastifyRequest {}
export const FastifyRequest: abstract new () => FastifyRequest = class FastifyRequest {} as never;

/** Fastify's own reply, for `@Context`. Headers set on it are sent with the method's response. */
export interface FastifyReply extends fastify.FastifyReply {}
export const FastifyReply: abstract new () => FastifyReply = class FastifyReply {} as never;

/** Fastify's logger, for `@Context`: the request's, which adds its id to each line, or the server's outside a request. */
export interface Logger extends fastify.FastifyBaseLogger {}
export const Logger: abstract new () => Logger = class Logger {} as never;
