import { Catches, Provider, type Response, ServiceUnavailableException } from "guernsey";
import { DatabaseUnavailableError } from "../store/engine.js";

/** While the database is away, clients are told to come back, and only the operator is told why. */
@Provider
@Catches(DatabaseUnavailableError)
export class OutageMapper {
  toResponse(error: DatabaseUnavailableError): Response {
    console.warn(error.message);
    return new ServiceUnavailableException("The database is unavailable.", { retryAfter: 2 }).response;
  }
}
