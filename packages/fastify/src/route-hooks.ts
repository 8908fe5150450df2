import { isDeepStrictEqual } from "node:util";
import type { FastifyInstance, FastifyReply, FastifyRequest, HTTPMethods, RouteOptions } from "fastify";
import { type Application, type ConfiguredRoute, Faults, faultError, type MethodModel } from "guernsey/internal/core";
import type { WatchedReply } from "./answers.js";
import { type Hook, runLate } from "./late-hooks.js";

// Plugins give a route its hooks in `onRoute`. Fastify's router cannot match as we do, so each endpoint with a
// `@RouteConfig` is shown to the plugins but not added, and our wildcard routes run the hooks that it was given.

const PHASES = [
  "onRequest",
  "preParsing",
  "preValidation",
  "preHandler",
  "preSerialization",
  "onSend",
  "onResponse",
  "onError",
  "onTimeout",
  "onRequestAbort",
] as const;

type Offered = RouteOptions & { readonly routePath: string };
type Hooks = Record<(typeof PHASES)[number] | "handler", Hook[]>;

/** A route as the plugins have left it. */
interface Prepared {
  readonly hooks: Hooks;
  readonly config: Readonly<Record<PropertyKey, unknown>>;
}

/** One request's route. */
interface Passage {
  route: ConfiguredRoute | undefined;
  /** The wildcard route that it came by. */
  own?: Prepared;
  /** The keys of the config that hooks have looked at. */
  readonly asked: Set<PropertyKey>;
  /** The plugins' flags on the request that were down before the route's hooks, such as "the limit has been checked". */
  readonly flags: symbol[];
}

const PASSAGE = Symbol("guernsey.passage");
type Carrier = FastifyRequest & { [PASSAGE]?: Passage };
const NOT_ADDED = Symbol("guernsey.notAdded");

export class RouteHooks {
  /** Whether a plugin has wrapped our handler, and so waits for its promise. */
  isHandlerWrapped = false;
  /** Whether any route has a `handlerTimeout`, its own or the server's. */
  hasTimeout = false;
  readonly #shown = new Map<ConfiguredRoute, Prepared>();
  /** The most hooks that any of those has in each phase. */
  readonly #most: Partial<Record<keyof Hooks, number>> = {};
  #afterPlugins: (options: Offered) => void = () => undefined;

  constructor(
    private readonly scope: FastifyInstance,
    private readonly application: Application,
    private readonly handler: RouteOptions["handler"],
  ) {
    scope.addHook("onRoute", (options) => this.#afterPlugins(options));
    const faults = new Faults();
    for (const route of application.configuredRoutes) {
      const { verb } = route.member as Partial<MethodModel>;
      const methods = verb ? [verb, ...(verb === "GET" ? ["HEAD"] : [])] : scope.supportedMethods;
      const shown = this.#show(methods, route.template, route.config);
      this.#shown.set(route, shown);
      for (const phase of PHASES) this.#most[phase] = Math.max(this.#most[phase] ?? 0, shown.hooks[phase].length);
      if (!route.config.rateLimit || scope.hasDecorator("rateLimit")) continue;
      const problem = "its @RouteConfig has a rateLimit, which no plugin has read";
      faults.add("unapplied-route-config", route.member.label, problem, "Register @fastify/rate-limit before Guernsey");
    }
    faults.throwIfAny();
  }

  add(route: Pick<RouteOptions, "method" | "url" | "constraints">): void {
    this.#register(route, (options) => Object.assign(options, this.#switching(this.#prepared(options), route.method)));
  }

  /** Fastify gives plugins no say in a 404 handler, where the paths arrive that a filter will rewrite. */
  forUnrouted(): Omit<Partial<RouteOptions>, "handler"> & Pick<RouteOptions, "handler"> {
    const { scope, application, handler } = this;
    const { supportedMethods } = scope;
    const own = application.mayRewrite ? this.#show(supportedMethods, "/*", {}) : this.#prepared({ handler });
    return { ...this.#switching(own, "HEAD"), config: own.config };
  }

  /** The config of the request's endpoint, in place of that of the route that it came by. */
  configOf<Config extends { url: string; method: unknown }>(request: Carrier, own: Config): Config {
    if (this.#shown.size === 0) return own;
    const { route, asked } = this.#passageOf(request);
    return watched(
      route ? ({ ...this.#shown.get(route)?.config, url: own.url, method: own.method } as Config) : own,
      asked,
    );
  }

  /** For a request that a pre-matching filter, or a hook, has sent to another route. */
  enter(request: Carrier, reply: WatchedReply, route: ConfiguredRoute | undefined): Promise<void> | undefined {
    const passage = this.#passageOf(request);
    if (route === passage.route) return undefined;
    const { member } = (route ?? passage.route) as ConfiguredRoute;
    const before = this.#routeOf(passage);
    const after = this.#routeOf({ ...passage, route });
    const missed = missedBetween(before, after, passage.asked);
    if (missed) {
      const remedy = "Rewrite such paths in Fastify's rewriteUrl, or do that hook's work in a filter";
      throw faultError("unapplied-route-config", member.label, missed, remedy);
    }
    passage.route = route;
    for (const flag of passage.flags) Reflect.set(request, flag, false);
    const { onRequest, preParsing, preValidation, preHandler, handler } = after.hooks;
    const hooks = [...onRequest, ...preParsing.filter((hook) => !takesBody(hook)), ...preValidation, ...preHandler];
    return runLate(this.scope, hooks, handler[0] === this.handler ? undefined : handler[0], reply);
  }

  #routeOf({ route, own }: Passage): Prepared {
    return (route ? this.#shown.get(route) : own) as Prepared;
  }

  #passageOf(request: Carrier): Passage {
    request[PASSAGE] ??= {
      route: this.application.foresee(request.method, request.url, request.headers)?.route,
      asked: new Set(),
      flags: Object.getOwnPropertySymbols(request).filter((key) => Reflect.get(request, key) === false),
    };
    return request[PASSAGE];
  }

  /** Has the plugins prepare a route, and stops Fastify before it adds that. */
  #show(method: string[], url: string, config: object): Prepared {
    let shown: Prepared | undefined;
    try {
      this.#register({ method, url: url || "/", config: { ...config } }, (options) => {
        shown = this.#prepared(options);
        throw NOT_ADDED;
      });
    } catch (error) {
      if (error !== NOT_ADDED) throw error;
    }
    return shown as Prepared;
  }

  #register(route: Omit<RouteOptions, "handler">, afterPlugins: (options: Offered) => void): void {
    const method = [route.method].flat();
    this.#afterPlugins = (options) => {
      // A plugin's hook may add routes of its own meanwhile.
      const hasOurVerb = [options.method].flat().some((verb) => method.includes(verb));
      if (hasOurVerb && route.url.endsWith(options.routePath)) afterPlugins(options);
    };
    this.scope.route({
      ...route,
      method,
      handler: this.handler,
      exposeHeadRoute: false,
      prefixTrailingSlash: "no-slash",
      // Keeps these routes, which say nothing of the API, out of what @fastify/swagger writes.
      schema: { hide: true } as object,
    });
  }

  #prepared(options: Partial<RouteOptions>): Prepared {
    this.isHandlerWrapped ||= options.handler !== this.handler;
    this.hasTimeout ||= Boolean(options.handlerTimeout || Reflect.get(this.scope.initialConfig, "handlerTimeout"));
    return { hooks: hooksOf(options), config: { ...options.config } };
  }

  /** In each place, a hook that runs the one which the request's route has there. */
  #switching(own: Prepared, method: HTTPMethods | HTTPMethods[]): Pick<RouteOptions, "handler"> {
    const at =
      (phase: keyof Hooks, index: number): Hook =>
      (request, ...rest) => {
        const passage = this.#passageOf(request);
        passage.own = own;
        const hook = this.#routeOf(passage).hooks[phase][index];
        return hook ? hook.call(this.scope, request, ...rest) : (rest.at(-1) as () => void)();
      };
    const hooksFor = (phase: keyof Hooks): Hook[] => {
      const length = Math.max(this.#most[phase] ?? 0, own.hooks[phase].length);
      return this.#shown.size === 0 ? own.hooks[phase] : Array.from({ length }, (_, index) => at(phase, index));
    };
    const hooks = Object.fromEntries(PHASES.map((phase) => [phase, hooksFor(phase)]));
    if (method.includes("HEAD")) hooks.onSend = [dropBodyOfHead as Hook, ...hooksFor("onSend")];
    return { ...hooks, handler: hooksFor("handler")[0] as RouteOptions["handler"] };
  }
}

function hooksOf(options: Partial<RouteOptions>): Hooks {
  return Object.fromEntries(
    [...PHASES, "handler" as const].map((phase) => [phase, [options[phase] ?? []].flat()]),
  ) as Hooks;
}

const takesBody = (preParsing: Hook): boolean => preParsing.length > 2;

/** What has gone by the first route, and cannot be done again for the second. */
function missedBetween(before: Prepared, after: Prepared, asked: Iterable<PropertyKey>): string | undefined {
  const readers = ({ hooks }: Prepared): number => hooks.preParsing.filter(takesBody).length;
  if (readers(after) > readers(before))
    return "the request's route changed too late for a preParsing hook to get the body";
  // The limit is enforced by the route's own hook, which does run again.
  const key = [...asked].find(
    (one) => one !== "rateLimit" && !isDeepStrictEqual(before.config[one], after.config[one]),
  );
  return key === undefined ? undefined : `a hook read config.${String(key)} before the request's route changed`;
}

function watched<Config extends object>(config: Config, asked: Set<PropertyKey>): Config {
  return new Proxy(config, {
    get(target, key) {
      asked.add(key);
      return Reflect.get(target, key);
    },
  });
}

/** The server's own `onSend` hooks, such as @fastify/etag's, have seen it by now. */
function dropBodyOfHead(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: (error: null, payload: unknown) => void,
): void {
  if (request.method !== "HEAD" || !(typeof payload === "string" || payload instanceof Uint8Array))
    return done(null, payload);
  if (payload.length > 0 && !reply.hasHeader("content-length"))
    reply.header("content-length", Buffer.byteLength(payload));
  done(null, null);
}
