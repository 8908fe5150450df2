import { Catches, type ExceptionMapper, NotFoundException, Provider, type Response } from "guernsey";
import { NotInCatalogueError } from "../catalogue/catalogue.js";

@Provider
@Catches(NotInCatalogueError)
export class NotInCatalogueMapper implements ExceptionMapper<NotInCatalogueError> {
  toResponse(error: NotInCatalogueError): Response {
    return new NotFoundException(error.message).response;
  }
}
