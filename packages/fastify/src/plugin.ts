import type { FastifyInstance, FastifyPluginAsync, FastifyReply as Reply, FastifyRequest as Request } from "fastify";
import {
  Application,
  type ApplicationOptions,
  type Exchange,
  matchedTemplate,
  type Transport,
} from "guernsey/internal/core";
import { FastifyReply, FastifyRequest } from "./context-types.js";
import { registerRoutes } from "./routes.js";
import { FastifyTransport, type Mount } from "./transport.js";

/** The options of the plugin and of `createApp`. */
export interface GuernseyOptions extends ApplicationOptions {
  /** The path that all roots stand under. */
  readonly prefix?: string;
}

const EXCHANGE = Symbol("guernsey.exchange");
type Carrier = Request & { [EXCHANGE]?: Exchange | null };

const CONTEXTS = new Map<unknown, (transport: Transport) => unknown>([
  [FastifyRequest, (transport) => (transport as FastifyTransport).request],
  [FastifyReply, (transport) => (transport as FastifyTransport).reply],
]);

/**
 * Mounts resources on a Fastify server, beside its own routes. Start-up fails with every fault in them listed.
 *
 * @example
 * await fastify.register(guernsey, { resources: [BooksResource], prefix: "/api" });
 */
export const guernsey: FastifyPluginAsync<GuernseyOptions> = async (scope, options) => {
  mount(scope, options, { ownsServer: false, isSilenced: false });
};

/** `scope` is a plugin's own, so nothing set here touches the host's routes. */
export function mount(
  scope: FastifyInstance,
  options: GuernseyOptions,
  { ownsServer, isSilenced }: { ownsServer: boolean; isSilenced: boolean },
): void {
  const { prefix, initialConfig } = scope;
  const application = new Application(options, {
    prefix,
    bodyLimit: initialConfig.bodyLimit as number,
    contexts: CONTEXTS,
  });
  const shared: Mount = { isSilenced, isClosing: false };
  const open = (request: Carrier, reply: Reply): Exchange =>
    application.open(new FastifyTransport(request, reply, shared));
  const handler = (request: Carrier, reply: Reply): void => {
    const exchange = open(request, reply);
    request[EXCHANGE] = exchange;
    application.serve(exchange);
  };

  // The stream is handed through, so that 404, 405, 415 and 401 come before any parsing.
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser("*", (request, payload, done) =>
    done(null, payload === request.raw ? undefined : payload),
  );
  scope.decorateRequest(EXCHANGE, null);
  scope.decorateRequest("matchedResourceTemplate", {
    getter(this: Carrier): string | undefined {
      const exchange = this[EXCHANGE];
      return exchange?.hop ? matchedTemplate(exchange) : undefined;
    },
  });
  scope.setErrorHandler((error, request, reply) => application.serveError(open(request, reply), error));
  scope.addHook("preClose", async () => {
    shared.isClosing = true;
    application.close();
  });
  registerRoutes(scope, application, handler);
  if (ownsServer || /[^/]/.test(prefix)) takeUnmatched(scope, handler);
}

/** Paths that only a pre-matching filter makes ours, and verbs first met behind a locator, arrive as "not found". */
function takeUnmatched(scope: FastifyInstance, handler: (request: Request, reply: Reply) => void): void {
  try {
    scope.setNotFoundHandler(handler);
  } catch (error) {
    // The host, or another application under the same prefix, has its own, and keeps it.
    if (!/already/i.test((error as Error).message)) throw error;
  }
}
