import { METHODS } from "node:http";
import type { FastifyInstance, HTTPMethods, RouteHandlerMethod } from "fastify";
import { Application, type PathTemplate } from "guernsey/internal/core";

type Strategy = Parameters<FastifyInstance["addConstraintStrategy"]>[0];

/**
 * Fastify's router takes time quadratic in its routes to build. Beyond this many first segments, the roots go behind
 * the one catch-all instead.
 */
const MOST_ROUTED_SEGMENTS = 50;

/** Registers routes for the paths that the application's roots can match, and leaves all others to the host. */
export function registerRoutes(scope: FastifyInstance, application: Application, handler: RouteHandlerMethod): void {
  const verbs = supportVerbs(scope, application);
  const templates = application.roots.routes.map(({ template }) => template);
  const urls = templates.map(urlsOf);
  const isFew = new Set(templates.map(({ segments }) => segments[0])).size <= MOST_ROUTED_SEGMENTS;
  const routed = new Set(isFew ? urls.flat().filter((url) => url !== undefined) : []);
  for (const url of routed) {
    // The host, or another application, may serve some verbs of the same path.
    const method = verbs.filter(
      (verb) => !scope.hasRoute({ method: verb, url: scope.prefix.replace(/\/$/, "") + url }),
    );
    if (method.length > 0) scope.route({ method, url, handler, exposeHeadRoute: false, schema: HIDDEN });
  }
  if (isFew && !urls.includes(undefined)) return;
  const constraints = { [addClaimStrategy(scope, application)]: "claimed" };
  for (const url of scope.prefix ? ["/*", "/"] : ["/*"]) {
    scope.route({ method: verbs, url, handler, constraints, exposeHeadRoute: false, schema: HIDDEN });
  }
}

/** Keeps these routes, which say nothing of the API, out of what @fastify/swagger writes. */
const HIDDEN = { hide: true } as object;

/** Undefined for a root that Fastify's own patterns cannot single out, as one that begins with a variable. */
function urlsOf({ segments, names }: PathTemplate): string[] | undefined {
  const count = segments.findIndex((segment) => segment === undefined || !/^[\w.~-]+$/.test(segment));
  const literals = segments.slice(0, count === -1 ? undefined : count);
  if (literals.length === 0) return undefined;
  const paths = literals.map((_, index) => `/${literals.slice(0, index + 1).join("/")}`);
  const whole = paths.at(-1) as string;
  return [...(count === -1 && names.length === 0 ? [whole] : []), `${whole}/*`, ...paths.map((path) => `${path};*`)];
}

/** A constrained `/*` can stand beside the plain one of @fastify/static or @fastify/cors, and wins only where a root matches. */
function addClaimStrategy(scope: FastifyInstance, application: Application): string {
  let number = 1;
  while (scope.hasConstraintStrategy(`guernsey${number}`)) number++;
  const strategy: Strategy = {
    name: `guernsey${number}`,
    mustMatchWhenDerived: false,
    storage: () => {
      const handlers = new Map();
      return { get: (value) => handlers.get(value) ?? null, set: (value, found) => void handlers.set(value, found) };
    },
    deriveConstraint: (request) => (application.claims(request.url as string) ? "claimed" : undefined),
  };
  scope.addConstraintStrategy(strategy);
  return strategy.name;
}

/** Teaches Fastify the application's own verbs, and gives all that it knows. */
function supportVerbs(scope: FastifyInstance, { model }: Application): HTTPMethods[] {
  const declared = new Set(model.declared.flatMap(({ methods }) => methods.map(({ verb }) => verb)));
  for (const verb of declared) {
    if (METHODS.includes(verb) && !scope.supportedMethods.includes(verb)) scope.addHttpMethod(verb, { hasBody: true });
  }
  return scope.supportedMethods;
}
