import { PGlite } from "@electric-sql/pglite";
import { PostConstruct, PreDestroy } from "guernsey";
import { pglitePool } from "guernsey/postgres";
import pg from "pg";
import { CREATE_TABLES } from "./tables.js";

const { DATABASE_URL, DATA_DIR } = process.env;

export const pool = DATABASE_URL
  ? new pg.Pool({ connectionString: DATABASE_URL })
  : pglitePool(() => new PGlite(DATA_DIR || ".conduit"));

export class Database {
  @PostConstruct
  open() {
    return pool.query(CREATE_TABLES);
  }

  @PreDestroy
  close() {
    return pool.end();
  }
}
