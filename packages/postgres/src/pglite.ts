import { Duplex } from "node:stream";
import { faultError, ignore } from "guernsey/internal/core";
import type pg from "pg";
import { SingleConnectionPool } from "./single-connection-pool.js";

/** The part of `@electric-sql/pglite` that is used. */
interface PGlite {
  readonly waitReady: Promise<void>;
  execProtocolRaw(message: Uint8Array): Promise<Uint8Array>;
  exec(text: string): Promise<unknown>;
  close(): Promise<void>;
}

const TERMINATE = "X".charCodeAt(0);
const SYNC = Uint8Array.of("S".charCodeAt(0), 0, 0, 0, 4);

/**
 * A `pg` pool on PGlite, the embedded PostgreSQL, for tests and development. It opens no port, and has one connection.
 * `open` is called at the first use, and at the next if that failed. `pool.end()` closes the database.
 *
 * @example
 * const pool = pglitePool(() => new PGlite("data"));
 */
export function pglitePool(open: () => PGlite): pg.Pool {
  if (typeof open !== "function")
    throw faultError("invalid-option", "pglitePool", "it was given no function", "Give it `() => new PGlite()`");
  return new PGlitePool(new Session(open));
}

export class PGlitePool extends SingleConnectionPool {
  readonly #session: Session;

  constructor(session: Session) {
    super({ stream: () => new SessionSocket(session), user: "postgres", database: "postgres", ssl: false });
    this.#session = session;
  }

  override end(callback?: (error?: unknown) => void): Promise<void> {
    const ended = super.end().then(() => this.#session.close());
    return callback ? ended.then(() => callback(), callback) : ended;
  }
}

/** PGlite's one session, which outlives each of the pool's connections. Its steps run one after another. */
class Session {
  #database: PGlite | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #isUsed = false;

  constructor(private readonly open: () => PGlite) {}

  /** A server ends a session with its connection. Here the next one would find, and commit, an abandoned transaction. */
  renew(): Promise<void> {
    return this.#next(async (database) => {
      if (this.#isUsed) {
        await database.execProtocolRaw(SYNC);
        await database.exec("rollback");
        await database.exec("discard all");
      }
      this.#isUsed = true;
    });
  }

  /** The answer is copied, since PGlite uses its buffer again. */
  send(message: Uint8Array): Promise<Buffer> {
    return this.#next(async (database) => Buffer.from(await database.execProtocolRaw(message)));
  }

  async close(): Promise<void> {
    await this.#last;
    await this.#database?.close();
  }

  #next<T>(step: (database: PGlite) => Promise<T>): Promise<T> {
    const result = this.#last.then(async () => {
      this.#database ??= await this.#start();
      return step(this.#database);
    });
    this.#last = result.catch(ignore);
    return result;
  }

  async #start(): Promise<PGlite> {
    const database = this.open();
    await database.waitReady;
    return database;
  }
}

/** Stands in for `pg`'s socket. */
class SessionSocket extends Duplex {
  constructor(private readonly session: Session) {
    super();
  }

  connect(): void {
    this.session.renew().then(
      () => this.emit("connect"),
      (error) => this.destroy(error),
    );
  }

  setNoDelay(): void {}
  ref(): void {}
  unref(): void {}
  override _read(): void {}

  override _write(message: Buffer, _encoding: string, done: (error?: Error) => void): void {
    if (message[0] === TERMINATE) return void this.destroy();
    this.session.send(message).then((answer) => {
      this.push(answer);
      done();
    }, done);
  }
}
