import { createStorageApp } from "./app.js";
import { DatabaseUnavailableError } from "./store/engine.js";
import { postgres } from "./store/postgres.js";
import { sqlite } from "./store/sqlite.js";
import { Store } from "./store/store.js";

const { DATABASE_URL, STORAGE_DIR, PORT, MAX_ITEM_BYTES } = process.env;

try {
  const port = parseNumber("PORT", PORT || "9998", 0, 65535);
  const maxItemBytes = MAX_ITEM_BYTES ? parseNumber("MAX_ITEM_BYTES", MAX_ITEM_BYTES, 1, 2 ** 48) : undefined;
  const store = new Store(DATABASE_URL ? postgres(DATABASE_URL) : sqlite(STORAGE_DIR || ".storage"));
  await store.open().catch((error) => {
    if (!(error instanceof DatabaseUnavailableError)) throw error;
    console.warn(`${error.message}. Requests get 503 until it is back.`);
  });

  const app = await createStorageApp(store, maxItemBytes);
  const address = await app.listen({ host: "127.0.0.1", port });

  // `on`, not `once`: under a package manager, one Ctrl-C can arrive twice.
  const signalled = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));

  console.log(`The storage service is at ${address}/storage/containers`);
  console.log(`Its docs are at ${address}/storage/docs`);
  console.log(`Try: curl -i -X PUT -d 'some text' ${address}/storage/containers/quotes/1`);

  await signalled;
  await app.close(); // lets the requests under way finish
  await store.close();
} catch (error) {
  console.error(`The storage service cannot run. ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}

function parseNumber(name: string, text: string, least: number, most: number): number {
  if (/^\s*\d+\s*$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`${name} must be a number from ${least} to ${most}, not "${text}".`);
}
