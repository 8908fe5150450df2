import type { RouteOptions } from "fastify";
import type { Hook } from "./late-hooks.js";

export const PHASES = [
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

/** A plugin's wrapper of our handler counts as a hook. */
export type Phase = (typeof PHASES)[number] | "wrapper";

/** A route as the plugins have left it. */
export interface Prepared {
  /** It has no empty list. */
  readonly hooks: Readonly<Partial<Record<Phase, readonly Hook[]>>>;
  readonly config: Readonly<Record<PropertyKey, unknown>>;
}

export function prepared(options: Partial<RouteOptions>, ourHandler: unknown): Prepared {
  const hooks: Partial<Record<Phase, Hook[]>> = {};
  for (const phase of PHASES) {
    const given = options[phase] && ([] as unknown[]).concat(options[phase]);
    if (given?.length) hooks[phase] = given as Hook[];
  }
  if (options.handler !== ourHandler) hooks.wrapper = [options.handler as Hook];
  return { hooks, config: { ...options.config } };
}

export const takesBody = (preParsing: Hook): boolean => preParsing.length > 2;

/** Whether a hook can only let a request pass, or refuse it. */
export function isCheck(phase: Phase, hook: Hook): boolean {
  if (phase === "preParsing") return !takesBody(hook);
  return phase === "onRequest" || phase === "preValidation" || phase === "preHandler";
}

/**
 * An endpoint's hooks with those of the wildcard route that leads to it, since a guard may be keyed on either URL.
 * Two checks from one source may differ in what they ask for, so both run: the endpoint's first, as only the first
 * rate limit counts. Any other work, such as decompressing, must be done once.
 */
export function joined(endpoint: Prepared, wildcard: Prepared, phases: readonly Phase[]): Prepared {
  const hooks = { ...endpoint.hooks };
  for (const phase of phases) {
    const theirs = wildcard.hooks[phase] ?? [];
    const own = endpoint.hooks[phase] ?? [];
    const checks = own.filter((hook) => isCheck(phase, hook));
    const rest = own.filter((hook) => !isCheck(phase, hook) && !theirs.map(String).includes(String(hook)));
    hooks[phase] = [...checks, ...theirs.filter((hook) => !checks.includes(hook)), ...rest];
  }
  return { hooks, config: endpoint.config };
}
