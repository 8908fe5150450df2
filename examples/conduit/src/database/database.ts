import { PGlite } from "@electric-sql/pglite";
import { Context, Logger, PostConstruct, PreDestroy } from "guernsey";
import pg from "pg";
import { embeddedPool } from "./embedded-pool.js";
import { CREATE_TABLES } from "./tables.js";

export class Database {
  @Context log!: Logger;
  readonly pool: pg.Pool;
  private readonly embedded?: PGlite;

  constructor(location: string) {
    this.embedded = /^postgres(ql)?:/.test(location) ? undefined : new PGlite(location);
    this.pool = this.embedded ? embeddedPool(this.embedded) : new pg.Pool({ connectionString: location });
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
