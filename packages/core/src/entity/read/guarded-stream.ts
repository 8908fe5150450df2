import { Readable } from "node:stream";
import { Exchange } from "../../exchange/exchange.js";
import { ignore } from "../../support/eventually.js";
import { watchBody } from "./watch-body.js";

/** A stream of what `open` gives at the first read, held to the body limit and closed with the request. */
export function guardedStream(exchange: Exchange, open: () => Readable, timeout = Number.POSITIVE_INFINITY): Readable {
  let source: Readable | undefined;
  let stop = ignore;
  const start = (): Readable => {
    const opened = open();
    stop = watchBody(opened, exchange.bodyLimit, timeout, {
      data: (chunk) => guarded.push(chunk) || opened.pause(),
      end: () => guarded.push(null),
      fail: (error) => guarded.destroy(error),
    });
    return opened;
  };
  const guarded: Readable = new Readable({
    read() {
      source ??= start();
      source.resume();
    },
    destroy(error, done) {
      stop();
      done(error);
    },
  });
  exchange.onEnd(() => guarded.destroy());
  return guarded.on("error", ignore);
}
