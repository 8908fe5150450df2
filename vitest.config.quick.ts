import { availableParallelism } from "node:os";
import { defaultExclude, defineConfig } from "vitest/config";
import all, { ISOLATED } from "./vitest.config.js";

// The runtime's main behaviour, less the files that start other programs, wait long or run properties.
export default defineConfig({
  ...all,
  test: {
    ...all.test,
    projects: undefined,
    include: [
      "test/{conditional,entities,http,returns,runtime}/*.test.ts",
      "test/input/{bodies,wire}.test.ts",
      "test/mounting/host.test.ts",
    ],
    exclude: [
      ...defaultExclude,
      ...ISOLATED,
      "**/*properties.test.ts",
      "test/conditional/{caches,idempotent,races,waiting}.test.ts",
      "test/entities/{early-answers,limits}.test.ts",
    ],
    isolate: false,
    maxWorkers: availableParallelism(),
  },
});
