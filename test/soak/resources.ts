import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { setTimeout as sleep, setImmediate as tick } from "node:timers/promises";
import {
  AutoETag,
  Body,
  BodyLimit,
  Context,
  GET,
  Inject,
  Locates,
  Path,
  PathParam,
  POST,
  Produces,
  PUT,
  QueryParam,
  SliceableEntity,
  UriInfo,
  Validators,
} from "guernsey";

/** How many of each were ever opened, and how many still are. */
export const tally = { services: { made: 0, open: 0 }, streams: { made: 0, open: 0 } };

function opened(kind: keyof typeof tally): () => void {
  tally[kind].made++;
  tally[kind].open++;
  return () => tally[kind].open--;
}

function watched(stream: Readable): Readable {
  return stream.once("close", opened("streams"));
}

/** Request-scoped. */
export class Session {
  readonly dispose = opened("services");
}

/** A singleton that sees the current request. */
export class Audit {
  @Context(UriInfo) uriInfo!: UriInfo;
}

class Item {
  @Inject(Session) session!: Session;
  @Inject(Audit) audit!: Audit;
  @PathParam("id", String) id!: string;

  @Validators async current() {
    await tick();
    return { etag: "v1" };
  }

  @GET @Produces("application/json", "application/xml") read() {
    return { id: this.id, seenBySingleton: this.audit.uriInfo.pathParameters.id };
  }

  @PUT async write(@Body(Object) order: { fail?: boolean; wait?: number }) {
    if (order.fail) throw new Error("The store is down");
    if (order.wait) await sleep(order.wait);
  }

  @POST @BodyLimit(2 ** 31) async upload(@Body(Readable) body: Readable) {
    const hash = createHash("sha256");
    for await (const chunk of watched(body)) hash.update(chunk);
    return hash.digest("hex");
  }
}

@Path("/")
export class Root {
  @Inject(Session) session!: Session;

  @Path("items/{id}") @Locates(() => Item) item() {
    return Item;
  }

  @GET @Path("tagged") @AutoETag tagged() {
    return Buffer.from("0123456789");
  }

  /** Each chunk is new memory, as a real source's would be. */
  @GET @Path("stream") stream(@QueryParam("chunks", Number) count: number, @QueryParam("fail", Boolean) fail: boolean) {
    function* chunks() {
      for (let index = 0; index < count; index++) yield Buffer.alloc(65_536, index);
      if (fail) throw new Error("The source broke");
    }
    return watched(Readable.from(chunks(), { objectMode: false }));
  }

  @GET @Path("file") file() {
    return SliceableEntity.ofFile(process.env.SOAK_FILE as string);
  }

  @GET @Path("events") @Produces("text/event-stream") events() {
    const events = new Readable({ objectMode: true, read() {} });
    events.push({ data: "hello" });
    return watched(events);
  }

  @GET @Path("reports/{a}-{b}-{c}.json") report() {
    return "report";
  }
}
