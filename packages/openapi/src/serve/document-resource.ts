import { AutoETag, Cache, Context, GET, Path, Produces, UriInfo } from "guernsey/internal/core";
import { Hidden } from "../decorators/decorators.js";
import { serversAt } from "../describe-api.js";
import type { OpenApiDocument } from "../document.js";

export function documentResource(path: string, document: () => OpenApiDocument, hasOwnServers: boolean): object {
  @Hidden
  @Path(path)
  class OpenApiResource {
    @GET
    @Produces("application/json", "application/openapi+json", "application/vnd.oai.openapi+json")
    @AutoETag
    @Cache({ noCache: true })
    read(@Context(UriInfo) uriInfo: UriInfo): OpenApiDocument {
      // A relative URL holds whatever name and scheme a proxy gives the server.
      const served = hasOwnServers ? document() : { ...document(), servers: serversAt(uriInfo.baseUri.pathname) };
      // A response filter may trim it for one caller.
      return structuredClone(served);
    }
  }
  return new OpenApiResource();
}
