export { EntityTag } from "./conditional/entity-tag.js";
export {
  type Conditions,
  type CurrentValidators,
  evaluateConditions,
  ifRangeHolds,
  type Verdict,
} from "./conditional/preconditions.js";
export { type ByteRange, selectRanges } from "./conditional/ranges.js";
export { parseEntityTagList } from "./conditional/tag-list.js";
export { HttpSyntaxError } from "./errors.js";
export { CacheControl } from "./headers/cache-control.js";
export type { CacheDirectives } from "./headers/cache-directives.js";
export { encodeDisposition, formatAttachment } from "./headers/content-disposition.js";
export { cookiePairs, decodeCookie, NewCookie, parseCookies } from "./headers/cookies.js";
export { formatHttpDate, parseHttpDate } from "./headers/http-date.js";
export { parseIsoDate } from "./headers/iso-date.js";
export { Link, type LinkParameters } from "./headers/link.js";
export { checkHeaderName, checkHeaderValue, isToken, splitHeaderList } from "./headers/syntax.js";
export { type AcceptedType, parseAccept, qualityOf } from "./negotiation/accept.js";
export { chooseVariant } from "./negotiation/choose-variant.js";
export { MediaType } from "./negotiation/media-type.js";
export { Variant } from "./negotiation/variant.js";
export { parseWeightedList } from "./negotiation/weights.js";
export { formDecode, percentDecode } from "./uri/decode.js";
export { encodeUriReference } from "./uri/encode.js";
export { encodePathLiteral, normalisePath } from "./uri/path.js";
export { type Pairs, parseQuery, splitQuery } from "./uri/query.js";
export { parseTemplate, type TemplatePart } from "./uri/template.js";
export { UriBuilder } from "./uri/uri-builder.js";
export type { UriValue } from "./uri/values.js";
