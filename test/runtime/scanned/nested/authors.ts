import { GET, Path, Provider } from "guernsey";

export { Books } from "../books.js";

@Path("authors")
export class Authors {
  @GET list() {}
}

@Provider
export class Stamp {
  filterResponse(_request, response) {
    response.headers.set("x-stamp", "yes");
  }
}
