import {
  Body,
  Cache,
  Consumes,
  Context,
  DELETE,
  GET,
  Locates,
  Path,
  PathParam,
  PUT,
  RequirePrecondition,
  Response,
  Returns,
  RolesAllowed,
  UriInfo,
  Validators,
} from "guernsey";
import { ApiResponse, Operation } from "guernsey/openapi";
import { Book, BookInput } from "../catalogue/book.js";
import { CoverResource } from "./cover-resource.js";
import { InBranch } from "./in-branch.js";
import { LoansResource } from "./loans-resource.js";

/** `/branches/{branch}/shelves/{shelf}/books/{isbn}`. No write gets through without a condition that holds. */
@RequirePrecondition
export class BookResource extends InBranch {
  @PathParam("shelf") shelf!: string;
  @PathParam("isbn") isbn!: string;

  @Validators
  current(): Validators | null {
    const holding = this.branch.shelf(this.shelf).get(this.isbn);
    return holding ? { etag: holding.version, lastModified: holding.modified } : null;
  }

  @GET
  @Cache({ private: true, noCache: true })
  @Operation({ summary: "Read a book" })
  @Returns(Book)
  read(): Book {
    return this.branch.holding(this.shelf, this.isbn).book;
  }

  @PUT
  @Consumes("application/json")
  @RolesAllowed("librarian")
  @Operation({ summary: "Shelve a book, or replace it" })
  @Returns({ 201: null, 204: null })
  @ApiResponse(201, { headers: { Location: "The new book.", ETag: "Its tag." } })
  @ApiResponse(204, { description: "Replaced", headers: { ETag: "Its new tag." } })
  write(@Body(BookInput) input: BookInput, @Context uriInfo: UriInfo): Response<undefined, 201 | 204> {
    const { holding, created } = this.branch.shelve(this.shelf, { ...input, isbn: this.isbn });
    return (created ? Response.created(uriInfo.absolutePath) : Response.noContent()).tag(holding.version).build();
  }

  @DELETE
  @RolesAllowed("librarian")
  @Operation({ summary: "Withdraw a book" })
  @Returns({ 204: null })
  withdraw(): void {
    this.branch.withdraw(this.shelf, this.isbn);
  }

  @Path("cover")
  @Locates(() => CoverResource)
  cover(): typeof CoverResource {
    return CoverResource;
  }

  @Path("loans")
  @Locates(() => LoansResource)
  loans(): typeof LoansResource {
    return LoansResource;
  }
}
