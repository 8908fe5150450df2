import type { FastifyInstance, FastifyRequest } from "fastify";

const MALFORMED_TYPE = Symbol("guernsey.malformedType");
const UNROUTED = Symbol("guernsey.unrouted");
type Carrier = FastifyRequest & { [MALFORMED_TYPE]?: string; [UNROUTED]?: true };

/** Fastify would judge and parse a body before the handler, but 404, 405, 415 and 401 must come first. */
export function handBodiesThrough(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers();
  // Fastify remembers its choice of a named parser, but looks for the catch-all anew on each request.
  for (const type of ["*", "application/json"]) {
    scope.addContentTypeParser(type, (request, payload, done) =>
      done(null, payload === request.raw ? undefined : payload),
    );
  }
  scope.addHook("preParsing", (request: Carrier, _reply, _payload, done) => {
    if (request.is404) request[UNROUTED] = true;
    const { headers } = request.raw;
    const type = headers["content-type"];
    if (type !== undefined && request.mediaType === undefined) {
      request[MALFORMED_TYPE] = type;
      delete headers["content-type"];
    }
    done();
  });
}

/** Puts back a Content-Type that was hidden because Fastify would have refused it. */
export function restoreContentType(request: Carrier): void {
  const type = request[MALFORMED_TYPE];
  if (type !== undefined) request.raw.headers["content-type"] = type;
}

/** Whether Fastify's router found no route. Only then have the hooks before `preHandler` run for the 404 handler. */
export function wasUnrouted(request: Carrier): boolean {
  return request[UNROUTED] === true;
}
