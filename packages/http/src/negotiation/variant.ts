import { HttpSyntaxError, quoted } from "../errors.js";
import { isToken } from "../headers/syntax.js";
import { MediaType } from "./media-type.js";
import { parseWeight } from "./weights.js";

const LANGUAGE_TAG = /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i;

/**
 * One of the representations that a resource can send.
 *
 * @example
 * request.selectVariant([
 *   new Variant({ mediaType: "text/html", language: "en" }),
 *   new Variant({ mediaType: "text/html", language: "fr" }),
 * ]); // the second, for Accept-Language: fr-CA
 */
export class Variant {
  readonly mediaType: MediaType | undefined;
  readonly language: string | undefined;
  readonly encoding: string | undefined;

  constructor({
    mediaType,
    language,
    encoding,
  }: { mediaType?: MediaType | string; language?: string; encoding?: string }) {
    if (mediaType === undefined && language === undefined && encoding === undefined) {
      throw new TypeError("A variant needs at least one of mediaType, language and encoding");
    }
    if (language !== undefined && !LANGUAGE_TAG.test(language)) {
      throw new HttpSyntaxError(`${quoted(language)} is not a language tag, which looks like en or en-GB`);
    }
    if (encoding !== undefined && !isToken(encoding)) {
      throw new HttpSyntaxError(`${quoted(encoding)} is not a content coding, such as gzip`);
    }
    this.mediaType = typeof mediaType === "string" ? MediaType.parse(mediaType) : mediaType;
    if (parseWeight(this.mediaType?.parameters.qs) === undefined) {
      throw new HttpSyntaxError(`The qs of ${quoted(String(mediaType))} is not a number from 0 to 1`);
    }
    this.language = language;
    this.encoding = encoding;
  }

  /** A variant for each combination, in the order given. A list that is absent or empty plays no part. */
  static combinations({
    mediaTypes,
    languages,
    encodings,
  }: {
    mediaTypes?: readonly (MediaType | string)[];
    languages?: readonly string[];
    encodings?: readonly string[];
  }): Variant[] {
    const choices = <T>(list: readonly T[] | undefined): readonly (T | undefined)[] =>
      list?.length ? list : [undefined];
    return choices(mediaTypes).flatMap((mediaType) =>
      choices(languages).flatMap((language) =>
        choices(encodings).map((encoding) => new Variant({ mediaType, language, encoding })),
      ),
    );
  }
}
