import type { FastifyInstance } from "fastify";
import type { Application } from "guernsey/internal/core";
import { logOf } from "./log.js";
import type { Mount } from "./transport.js";

/** Services start once every plugin has loaded: any of those may fail, or register a service. */
export function startAndStop(scope: FastifyInstance, application: Application, mount: Mount): void {
  const { services } = application;
  const log = logOf(scope.log, mount.isSilenced);
  const undo = (error: Error): Promise<void> => {
    const slow = services.starting.join(", ");
    if (slow) log.error(error, `@PostConstruct of ${slow} takes longer than Fastify's pluginTimeout allows`);
    return services.stop(log);
  };
  // Fastify names this function in the error of its `pluginTimeout`.
  scope.addHook("onReady", async function guernseyPostConstruct() {
    // Fastify runs no hook when a later `onReady` fails, or this one runs out of time.
    rootOf(scope).ready().then(undefined, undo);
    await services.start(log);
  });
  scope.addHook("preClose", () => {
    application.close();
    return mount.shutdown.begin(application.limits.closeWait);
  });
  scope.addHook("onClose", () => services.stop(log));
}

/** A plugin's scope inherits from the server, and only the server's own `ready` waits for the `onReady` hooks. */
function rootOf(scope: FastifyInstance): FastifyInstance {
  const parent = Object.getPrototypeOf(scope);
  return parent?.ready ? rootOf(parent) : scope;
}
