import { setTimeout as sleep } from "node:timers/promises";
import { GET, Path, Produces, SseBroadcaster } from "guernsey";
import { beforeEach, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { openSocket, until } from "../support/wire.js";

const SIZE = 40_000_000;
let broadcaster: SseBroadcaster;
let hasBegun: boolean;
beforeEach(() => {
  broadcaster = new SseBroadcaster();
  hasBegun = false;
});

@Path("/")
class Slow {
  @GET @Path("method") method() {
    hasBegun = true;
    return sleep(200, "complete");
  }
  @GET @Path("stream") async *stream() {
    yield "begun";
    yield await this.method();
  }
  @GET @Path("large") large() {
    hasBegun = true;
    return `${" ".repeat(SIZE)}complete`;
  }
  @GET @Path("events") @Produces("text/event-stream") events() {
    hasBegun = true;
    return broadcaster.subscribe();
  }
  @GET @Path("late-events") @Produces("text/event-stream") async lateEvents() {
    await this.method();
    return broadcaster.subscribe();
  }
}

/** Begins a request on a connection that the client would keep alive, and does not read yet. */
async function begin(path) {
  const { app, port } = await serve([Slow]);
  const wire = await openSocket(port);
  wire.socket.pause();
  wire.request(`GET ${path}`);
  await until(() => hasBegun);
  return { app, wire };
}

test.each(["/method", "/stream", "/large"])("close() lets %s complete, then ends its connection", async (path) => {
  const { app, wire } = await begin(path);
  const closing = app.close();
  await sleep(50);
  wire.socket.resume();
  await Promise.all([closing, wire.closed]);
  expect(wire.text.slice(-20)).toContain("complete");
});

test.each(["/events", "/late-events"])("close() ends the stream of %s cleanly", async (path) => {
  const { app, wire } = await begin(path);
  wire.socket.resume();
  await Promise.all([app.close(), wire.closed]);
  expect(wire.text).toMatch(/^HTTP\/1.1 200.*(\r\n|Length: )0\r\n\r\n$/s);
  await until(() => broadcaster.subscriberCount === 0);
});

test("close() does not wait for a client that has stopped reading its events", async () => {
  const { app } = await begin("/events");
  for (let count = 0; count < 4; count++) broadcaster.broadcast({ data: "x".repeat(SIZE / 4) });
  await sleep(100);
  await app.close();
  await until(() => broadcaster.subscriberCount === 0);
});
