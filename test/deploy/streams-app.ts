// A program that runtimes.test.ts gives to each runtime.
import { once } from "node:events";
import { Readable } from "node:stream";
import { BodyLimit, Context, createApp, GET, Path, POST, Produces } from "guernsey";
import { injectable, singleton } from "tsyringe";

@singleton()
class Bell extends EventTarget {
  left = 0;
}

@injectable()
@Path("streams")
class Streams {
  constructor(private readonly bell: Bell) {}

  @GET
  @Produces("text/plain")
  async *lines() {
    const rung = once(this.bell, "ring");
    yield "first\n";
    await rung;
    yield "second\n";
  }

  @POST
  @Path("ring")
  ring() {
    this.bell.dispatchEvent(new Event("ring"));
  }

  @GET
  @Path("events")
  @Produces("text/event-stream")
  async *events(@Context signal: AbortSignal) {
    try {
      yield { id: "1", data: "hello" };
      await once(signal, "abort");
    } finally {
      this.bell.left++;
    }
  }

  @GET
  @Path("left")
  left() {
    return { left: this.bell.left };
  }

  @GET
  @Path("broken")
  @Produces("text/plain")
  async *broken() {
    const rung = once(this.bell, "ring");
    yield "first\n";
    await rung;
    throw new Error("The source has failed");
  }

  @POST
  @Path("count")
  @BodyLimit(4_000_000)
  async count(body: Readable) {
    let bytes = 0;
    for await (const chunk of body) bytes += chunk.length;
    return { bytes };
  }

  @POST
  @Path("close")
  close() {
    setTimeout(() => void app.close().then(() => process.exit()));
  }
}

const app = await createApp({ resources: [Streams], strict: true });
console.log(await app.listen({ port: 0 }));
