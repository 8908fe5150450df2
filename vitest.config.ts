import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  resolve: { tsconfigPaths: true },
  test: {
    include: ["test/**/*.test.ts"],
    // Far from UTC, so that a date read as local time fails a test.
    env: { TZ: "Pacific/Chatham" },
    // Many files mostly wait, for a database, a browser or a timer.
    maxWorkers: Math.max(3, availableParallelism()),
    testTimeout: 30_000,
    hookTimeout: 60_000,
    coverage: {
      include: ["packages/*/src/**"],
      exclude: ["packages/benchmark/**"],
      reporter: ["text-summary"],
      thresholds: { lines: 95 },
    },
  },
});
