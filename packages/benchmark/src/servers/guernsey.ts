import type { AddressInfo } from "node:net";
import {
  Body,
  Consumes,
  type ContainerRequestContext,
  type ContainerResponseContext,
  Context,
  createApp,
  EntityTag,
  GET,
  Locates,
  NameBinding,
  NotFoundException,
  Path,
  PathParam,
  Priorities,
  Priority,
  Produces,
  Provider,
  PUT,
  QueryParam,
  Request,
  Response,
  type ResponseBuilder,
  RolesAllowed,
} from "guernsey";
import { container, injectable, Lifecycle } from "tsyringe";
import { BookInput, type Holding, roleOf, Shelves } from "./shelves.js";

const Secured = NameBinding("Secured");

@injectable()
@Path("hello")
class HelloResource {
  constructor(private readonly shelves: Shelves) {}

  @GET
  greet(): object {
    return this.shelves.greet();
  }
}

@injectable()
class BookResource {
  @PathParam("shelf") shelf!: string;
  @PathParam("isbn") isbn!: string;

  constructor(private readonly shelves: Shelves) {}

  @GET
  @Produces("application/json")
  read(@QueryParam("currency") currency: string, @Context request: Request): ResponseBuilder {
    const { title, version, modified } = this.find();
    const tag = new EntityTag(version);
    return (
      request.evaluatePreconditions(modified, tag) ??
      Response.ok({ shelf: this.shelf, isbn: this.isbn, title, currency }).tag(tag).lastModified(modified)
    );
  }

  @PUT
  @Consumes("application/json")
  write(@Body(BookInput) input: BookInput, @Context request: Request): ResponseBuilder {
    const holding = this.find();
    const tag = new EntityTag(holding.version);
    request.validatePreconditions(tag);
    this.shelves.save(holding, input);
    return Response.noContent().tag(tag);
  }

  private find(): Holding {
    const holding = this.shelves.find(this.shelf, this.isbn);
    if (!holding) throw new NotFoundException();
    return holding;
  }
}

class ShelfResource {
  @Path("books/{isbn}")
  @Locates(() => BookResource)
  book(): typeof BookResource {
    return BookResource;
  }
}

@Path("shelves")
class ShelvesResource {
  @Path("{shelf}")
  @Locates(() => ShelfResource)
  shelf(): typeof ShelfResource {
    return ShelfResource;
  }
}

@Path("secured")
@Secured
@RolesAllowed("reader")
class SecuredShelvesResource extends ShelvesResource {}

@Provider
@Secured
@Priority(Priorities.AUTHENTICATION)
class Authentication {
  filterRequest(request: ContainerRequestContext): void {
    const role = roleOf(request.getHeaderString("authorization"));
    if (role) request.securityContext = { userPrincipal: { name: role }, isUserInRole: (asked) => asked === role };
  }
}

@Provider
@Secured
class ApiVersion {
  filterResponse(_request: ContainerRequestContext, response: ContainerResponseContext): void {
    response.headers.set("x-api-version", "1");
  }
}

/** A root with ten methods, like those that fill a large application. */
function filler(number: number): new () => object {
  @Path(`area${number}`)
  class Area {
    @GET list(@QueryParam("limit") limit: number): number {
      return limit;
    }
    @PUT replace(body: object): object {
      return body;
    }
    @GET @Path("count") count(): number {
      return number;
    }
    @GET @Path("search") search(@QueryParam("q") text: string): string {
      return text;
    }
    @GET @Path("{id}") read(@PathParam("id") id: string): string {
      return id;
    }
    @PUT @Path("{id}") write(@PathParam("id") id: string, body: object): object {
      return { id, body };
    }
    @GET @Path("{id}/notes") notes(@PathParam("id") id: string): string {
      return id;
    }
    @GET @Path("{id}/notes/{note: \\d+}") note(@PathParam("note") note: number): number {
      return note;
    }
    @PUT @Path("{id}/notes/{note: \\d+}") annotate(@PathParam("note") note: number): number {
      return note;
    }
    @GET @Path("{id}/files/{name}.{extension}") file(@PathParam("name") name: string): string {
      return name;
    }
  }
  return Area;
}

export async function start(variant: string | undefined): Promise<number> {
  const lifecycle = variant === "request-scope" ? Lifecycle.ContainerScoped : Lifecycle.Singleton;
  container.register(Shelves, Shelves, { lifecycle });
  const fillers = Array.from({ length: variant === "large" ? 500 : 1 }, (_, number) => filler(number));
  // The timed roots come last, where a search in order would find them slowest.
  const resources = [...fillers, HelloResource, ShelvesResource, SecuredShelvesResource];
  const app = await createApp({ resources, providers: [Authentication, ApiVersion] });
  await app.listen({ host: "127.0.0.1", port: 0 });
  return (app.server.address() as AddressInfo).port;
}
