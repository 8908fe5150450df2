import { existsSync, readdirSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { queryObjects } from "node:v8";
import { createApp } from "guernsey";
import { container, Lifecycle } from "tsyringe";
import { Audit, Root, Session, tally } from "./resources.js";

// Node makes these on first use, which `pipe` causes, and on Node 20 they would keep that one request alive.
void [process.stdout, process.stderr];

container.register(Session, { useClass: Session }, { lifecycle: Lifecycle.ContainerScoped });
container.registerSingleton(Audit);
const app = await createApp({ resources: [Root], fastify: { logger: false } });
await app.listen({ host: "127.0.0.1", port: 0 });

async function measure() {
  const peakRss = process.resourceUsage().maxRSS * 1024;
  // Lets closing sockets finish, and finalisers run between collections.
  for (let round = 0; round < 3; round++) {
    await sleep(100);
    globalThis.gc();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return {
    ...tally,
    peakRss,
    heap: heapUsed + arrayBuffers,
    retainedServices: queryObjects(Session, { format: "count" }),
    timers: process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length,
    descriptors: existsSync("/dev/fd") ? readdirSync("/dev/fd").length : undefined,
  };
}

process.on("message", async () => process.send(await measure()));
process.on("disconnect", () => process.exit());
process.send((app.server.address() as AddressInfo).port);
