import { ResourceInfo } from "../api/resource-info.js";
import { Exchange } from "../exchange/exchange.js";
import type { Class } from "../support/classes.js";
import { getOrCreate } from "../support/collections.js";
import { PathTemplate } from "../template/path-template.js";
import type { LiveProvider } from "./providers.js";
import type { Step } from "./steps.js";
import { type Gate, type Guarded, Way } from "./way.js";

/** The guards and then the steps of a member, for one way of reaching it. */
export interface Run extends Gate {
  readonly steps: readonly Step[];
}

export interface PlanParts {
  readonly member: Guarded;
  readonly steps: readonly Step[];
  readonly template: PathTemplate;
  readonly bodyLimit: number | undefined;
  /** Where the member's class is a root: its template, and the class or the instance that was listed. */
  readonly root: { readonly template: PathTemplate; readonly resource: Class | object } | undefined;
  /** A locator has none. */
  readonly resourceInfo?: ResourceInfo;
  readonly dynamic?: readonly LiveProvider[];
}

/** A method or a locator, compiled into only the steps that it needs. */
export class MemberPlan {
  readonly #runs = new Map<Way, Run>();

  constructor(private readonly parts: PlanParts) {}

  /** Points the exchange at this member, and gives what to run. */
  enter(exchange: Exchange, way: Way): Run {
    const { template, root, bodyLimit, resourceInfo } = this.parts;
    const { hop } = exchange;
    if (hop) hop.template = template;
    if (root && hop?.parent && !hop.parent.parent) {
      hop.parent.template = root.template;
      exchange.resource = root.resource;
    }
    if (bodyLimit !== undefined) exchange.bodyLimit = bodyLimit;
    exchange.resourceInfo = resourceInfo;
    const run = getOrCreate(this.#runs, way, this.#compileRun);
    exchange.interception = run.interception;
    return run;
  }

  readonly #compileRun = (way: Way): Run => {
    const { member, steps, resourceInfo, dynamic } = this.parts;
    const gate = way.gateTo(member, resourceInfo ? "method" : "locator", dynamic);
    return { ...gate, steps: [...gate.guards, ...steps] };
  };
}
