import type { FastifyPluginAsync } from "fastify";
import type { ApplicationOptions } from "guernsey/internal/core";
import { createApplication, mount } from "./mount.js";

/** The options of the plugin and of `createApp`. */
export interface GuernseyOptions extends ApplicationOptions {
  /** The path that all roots stand under. */
  readonly prefix?: string;
}

/**
 * Mounts resources on a Fastify server, beside its own routes. Start-up fails with every fault in them listed.
 *
 * @example
 * await fastify.register(guernsey, { resources: [BooksResource], prefix: "/api" });
 */
export const guernsey: FastifyPluginAsync<GuernseyOptions> = async (scope, options) => {
  const application = await createApplication(scope, options, scope.prefix);
  // A prefix that only an enclosing plugin has is that plugin's, and so are the unmatched paths under it.
  mount(scope, application, {
    ownsServer: false,
    ownsPrefix: /[^/]/.test(options.prefix ?? ""),
    isSilenced: false,
  });
};
