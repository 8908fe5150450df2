export {
  ConflictError,
  HttpError,
  PreconditionFailedError,
  PreconditionRequiredError,
  type Problem,
  ResponseError,
} from "./errors.js";
export type { Result } from "./exchange/result.js";
export type { ClientOptions, PaginateOptions, RequestOptions, UpdateOptions } from "./options.js";
export type { Pagination } from "./paginate.js";
export { createClient, type Target } from "./target.js";
