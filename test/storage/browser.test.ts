import { expect, onTestFinished, test } from "vitest";
import { chromiumPath, startChromium } from "../support/chromium.js";
import { serve } from "./databases.js";
import { get, put } from "./requests.js";

const PAGE = "<!doctype html><title>stored</title><script>document.title = 'ran'</script>";

test("an item is sent with nosniff and a sandbox, also in part", async () => {
  const url = `${(await serve()).url}/containers/site/index.html`;
  await put(url, PAGE, { "content-type": "text/html" });
  for (const { headers } of [await get(url), await get(url, { range: "bytes=1-" })]) {
    expect(headers).toMatchObject({ "x-content-type-options": "nosniff", "content-security-policy": "sandbox" });
  }
});

test.skipIf(!chromiumPath)("Chromium shows stored HTML without its scripts or the service's origin", async () => {
  const url = `${(await serve()).url}/containers/site/index.html`;
  await put(url, PAGE, { "content-type": "text/html" });
  const browser = await startChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  expect(await page.title()).toBe("stored");
  expect(await page.evaluate("origin")).toBe("null");
});
