import "reflect-metadata";
import { Link } from "guernsey/internal/http";
import { container as globalContainer } from "tsyringe";
import { Turns } from "../conditional/turns.js";
import { Writers } from "../entity/write/writers.js";
import { Faults } from "../errors/faults.js";
import { within } from "../exchange/current.js";
import { Exchange, type Interception, type Settings } from "../exchange/exchange.js";
import { checkHost } from "../exchange/origin.js";
import type { Transport } from "../exchange/transport.js";
import { Injector } from "../injection/injector.js";
import type { Container } from "../injection/tsyringe-internals.js";
import { describeStep } from "../matching/describe-step.js";
import { parseTarget } from "../matching/request-target.js";
import { Router } from "../matching/router.js";
import { ApplicationModel } from "../model/application-model.js";
import { Dispatcher } from "../pipeline/dispatcher.js";
import { ExceptionMappers } from "../pipeline/exception-mappers.js";
import { Plans } from "../pipeline/plans.js";
import { ofKind, Providers } from "../pipeline/providers.js";
import { Responder } from "../pipeline/responder.js";
import { runSteps, type Step } from "../pipeline/steps.js";
import { interceptionOf, preMatchingSteps, Way } from "../pipeline/way.js";
import { ApiDescription, openDescriptions } from "../survey/api-description.js";
import { type ApplicationOptions, type HostOptions, requireLists, resolveSettings } from "./options.js";

/** Resources and providers, described, checked and compiled, and ready to answer a host's requests. */
export class Application {
  readonly model: ApplicationModel;
  readonly roots: Router;
  readonly #settings: Settings;
  readonly #steps: readonly Step[];
  readonly #responder: Responder;
  readonly #globalInterception: Interception;
  readonly #isTraced: boolean;
  #lastValidHost: unknown;

  /** Throws an `ApplicationError` that lists every fault. */
  constructor(options: ApplicationOptions, host: HostOptions) {
    requireLists(options);
    const faults = new Faults();
    this.#settings = resolveSettings(options, host, faults);
    const { resources, served } = openDescriptions(options.resources);
    this.model = new ApplicationModel(resources, faults);
    const injector = new Injector((options.container ?? globalContainer) as unknown as Container, this.#settings);
    const providers = new Providers(options.providers ?? [], injector, this.#settings.contexts, faults);
    const writers = new Writers(ofKind(providers.all, "writeTo"));
    const mappers = new ExceptionMappers(providers.all);
    const link = linkToDescription(options.resources, this.#settings);
    const descriptionLink = (): string | undefined => link;
    const tools = { model: this.model, injector, providers, writers, mappers, turns: new Turns(), descriptionLink };
    const plans = new Plans(tools, resources, faults);
    faults.throwIfAny();
    for (const description of served) description.start(this.model, this.#settings.challenge);

    this.roots = Router.ofRoots(this.model.roots);
    const dispatcher = new Dispatcher(this.roots, plans, Way.start(providers.all));
    this.#steps = [
      (exchange) => this.#normalise(exchange),
      ...preMatchingSteps(providers.all),
      (exchange) => dispatcher.dispatch(exchange),
    ];
    this.#responder = new Responder(writers, mappers);
    this.#globalInterception = interceptionOf(providers.all, []);
    this.#isTraced = options.trace === true;
  }

  open(transport: Transport): Exchange {
    const exchange = new Exchange(transport, this.#settings, this.#globalInterception);
    if (this.#isTraced) exchange.trace = (step) => transport.log.debug(describeStep(step));
    return exchange;
  }

  /** normalise → pre-matching filters → match → request filters → entity → preconditions → method → response. */
  serve(exchange: Exchange): void {
    if (this.#settings.tracksRequests) within(exchange, () => this.#run(exchange));
    else this.#run(exchange);
  }

  /** Answers an error that the host met before the request reached us. */
  serveError(exchange: Exchange, error: unknown): void {
    try {
      this.#normalise(exchange);
    } catch {
      // The host's error came first, and is the one to answer.
    }
    within(exchange, () => this.#responder.fail(exchange, error));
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

  #run(exchange: Exchange): void {
    const responder = this.#responder;
    let pending: Promise<void> | undefined;
    try {
      pending = runSteps(this.#steps, exchange) as Promise<void> | undefined;
    } catch (error) {
      responder.fail(exchange, error);
      return;
    }
    if (pending)
      pending.then(
        () => responder.respond(exchange),
        (error) => responder.fail(exchange, error),
      );
    else responder.respond(exchange);
  }

  #normalise(exchange: Exchange): void {
    exchange.target = parseTarget(exchange.transport.target, this.#settings.prefixSegments);
    const { host } = exchange.headers;
    if (!host || host === this.#lastValidHost) return;
    checkHost(String(host));
    this.#lastValidHost = host;
  }
}

/** The Link header of automatic OPTIONS. A prefix with a parameter has no one address to point to. */
function linkToDescription(listed: ApplicationOptions["resources"], { baseUri, prefix }: Settings): string | undefined {
  const description = listed.find((entry) => entry instanceof ApiDescription);
  if (!description || (!baseUri && prefix.includes(":"))) return undefined;
  return String(new Link(`${baseUri ?? `${prefix}/`}${description.path}`, "service-desc"));
}
