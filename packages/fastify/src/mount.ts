import { Server as TlsServer } from "node:tls";
import type { FastifyInstance, FastifyReply as Reply, FastifyRequest as Request } from "fastify";
import { Application, type ApplicationOptions, type Exchange, type Transport } from "guernsey/internal/core";
import { ANSWER, isUnsent, keepHandlerTimeout, lend, type WatchedReply, watchAnswers } from "./answers.js";
import { handBodiesThrough, restoreContentType, wasUnrouted } from "./bodies.js";
import { FastifyReply, FastifyRequest } from "./context-types.js";
import { withHostStatus } from "./host-errors.js";
import { registerRoutes } from "./routes.js";
import { Shutdown } from "./shutdown.js";
import { FastifyTransport, type Mount } from "./transport.js";

/** How much of the server is the application's. */
interface Hosting {
  readonly ownsServer: boolean;
  /** Whether the paths under the scope's prefix that nothing matches are ours to answer. */
  readonly ownsPrefix: boolean;
  readonly isSilenced: boolean;
}

const REGISTER_OPTIONS = ["prefix", "logLevel", "logSerializers"];

const EXCHANGE = Symbol("guernsey.exchange");
type Carrier = Request & { [EXCHANGE]?: Exchange | null };

const CONTEXTS = new Map<unknown, (transport: Transport) => unknown>([
  [FastifyRequest, (transport) => (transport as FastifyTransport).request],
  [FastifyReply, (transport) => lend((transport as FastifyTransport).reply)],
]);

export function createApplication(server: FastifyInstance, options: ApplicationOptions, prefix: string): Application {
  return new Application(options, {
    optionNames: REGISTER_OPTIONS,
    prefix,
    bodyLimit: server.initialConfig.bodyLimit as number,
    contexts: CONTEXTS,
  });
}

/** `scope` is a plugin's own, so nothing set here touches the host's routes. */
export function mount(scope: FastifyInstance, application: Application, hosting: Hosting): void {
  const isEncrypted = scope.server instanceof TlsServer;
  const shared: Mount = { isSilenced: hosting.isSilenced, isEncrypted, shutdown: new Shutdown() };
  const refuse = (request: Request, reply: WatchedReply, error?: unknown): void => {
    reply[ANSWER] = "failing";
    application.refuse(new FastifyTransport(request, reply, shared, "failing", error));
  };
  const handler = (request: Carrier, reply: WatchedReply): void => {
    // An asynchronous hook that answers without `return reply` does not stop Fastify.
    if (reply[ANSWER] !== "open") return;
    restoreContentType(request);
    if (request.raw.method !== "GET") keepHandlerTimeout(reply);
    const exchange = application.open(new FastifyTransport(request, reply, shared));
    request[EXCHANGE] = exchange;
    application.serve(exchange);
  };

  handBodiesThrough(scope);
  exposeMatchedTemplate(scope);
  watchAnswers(scope);
  scope.addHook("onError", (request: Carrier, reply: WatchedReply, _error, done) => {
    reply[ANSWER] = "handed-over";
    (request[EXCHANGE]?.request.transport as FastifyTransport | undefined)?.withdraw();
    done();
  });
  scope.setErrorHandler((error, request, reply) => refuse(request, reply, withHostStatus(error, reply)));
  scope.addHook("preClose", () => {
    application.close();
    return shared.shutdown.begin();
  });
  // Fastify also comes here for `reply.callNotFound()`, which is an answer and not a request to match.
  const notFound = (request: Request, reply: WatchedReply): void => {
    if (wasUnrouted(request) && reply[ANSWER] === "open") handler(request, reply);
    else if (isUnsent(reply)) refuse(request, reply);
  };
  const hasUnmatched = hosting.ownsPrefix && takeUnmatched(scope, notFound);
  registerRoutes(scope, application, handler, hosting.ownsServer && hasUnmatched);
}

function exposeMatchedTemplate(scope: FastifyInstance): void {
  scope.decorateRequest(EXCHANGE, null);
  scope.decorateRequest("matchedResourceTemplate", {
    getter(this: Carrier): string | undefined {
      const exchange = this[EXCHANGE];
      return exchange?.match.hop && exchange.match.template(exchange.request.settings.prefix);
    },
  });
}

/** Paths that only a pre-matching filter makes ours, and verbs first met behind a locator, arrive as "not found". */
function takeUnmatched(scope: FastifyInstance, handler: (request: Request, reply: Reply) => void): boolean {
  // Fastify sets the handler in an `after` callback, where a clash would be an uncaught exception. Run it at once.
  const after = (step: (error: null, done: () => void) => void): void => step(null, () => undefined);
  const eager: FastifyInstance = Object.create(scope, { after: { value: after } });
  try {
    eager.setNotFoundHandler(handler);
    return true;
  } catch (error) {
    // The host, or another application under the same prefix, has its own, and keeps it.
    if (/already/i.test((error as Error).message)) return false;
    throw error;
  }
}
