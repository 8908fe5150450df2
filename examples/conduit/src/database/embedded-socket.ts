import { Duplex } from "node:stream";
import type { PGlite } from "@electric-sql/pglite";

const TERMINATE = "X".charCodeAt(0);

/** Stands in for `pg`'s socket, and hands each message to PGlite. No port is opened. */
export class EmbeddedSocket extends Duplex {
  constructor(private readonly database: PGlite) {
    super();
  }

  connect() {
    process.nextTick(() => this.emit("connect"));
  }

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
