import { ResourceInfo } from "../api/resource-info.js";
import { Exchange } from "../exchange/exchange.js";
import type { GuardedMember } from "../model/types.js";
import type { Class } from "../support/classes.js";
import { extend, getOrCreate } from "../support/collections.js";
import { PathTemplate } from "../template/path-template.js";
import type { LiveProvider } from "./providers.js";
import type { Step } from "./steps.js";
import { type Gate, Way } from "./way.js";

/** The guards and then the steps of a member, for one way of reaching it. */
export interface Run extends Gate {
  readonly steps: readonly Step[];
}

export interface PlanParts {
  readonly member: Pick<GuardedMember, "access" | "bindings" | "template" | "bodyLimit">;
  readonly steps: readonly Step[];
  /** Where the member's class is a root: its template, and the class or the instance that was listed. */
  readonly root: { readonly template: PathTemplate; readonly resource: Class | object } | undefined;
  /** A locator has none. */
  readonly resourceInfo?: ResourceInfo;
  readonly dynamic?: readonly LiveProvider[];
}

/** A method or a locator, compiled into only the steps that it needs. */
export class MemberPlan {
  readonly #runs = new Map<Way, Run>();
  /** Most members are reached in one way only. */
  #last: { readonly way: Way; readonly run: Run } | undefined;

  constructor(private readonly parts: PlanParts) {}

  /** Points the exchange at this member, and gives what to run. */
  enter(exchange: Exchange, way: Way): Run {
    const { member, root, resourceInfo } = this.parts;
    const { template, bodyLimit } = member;
    const { hop } = exchange;
    if (hop) hop.template = template;
    if (root && hop?.parent && !hop.parent.parent) {
      hop.parent.template = root.template;
      exchange.resource = root.resource;
    }
    if (bodyLimit !== undefined) exchange.bodyLimit = bodyLimit;
    exchange.resourceInfo = resourceInfo;
    if (way !== this.#last?.way) this.#last = { way, run: getOrCreate(this.#runs, way, this.#compileRun) };
    const { run } = this.#last;
    exchange.interception = run.interception;
    return run;
  }

  readonly #compileRun = (way: Way): Run => {
    const { member, steps, resourceInfo, dynamic } = this.parts;
    const gate = way.gateTo(member, resourceInfo ? "method" : "locator", dynamic);
    return extend(gate, { steps: [...gate.guards, ...steps] });
  };
}
