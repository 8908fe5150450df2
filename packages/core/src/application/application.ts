import "reflect-metadata";
import { Turns } from "../conditional/turns.js";
import { Contexts, within } from "../context/contexts.js";
import { Exchange } from "../context/exchange.js";
import { Faults } from "../errors/faults.js";
import { MemoryStore } from "../idempotency/store.js";
import { Injector } from "../injection/injector.js";
import { defaultContainer } from "../injection/tsyringe-internals.js";
import { describeStep } from "../matching/describe-step.js";
import { Match } from "../matching/match.js";
import { Router } from "../matching/router.js";
import { noResource } from "../matching/select-method.js";
import { ApplicationModel } from "../model/application-model.js";
import { Writers } from "../output/writers.js";
import { ExceptionMappers } from "../pipeline/exception-mappers.js";
import { type Runtime, serve } from "../pipeline/pipeline.js";
import { liveCode } from "../pipeline/plan.js";
import { Plans } from "../pipeline/plans.js";
import { ofKind, Providers } from "../pipeline/providers.js";
import { run, type Steps } from "../pipeline/steps.js";
import { IncomingRequest } from "../request/incoming.js";
import type { Settings } from "../request/settings.js";
import { parseTarget } from "../request/target.js";
import type { Transport } from "../request/transport.js";
import { openDescriptions } from "../survey/api-description.js";
import { type ApplicationOptions, type HostOptions, requireLists, resolveSettings } from "./options.js";

/** Resources and providers, described, checked and compiled, and ready to answer a host's requests. */
export class Application {
  readonly model: ApplicationModel;
  readonly roots: Router;
  readonly #settings: Settings;
  readonly #contexts = new Contexts();
  readonly #runtime: Runtime;
  readonly #isTraced: boolean;

  /** Throws an `ApplicationError` that lists every fault. */
  constructor(options: ApplicationOptions, host: HostOptions) {
    requireLists(options);
    const faults = new Faults();
    this.#settings = resolveSettings(options, host, faults);
    const { resources, served } = openDescriptions(options.resources);
    this.model = new ApplicationModel(resources, faults);
    for (const [type, get] of host.contexts) this.#contexts.getters.set(type, ({ request }) => get(request.transport));
    const injector = new Injector(defaultContainer(options.container), this.#contexts);
    const providers = new Providers(options.providers ?? [], injector, faults);
    const plans = new Plans(this.model, liveCode(injector, providers), this.#settings, faults);
    this.#settings.warnings.settle(faults);
    faults.throwIfAny();
    for (const description of served) description.start(this.model, this.#settings.challenge);

    const answers = new MemoryStore(this.#settings.limits.idempotencyBytes);
    const writers = new Writers(ofKind(providers.all, "writeTo"));
    this.#runtime = { plans, turns: new Turns(), answers, writers, mappers: new ExceptionMappers(providers.all) };
    this.roots = plans.roots;
    this.#isTraced = options.trace === true;
  }

  open(transport: Transport): Exchange {
    const match = new Match(this.#isTraced ? (step) => transport.log.debug(describeStep(step)) : undefined);
    return new Exchange(
      new IncomingRequest(transport, this.#settings),
      match,
      this.#contexts,
      this.#runtime.plans.inForce,
    );
  }

  serve(exchange: Exchange): void {
    if (this.#contexts.isTracking) void within(exchange, () => run(serve(exchange, this.#runtime)));
    else void run(serve(exchange, this.#runtime));
  }

  /** Answers the transport's `hostError`, or 404 if it has none. No request filter and no resource runs. */
  refuse(transport: Transport): void {
    const exchange = this.open(transport);
    function* failing(): Steps {
      try {
        exchange.request.normalise();
      } catch {
        // The host's error came first, and is the one to answer.
      }
      yield Promise.reject(transport.hostError ?? noResource(exchange.request.target));
    }
    void within(exchange, () => run(serve(exchange, this.#runtime, failing())));
  }

  /** Whether a root has a method or a locator for this target. */
  claims(target: string): boolean {
    try {
      return this.roots.match(parseTarget(target, this.#settings.prefixSegments).path, undefined) !== undefined;
    } catch {
      // No one else should serve a target that we would refuse, such as one with a dot segment.
      return true;
    }
  }

  /** Ends the event streams, which would otherwise keep a closing server open. */
  close(): void {
    this.#settings.isClosing = true;
    for (const end of this.#settings.eventStreams) end();
  }
}
