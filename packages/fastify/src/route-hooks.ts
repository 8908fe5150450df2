import type { FastifyInstance, FastifyReply, FastifyRequest, HTTPMethods, RouteOptions } from "fastify";
import { type Application, type ConfiguredRoute, Faults, faultError, type MethodModel } from "guernsey/internal/core";
import { ANSWER, type WatchedReply } from "./answers.js";
import { whenClosed } from "./connection.js";

// Plugins give a route its hooks in `onRoute`. Fastify's router cannot match as we do, so each endpoint with a
// `@RouteConfig` is shown to the plugins but not added, and our wildcard routes run the hooks that it was given.

const BEFORE_HANDLER = ["onRequest", "preValidation", "preHandler"] as const;
const PHASES = [
  ...BEFORE_HANDLER,
  "preParsing",
  "preSerialization",
  "onSend",
  "onResponse",
  "onError",
  "onTimeout",
  "onRequestAbort",
] as const;

type Hook = (this: FastifyInstance, request: FastifyRequest, ...rest: unknown[]) => unknown;
type Hooks = Record<(typeof PHASES)[number] | "handler", Hook[]>;

interface Shown {
  readonly hooks: Hooks;
  /** The keys of the config that a plugin has made hooks from. */
  readonly taken: ReadonlySet<PropertyKey>;
}

/** One request's route. */
interface Passage {
  route: ConfiguredRoute | undefined;
  /** The hooks of the wildcard route that it came by. */
  own?: Hooks;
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
  readonly #shown = new Map<ConfiguredRoute, Shown>();
  #afterPlugins: (options: RouteOptions) => void = () => undefined;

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
      if (!route.config.rateLimit || shown.taken.has("rateLimit")) continue;
      const problem = "its @RouteConfig has a rateLimit, which no plugin has read";
      faults.add("unapplied-route-config", route.member.label, problem, "Register @fastify/rate-limit before Guernsey");
    }
    faults.throwIfAny();
  }

  add(route: Pick<RouteOptions, "method" | "url" | "constraints">): void {
    this.#afterPlugins = (options) => Object.assign(options, this.#switching(this.#hooksIn(options), route.method));
    this.scope.route(this.#options(route));
  }

  /** Fastify gives plugins no say in a 404 handler, where the paths arrive that a filter will rewrite. */
  forUnrouted(): Omit<Partial<RouteOptions>, "handler"> & Pick<RouteOptions, "handler"> {
    const { scope, application, handler } = this;
    const { supportedMethods } = scope;
    const hooks = application.mayRewrite ? this.#show(supportedMethods, "/*", {}).hooks : hooksOf({ handler });
    return this.#switching(hooks, "HEAD");
  }

  /** The request's `@RouteConfig`, over the config of the route that it came by. */
  configOf<Config extends object>(request: Carrier, own: Config): Config {
    if (this.#shown.size === 0) return own;
    const { route, asked } = this.#passageOf(request);
    const config = route ? { ...own, ...route.config } : own;
    return this.application.mayRewrite ? watched(config, asked) : config;
  }

  /** For a request that a pre-matching filter has sent to another route. */
  enter(request: Carrier, reply: WatchedReply, route: ConfiguredRoute | undefined): Promise<void> | undefined {
    const passage = this.#passageOf(request);
    const before = passage.route;
    if (route === before) return undefined;
    const isTaken = (key: PropertyKey): boolean =>
      [before, route].some((one) => one && this.#shown.get(one)?.taken.has(key));
    for (const key of passage.asked as Set<string>) {
      if (isTaken(key) || before?.config[key] === route?.config[key]) continue;
      const problem = `a hook read config.${String(key)} before a pre-matching filter changed the request's route`;
      const remedy = "Rewrite such paths in Fastify's rewriteUrl, or do that hook's work in a filter";
      throw faultError("unapplied-route-config", (route ?? (before as ConfiguredRoute)).member.label, problem, remedy);
    }
    passage.route = route;
    for (const flag of passage.flags) Reflect.set(request, flag, false);
    const hooks = route ? (this.#shown.get(route) as Shown).hooks : (passage.own as Hooks);
    return this.#runLate(
      BEFORE_HANDLER.flatMap((phase) => hooks[phase]),
      request,
      reply,
    );
  }

  async #runLate(hooks: readonly Hook[], request: FastifyRequest, reply: WatchedReply): Promise<void> {
    try {
      for (const hook of hooks) {
        if (reply[ANSWER] !== "open") return;
        await new Promise((resolve, reject) => {
          // A hook that answers need not call back.
          whenClosed(reply, () => resolve(undefined));
          const result = hook.call(this.scope, request, reply, (error: unknown) =>
            error ? reject(error) : resolve(undefined),
          );
          (result as Partial<Promise<unknown>> | undefined)?.then?.(resolve, reject);
        });
      }
    } catch (error) {
      reply.send(error instanceof Error ? error : Object.assign(new Error("A hook failed"), error));
    }
  }

  #passageOf(request: Carrier): Passage {
    request[PASSAGE] ??= {
      route: this.application.foresee(request.method, request.url, request.headers)?.route,
      asked: new Set(),
      flags: this.application.mayRewrite
        ? Object.getOwnPropertySymbols(request).filter((key) => Reflect.get(request, key) === false)
        : [],
    };
    return request[PASSAGE];
  }

  /** Has the plugins prepare a route, and stops Fastify before it adds that. */
  #show(method: string[], url: string, config: object): Shown {
    const asked = new Set<PropertyKey>();
    let shown: Shown | undefined;
    this.#afterPlugins = (options) => {
      shown = { hooks: this.#hooksIn(options), taken: new Set(asked) };
      throw NOT_ADDED;
    };
    try {
      this.scope.route({ ...this.#options({ method, url: url || "/" }), config: watched({ ...config }, asked) });
    } catch (error) {
      if (error !== NOT_ADDED) throw error;
    }
    return shown as Shown;
  }

  #options(route: Pick<RouteOptions, "method" | "url" | "constraints">): RouteOptions {
    return {
      ...route,
      method: [route.method].flat(),
      handler: this.handler,
      exposeHeadRoute: false,
      prefixTrailingSlash: "no-slash",
      // Keeps these routes, which say nothing of the API, out of what @fastify/swagger writes.
      schema: { hide: true } as object,
    };
  }

  #hooksIn(options: RouteOptions): Hooks {
    this.isHandlerWrapped ||= options.handler !== this.handler;
    return hooksOf(options);
  }

  /** In each place, a hook that runs the one which the request's route has there. */
  #switching(own: Hooks, method: HTTPMethods | HTTPMethods[]): Pick<RouteOptions, "handler"> {
    const all = [own, ...[...this.#shown.values()].map(({ hooks }) => hooks)];
    const at =
      (phase: keyof Hooks, index: number): Hook =>
      (request, ...rest) => {
        const passage = this.#passageOf(request);
        passage.own = own;
        const hook = (passage.route ? (this.#shown.get(passage.route) as Shown).hooks : own)[phase][index];
        return hook ? hook.call(this.scope, request, ...rest) : (rest.at(-1) as () => void)();
      };
    const hooksFor = (phase: keyof Hooks): Hook[] => {
      const length = all.reduce((most, hooks) => Math.max(most, hooks[phase].length), 0);
      return all.length === 1 ? own[phase] : Array.from({ length }, (_, index) => at(phase, index));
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
