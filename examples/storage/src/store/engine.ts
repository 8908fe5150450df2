import type { Expression, RawBuilder, SqlBool, Transaction } from "kysely";

/** The tables as the last migration leaves them. The pg driver reads a bigint as text. */
export interface Tables {
  schema_versions: { version: number };
  containers: { name: string };
  items: {
    container: string;
    name: string;
    mime_type: string;
    size: number | string;
    digest: string;
    modified_ms: number | string;
  };
  contents: { container: string; name: string; small: Bytes; upload: string | null };
  uploads: { id: string; expires_ms: number | null };
  pieces: { upload: string; number: number; bytes: Bytes };
}

/** libsql reads a blob as ArrayBuffer. */
export type Bytes = Uint8Array | ArrayBuffer;

export function toBytes(bytes: Bytes): Uint8Array {
  return bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
}

export type Db = Transaction<Tables>;

/** What a write needs for itself: the schema, the tidying of uploads, a container with all its items, or one item. */
export type Lock = "nothing" | "schema" | "uploads" | { container: string; name?: string };

/** All that differs between SQLite and PostgreSQL. */
export interface Engine {
  /** Column types: text that is compared by its UTF-8 bytes, and bytes. */
  readonly types: { name: RawBuilder<unknown>; bytes: RawBuilder<unknown> };
  contains(bytes: Expression<unknown>, part: Uint8Array): Expression<SqlBool>;
  /** Milliseconds since 1970, by a clock that all processes share. */
  now(): Expression<number>;
  /** Sets or checks what has to hold before the first transaction. */
  prepare(): Promise<void>;
  /** A transaction that sees one moment's data throughout. */
  read<T>(work: (db: Db) => Promise<T>): Promise<T>;
  /** A transaction that holds `lock` against every process, and is on disk when it resolves. */
  write<T>(lock: Lock, work: (db: Db) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** The database cannot be used just now; the same request may succeed later. */
export class DatabaseUnavailableError extends Error {
  override name = "DatabaseUnavailableError";

  constructor(cause: Error) {
    super(`The database is unavailable (${cause.message || cause})`, { cause });
  }
}
