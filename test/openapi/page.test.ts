import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { createLibrary } from "../../examples/library/src/app.js";
import { chromiumPath, startChromium } from "../support/chromium.js";
import { listen } from "../support/server.js";
import { startStorage } from "../support/storage.js";

describe.skipIf(!chromiumPath)("the docs page in Chromium", () => {
  let browser: Awaited<ReturnType<typeof startChromium>>;
  beforeAll(async () => {
    browser = await startChromium();
  });
  afterAll(() => browser.close());

  async function open(url: string) {
    const page = await browser.newPage({ viewport: { width: 1100, height: 1300 } });
    page.setDefaultTimeout(15_000);
    const origins = new Set<string>();
    const errors: string[] = [];
    page.on("request", (request) => request.url().startsWith("http") && origins.add(new URL(request.url()).origin));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(url);
    return { page, origins, errors };
  }

  it("sends a request with a token, shows the answer, and loads nothing from elsewhere", async () => {
    const { url } = await listen(await createLibrary());
    const { page, origins, errors } = await open(`${url}/docs`);
    await page.getByPlaceholder("api-token").fill("member-token");
    await page.getByRole("button", { name: "SET", exact: true }).click();
    await page.getByText("List a shelf").click();
    const response = await tryOut(page, { branch: "central", shelf: "fiction" });
    expect([response.url(), response.status()]).toEqual([`${url}/branches/central/shelves/fiction`, 200]);
    await page.getByText("Response Status: OK:200").first().waitFor();
    expect([[...origins], errors]).toEqual([[url], []]);
  });

  it("is where the storage service sends a browser, and stores a file", async () => {
    const storage = await startStorage();
    onTestFinished(async () => void (await storage.stop()));
    const { page, errors } = await open(new URL("/", storage.url).href);
    expect(page.url()).toBe(`${storage.url}/docs`);
    await page.getByText("Create a container").click();
    expect((await tryOut(page, { container: "quotes" })).status()).toBe(201);
    expect((await fetch(`${storage.url}/containers/quotes`)).status).toBe(200);

    await page.getByText("Create a container").first().click();
    await page.getByText("Store an item").click();
    const file = { name: "quote.txt", mimeType: "text/plain", buffer: Buffer.from("Brevity") };
    await page.locator('input[type="file"]').setInputFiles(file);
    expect((await tryOut(page, { container: "quotes", item: "short/1" })).status()).toBe(201);
    expect(await (await fetch(`${storage.url}/containers/quotes/short/1`)).text()).toBe("Brevity");
    expect(errors).toEqual([]);
  });
});

async function tryOut(page, values: Record<string, string>) {
  for (const [name, value] of Object.entries(values)) await page.locator(`input[data-pname="${name}"]`).fill(value);
  const answered = page.waitForResponse(() => true);
  await page.getByRole("button", { name: "TRY" }).click();
  return answered;
}
