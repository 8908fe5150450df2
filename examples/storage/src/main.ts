import { createStorageApp } from "./app.js";
import { DatabaseUnavailableError } from "./store/engine.js";
import { postgres } from "./store/postgres.js";
import { sqlite } from "./store/sqlite.js";
import { Store } from "./store/store.js";

const { DATABASE_URL, STORAGE_DIR, PORT } = process.env;

try {
  const port = parsePort(PORT || "9998");
  const store = new Store(DATABASE_URL ? postgres(DATABASE_URL) : sqlite(STORAGE_DIR || ".storage"));
  await store.open().catch((error) => {
    if (!(error instanceof DatabaseUnavailableError)) throw error;
    console.warn(`${error.message}. Requests get 503 until it is back.`);
  });

  const app = await createStorageApp(store);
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

function parsePort(text: string): number {
  if (/^\s*\d+\s*$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`PORT must be a number from 0 to 65535, not "${text}".`);
}
