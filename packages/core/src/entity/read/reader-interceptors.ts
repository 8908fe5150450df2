import type { Readable } from "node:stream";
import type { ReaderInterceptorContext } from "../../api/entity-providers.js";
import { propertiesOf } from "../../context/request-context.js";
import type { ValueType } from "../../decorators/value-types.js";
import { Exchange } from "../../exchange/exchange.js";
import { HeaderMap } from "../../response/header-map.js";
import { ignore } from "../../support/eventually.js";
import { formatOf } from "../format.js";
import { passErrors } from "../pass-errors.js";
import { sourceOf } from "./entity-body.js";
import { guardedStream } from "./guarded-stream.js";
import { type BuiltInReader, isStreamedType, OCTET_STREAM } from "./raw-readers.js";
import { bodyOf } from "./request-body.js";

/** Reads the entity through the interceptors that apply. */
export function readIntercepted(exchange: Exchange, type: ValueType, read: BuiltInReader): Promise<unknown> {
  const { readerInterceptors } = exchange.interception;
  const body = bodyOf(exchange);
  let input: Readable | undefined;
  let replacement: Readable | undefined;
  let next = 0;
  const openBody = (): Readable => {
    const { syntax } = formatOf(context.mediaType);
    // A form is kept, since a `@FormParam` may want it too. If that fails, so does the stream.
    if ((syntax === "form" || syntax === "multipart") && !isStreamedType(type)) {
      Promise.resolve(body.bytes()).catch(ignore);
    }
    return body.stream();
  };
  const context: ReaderInterceptorContext = {
    type,
    mediaType: exchange.mediaType ?? OCTET_STREAM,
    headers: new HeaderMap(exchange.headers),
    properties: propertiesOf(exchange),
    get inputStream() {
      input ??= openBody();
      return input;
    },
    set inputStream(stream) {
      if (input && input !== stream) passErrors(input, stream);
      input = stream.on("error", ignore);
      replacement = stream;
    },
    async proceed() {
      const interceptor = readerInterceptors[next++];
      if (interceptor) return interceptor.aroundReadFrom(context);
      // What an interceptor makes of the body, by decompressing it perhaps, is held to the limit as well.
      const source = replacement ? sourceOf(guardedStream(exchange, () => replacement as Readable)) : body;
      return read(source, context.mediaType === OCTET_STREAM ? undefined : context.mediaType, exchange);
    },
  };
  return context.proceed();
}
