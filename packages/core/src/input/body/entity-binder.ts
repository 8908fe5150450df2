import { MediaType } from "guernsey/internal/http";
import type { MessageBodyReader } from "../../api/entity-providers.js";
import type { ParamConverterProvider } from "../../api/providers.js";
import { isListType, isSchema, type SingleType, type ValueType } from "../../decorators/value-types.js";
import { compareFits, consumedFit } from "../../matching/negotiation.js";
import { HeaderMap } from "../../response/header-map.js";
import { andThen, type Eventually, fromUserCode, handled } from "../../support/eventually.js";
import type { Binder, Input } from "../binder.js";
import { converterFor } from "../converters.js";
import { validate, validateEach } from "../validation.js";
import { dataReader } from "./data-reader.js";
import { entityBody } from "./entity-body.js";
import { type BuiltInReader, OCTET_STREAM, rawReaderFor } from "./raw-readers.js";
import { type Read, readIntercepted } from "./reader-interceptors.js";
import { shapeFor } from "./shape.js";

export interface RegisteredReader {
  readonly instance: MessageBodyReader;
  readonly consumes: readonly MediaType[] | undefined;
}

/** Binds the entity parameter: interceptors, then the application's reader or ours, then the schema. */
export function entityBinder(
  type: ValueType,
  consumes: readonly MediaType[] | undefined,
  readers: readonly RegisteredReader[],
  converters: readonly ParamConverterProvider[],
): Binder {
  const builtIn = rawReaderFor(type) ?? parsingReader(type, consumes, converters);
  const read: Read = (source, sent, request) => {
    const mediaType = sent ?? OCTET_STREAM;
    const reader = readers.length > 0 ? chooseReader(readers, type, mediaType) : undefined;
    if (!reader) return builtIn(source, sent, request.settings.limits);
    return fromUserCode(
      reader.readFrom(entityBody(source, mediaType), type, mediaType, new HeaderMap(request.headers)),
    );
  };
  const check = checkFor(type);
  const bind = ({ request, body }: Input): unknown => {
    const entity =
      body.interceptors.length > 0 ? readIntercepted(body, type, read) : read(body, request.mediaType, request);
    return check ? andThen(entity, check) : entity;
  };
  return { bind, mayWait: true };
}

function parsingReader(
  type: ValueType,
  consumes: readonly MediaType[] | undefined,
  converters: readonly ParamConverterProvider[],
): BuiltInReader {
  const converterOf = (single: SingleType) =>
    single === Object || isSchema(single) ? undefined : converterFor(single, converters);
  const parse = dataReader(type, consumes, !isListType(type) && converterOf(type) !== undefined);
  if (type === Object || isSchema(type)) return parse;
  const shape = shapeFor(type, converterOf);
  return (source, sent, limits) => andThen(parse(source, sent, limits), shape);
}

function checkFor(type: ValueType): ((entity: unknown) => Eventually<unknown>) | undefined {
  const schema = isListType(type) ? type[0] : type;
  if (!isSchema(schema)) return undefined;
  return isListType(type)
    ? (list) => validateEach(schema, list as unknown[], "body", [])
    : (entity) => validate(schema, entity, "body", []);
}

/** `readers` is in priority order, which decides among equally specific media types. */
function chooseReader(
  readers: readonly RegisteredReader[],
  type: ValueType,
  sent: MediaType,
): MessageBodyReader | undefined {
  return readers
    .flatMap(({ instance, consumes }) => {
      const fit = consumedFit(consumes, sent);
      return fit ? { instance, fit } : [];
    })
    .sort((a, b) => compareFits(a.fit, b.fit))
    .find(({ instance }) => handled(instance.isReadable(type, sent)))?.instance;
}
