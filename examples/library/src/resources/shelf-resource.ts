import { DefaultValue, GET, Locates, Path, PathParam, QueryParam } from "guernsey";
import { ApiResponse, Operation } from "guernsey/openapi";
import { z } from "zod";
import { Book } from "../catalogue/book.js";
import { BookResource } from "./book-resource.js";
import { InBranch } from "./in-branch.js";

const Limit = z.coerce.number().int().min(1).max(100);

/** `/branches/{branch}/shelves/{shelf}` */
export class ShelfResource extends InBranch {
  @PathParam("shelf") shelf!: string;

  @GET
  @Operation({ summary: "List a shelf", parameters: { author: "Only the books of this author." } })
  @ApiResponse(200, { type: [Book] })
  list(@QueryParam("limit", Limit) @DefaultValue("20") limit: number, @QueryParam("author") author?: string): Book[] {
    const books = [...this.branch.shelf(this.shelf).values()].map(({ book }) => book);
    return books.filter(({ authors }) => !author || authors.includes(author)).slice(0, limit);
  }

  @Path("books/{isbn: [0-9]{13}}")
  @Locates(() => BookResource)
  book(): typeof BookResource {
    return BookResource;
  }
}
