import {
  AutoETag,
  Consumes,
  DELETE,
  DefaultValue,
  DenyAll,
  GET,
  HeaderParam,
  Locates,
  NameBinding,
  Path,
  PathParam,
  PostMatching,
  PreMatching,
  Priority,
  Produces,
  PUT,
  QueryParam,
  RequirePrecondition,
  RolesAllowed,
  Validators,
} from "guernsey";

/** The names of the members that have run. */
export const ran: string[] = [];

const Audited = NameBinding("Audited");

class Order {
  @PathParam("id") id: number;
  @Validators current() {
    return { etag: "1" };
  }
  @GET
  @Produces("application/json")
  read(
    @QueryParam("tag", [String]) _tags,
    @QueryParam("n") @DefaultValue("5") _n: number,
    @HeaderParam("X-Id") _id: string,
  ) {
    return ran.push("read");
  }
  @GET @Produces("text/plain") text() {
    return String(ran.push("text"));
  }
  @PUT @Consumes("application/json") @RequirePrecondition write(_body: object) {
    ran.push("write");
  }
  @DELETE @DenyAll remove() {}
}

@Path("orders")
export class Orders {
  @GET @Path("all") @AutoETag all() {
    return [];
  }
  @Path("{id}")
  @Audited
  @RolesAllowed("clerk")
  @Locates(() => Order)
  order() {
    ran.push("order");
    return Order;
  }
}

@PreMatching
class Rewrite {
  filterRequest() {}
}

@Priority(1000)
class Login {
  filterRequest(request) {
    ran.push("Login");
    request.securityContext = { userPrincipal: { name: "clerk" }, isUserInRole: () => true };
  }
  filterResponse() {}
}

@Audited
class Audit {
  filterRequest() {}
  filterResponse() {}
}

@PostMatching
class Late {
  filterRequest() {}
}

export const shop = { resources: [Orders], providers: [Late, Audit, Login, new Rewrite()], prefix: "/shop" };
