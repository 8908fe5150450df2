import { Catches, Provider, type Response, ServiceUnavailableException } from "guernsey";
import { DatabaseUnavailableError } from "./store/engine.js";

/** While the database is away, clients are told to come back. */
@Provider
@Catches(DatabaseUnavailableError)
export class OutageMapper {
  toResponse(cause: DatabaseUnavailableError): Response {
    return new ServiceUnavailableException("The database is unavailable.", { retryAfter: 2, cause }).response;
  }
}
