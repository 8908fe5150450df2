import type { FastifyInstance } from "fastify";
import { createApp } from "guernsey";
import { container } from "tsyringe";
import { OutageMapper } from "./providers/outage-mapper.js";
import { SemicolonFilter } from "./providers/semicolon-filter.js";
import { ContainersResource } from "./resources/containers-resource.js";
import { Store } from "./store/store.js";

/** The service on a store, not yet listening. */
export function createStorageApp(store: Store): Promise<FastifyInstance> {
  return createApp({
    prefix: "/storage",
    resources: [ContainersResource],
    providers: [OutageMapper, SemicolonFilter],
    container: container.createChildContainer().registerInstance(Store, store),
    fastify: { logger: { level: "warn" } },
  });
}
