import { BadRequestException, type ContainerRequestContext, Provider } from "guernsey";

/** A plain `;` starts matrix parameters, so a write that is meant for `a;b` would replace or delete `a`. */
@Provider
export class SemicolonFilter {
  filterRequest({ method, uriInfo }: ContainerRequestContext): void {
    if ((method === "PUT" || method === "DELETE") && uriInfo.absolutePath.pathname.includes(";")) {
      throw new BadRequestException('Write a ";" in a name as %3B.');
    }
  }
}
