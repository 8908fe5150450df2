import { Catches, type ExceptionMapper, NotFoundException, Provider, type Response } from "guernsey";
import { ApiResponse } from "guernsey/openapi";
import { NotInCatalogueError } from "../catalogue/catalogue.js";

@Provider
@Catches(NotInCatalogueError)
export class NotInCatalogueMapper implements ExceptionMapper<NotInCatalogueError> {
  @ApiResponse(404, { description: "There is no such branch, shelf or book." })
  toResponse(error: NotInCatalogueError): Response {
    return new NotFoundException(error.message).response;
  }
}
