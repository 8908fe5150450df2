import { Duplex } from "node:stream";
import type { PGlite } from "@electric-sql/pglite";
import pg from "pg";

const TERMINATE = "X".charCodeAt(0);

/** PGlite serves one connection, so requests take turns at it. */
export const embeddedPool = (database: PGlite) =>
  new pg.Pool({ stream: () => new EmbeddedSocket(database), user: "postgres", ssl: false, max: 1 });

/** Stands in for `pg`'s socket, and hands each message to PGlite. No port is opened. */
class EmbeddedSocket extends Duplex {
  constructor(private readonly database: PGlite) {
    super();
  }

  connect = () => process.nextTick(() => this.emit("connect"));
  setNoDelay() {}
  ref() {}
  unref() {}
  override _read() {}

  override _write(message: Buffer, _encoding: string, done: (error?: Error) => void) {
    if (message[0] === TERMINATE) return void this.destroy();
    this.database.execProtocolRaw(message).then((answer) => {
      this.push(Buffer.from(answer));
      done();
    }, done);
  }
}
