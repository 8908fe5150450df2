import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleClient } from "./bundle.js";

test("the whole client is under 6.5 kB minified and gzipped", async () => {
  const code = await bundleClient();
  const size = gzipSync(code, { level: 9 }).length;
  console.info(`guernsey/client: ${Buffer.byteLength(code)} bytes minified, ${size} gzipped`);
  expect(code).toContain("createClient");
  expect(size).toBeLessThan(6500);
});
