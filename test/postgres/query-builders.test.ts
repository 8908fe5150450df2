import { once } from "node:events";
import { createServer } from "node:net";
import { sql as drizzleSql, eq } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { Context, Inject, Path, POST, PUT, Supplies, Validators } from "guernsey";
import { postgres, Transaction, Transactional } from "guernsey/postgres";
import { Kysely, PostgresDialect, sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { race } from "../conditional/support.js";
import { poolOn, usePostgres } from "../support/database.js";
import { hasPostgres } from "../support/postgres.js";
import { serve } from "../support/server.js";
import { TABLES } from "./counters.js";

const database = usePostgres();
const counters = pgTable("counters", { id: text(), version: integer() });

const BUILDERS = {
  Kysely: {
    onPool: (pool) => new Kysely({ dialect: new PostgresDialect({ pool }) }),
    onClient: (client) =>
      new Kysely({ dialect: new PostgresDialect({ pool: { connect: async () => client, async end() {} } }) }),
    transaction: (db, work) => db.transaction().execute(work),
    lock: (db, key) => sql`select pg_advisory_xact_lock(hashtext(${key}))`.execute(db),
    version: async (db) =>
      (await db.selectFrom("counters").selectAll().where("id", "=", "a").executeTakeFirst()).version,
    save: (db, version) => db.updateTable("counters").set({ version }).where("id", "=", "a").execute(),
  },
  Drizzle: {
    onPool: (pool) => drizzle(pool),
    onClient: (client) => drizzle(client),
    transaction: (db, work) => db.transaction(work),
    lock: (db, key) => db.execute(drizzleSql`select pg_advisory_xact_lock(hashtext(${key}))`),
    version: async (db) => (await db.select().from(counters).where(eq(counters.id, "a")))[0].version,
    save: (db, version) => db.update(counters).set({ version }).where(eq(counters.id, "a")),
  },
};

describe.skipIf(!hasPostgres).each(Object.keys(BUILDERS))("%s", (name) => {
  const builder = BUILDERS[name];
  class Database {}

  class Counter {
    @Context(Database) db;
    constructor(readonly version) {}
    @Validators current() {
      return { etag: this.version };
    }
    @PUT async write() {
      await builder.save(this.db, this.version + 1);
    }
    @POST async nest() {
      await builder.transaction(this.db, (inner) => builder.save(inner, 10));
      await builder
        .transaction(this.db, (inner) => builder.save(inner, 20).then(() => Promise.reject(new Error("undo"))))
        .catch(() => {});
    }
  }
  const rootWith = (source, decorate = () => {}) => {
    @Path("counters")
    @decorate
    class Counters {
      @Path("a") async counter(@source holder) {
        return new Counter(await builder.version(holder.db ?? holder));
      }
    }
    return Counters;
  };

  async function raceOn(servers) {
    for (let version = 1; version <= 25; version++) {
      const tally = await race(4, (n) =>
        servers[n % servers.length].put("/counters/a", "", { "if-match": `"${version}"` }),
      );
      expect(tally).toEqual({ 204: 1, 412: 3 });
    }
  }

  test.each([1, 2])("with an aroundInvoke of one's own, one writer wins on %i server(s)", async (count) => {
    const { url } = await database.open(TABLES);
    const start = () => {
      const db = builder.onPool(poolOn(url));
      @Supplies(Database)
      class Transactions {
        getContext({ properties }) {
          return properties.get("transaction") ?? db;
        }
        aroundInvoke({ request, resourceKey, proceed }) {
          return builder.transaction(db, async (transaction) => {
            if (count > 1) await builder.lock(transaction, resourceKey);
            request.properties.set("transaction", transaction);
            await proceed();
          });
        }
      }
      return serve([rootWith(Context(Database))], { providers: [Transactions], strict: true });
    };
    await raceOn(await Promise.all(Array.from({ length: count }, start)));
  });

  describe("on tx.client", () => {
    @Supplies(Database)
    class Databases {
      @Context(Transaction) tx;
      getContext() {
        return builder.onClient(this.tx.client);
      }
    }
    class Repository {
      @Context(Database) db;
    }
    const start = (url) =>
      serve([rootWith(Inject(Repository), Transactional)], {
        providers: [postgres(poolOn(url)), Databases],
        strict: true,
      });

    test("one writer wins on two servers", async () => {
      const { url } = await database.open(TABLES);
      await raceOn([await start(url), await start(url)]);
    });

    test("its own transactions are savepoints", async () => {
      const { url, one } = await database.open(TABLES);
      expect([
        (await (await start(url)).post("/counters/a")).status,
        await one("select max(version) from counters"),
      ]).toEqual([204, 10]);
    });

    test("an outage is 503, however the builder wraps the error", async () => {
      const hangingUp = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
      await once(hangingUp, "listening");
      onTestFinished(() => void hangingUp.close());
      const { put } = await start(`postgres://test@127.0.0.1:${hangingUp.address().port}/test`);
      expect((await put("/counters/a")).status).toBe(503);
    });
  });
});
