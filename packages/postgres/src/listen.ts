import { randomUUID } from "node:crypto";
import { ignore, type SseBroadcaster, type SseEvent } from "guernsey/internal/core";
import type { Client, ClientConfig, Pool } from "pg";
import { PGlitePool } from "./pglite.js";

const RECONNECT_MILLISECONDS = 500;
const PROBE_MILLISECONDS = 5000;

/**
 * Feeds a broadcaster with what any process sends on a channel: `tx.notify(channel, event)`, or SQL's NOTIFY. It has a
 * connection of its own, with the pool's settings, and opens it again if it is cut. Call `close` to end it.
 *
 * @example
 * const feed = await listen(pool, "news", broadcaster);
 */
export async function listen(
  pool: Pool,
  channel: string,
  broadcaster: SseBroadcaster,
): Promise<{ close(): Promise<void> }> {
  if (!channel || Buffer.byteLength(channel) > 63) throw new RangeError("A channel's name has 1 to 63 bytes");
  if (pool instanceof PGlitePool) throw new TypeError("`listen` needs a second connection, and PGlite has only one");
  const { Client: PoolsClient, options } = pool as unknown as {
    Client: new (config: ClientConfig) => Client;
    options: ClientConfig;
  };
  const probe = `guernsey_${randomUUID()}`;
  let client: Client;
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  const connect = async (): Promise<Client> => {
    // The pool hides the password from a spread.
    client = new PoolsClient({ keepAlive: true, ...options, password: options.password });
    client
      .on("error", ignore)
      .on("notification", (sent) => sent.channel === channel && forward(sent.payload ?? "", broadcaster));
    client.once("end", () => {
      if (!isClosed)
        timer = setTimeout(() => connect().catch(() => client.end().catch(ignore)), RECONNECT_MILLISECONDS);
    });
    await client.connect();
    await client.query(`listen ${client.escapeIdentifier(channel)}; listen "${probe}"`);
    return client;
  };
  const close = async (): Promise<void> => {
    isClosed = true;
    clearTimeout(timer);
    await client.end();
  };

  try {
    await requireDelivery(await connect(), pool, probe);
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}

/** Through a pooler in transaction mode, LISTEN succeeds and then hears nothing. */
function requireDelivery(client: Client, pool: Pool, probe: string): Promise<void> {
  let timer: NodeJS.Timeout;
  return new Promise<void>((resolve, reject) => {
    const message =
      "LISTEN hears nothing on this connection. Give `listen` a pool that goes straight to PostgreSQL, not through PgBouncer";
    client.on("notification", ({ channel }) => channel === probe && resolve());
    pool.query("select pg_notify($1, '')", [probe]).then(() => {
      timer = setTimeout(() => reject(new Error(message)), PROBE_MILLISECONDS).unref();
    }, reject);
  }).finally(() => clearTimeout(timer));
}

/** A payload that is not from `tx.notify`, such as the text or the row that a trigger sends, becomes an event's data. */
function forward(payload: string, broadcaster: SseBroadcaster): void {
  try {
    const { guernsey: version, ...event }: SseEvent & { guernsey?: number } = JSON.parse(payload);
    broadcaster.broadcast(version === 1 ? event : { data: payload });
  } catch {
    broadcaster.broadcast({ data: payload });
  }
}
