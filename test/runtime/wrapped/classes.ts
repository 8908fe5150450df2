import { GET, Path, Provider } from "guernsey";
import { autoInjectable } from "tsyringe";

const Timed = (type) => class Timing extends type {};

@Timed
@Path("wrapped")
export class Wrapped {
  @GET read() {
    return "wrapped";
  }
}

export class NoRoot extends Wrapped {}

@autoInjectable()
@Provider
export class Stamp {
  filterResponse(_request, response) {
    response.headers.set("x-stamp", "1");
  }
}
