import { PGlite } from "@electric-sql/pglite";
import { Context, Logger, PostConstruct, PreDestroy } from "guernsey";
import pg from "pg";
import { EmbeddedSocket } from "./embedded-socket.js";
import { CREATE_TABLES } from "./tables.js";

export class Database {
  @Context log!: Logger;
  readonly pool: pg.Pool;
  private readonly embedded?: PGlite;

  constructor(location: string) {
    if (/^postgres(ql)?:/.test(location)) {
      this.pool = new pg.Pool({ connectionString: location });
    } else {
      const embedded = new PGlite(location);
      this.embedded = embedded;
      // PGlite serves one connection, so requests take turns at it.
      this.pool = new pg.Pool({ stream: () => new EmbeddedSocket(embedded), user: "postgres", ssl: false, max: 1 });
    }
    this.pool.on("error", (error) => this.log.warn(error, "An idle database connection broke"));
  }

  @PostConstruct
  async open() {
    await this.embedded?.waitReady;
    await this.pool.query(CREATE_TABLES);
  }

  @PreDestroy
  async close() {
    await this.pool.end();
    await this.embedded?.close();
  }
}
