import { Context, GET, Locates, Path, PathParam, Produces, QueryParam, Response, Returns, UriInfo } from "guernsey";
import { ApiResponse, Operation } from "guernsey/openapi";
import { z } from "zod";
import { Book } from "../catalogue/book.js";
import { BookResource } from "./book-resource.js";
import { InBranch } from "./in-branch.js";

const Limit = z.int().min(1).max(100).default(20);

/** `/branches/{branch}/shelves/{shelf}` */
export class ShelfResource extends InBranch {
  @PathParam("shelf") shelf!: string;

  @GET
  @Operation({ summary: "List a shelf", parameters: { author: "Only the books of this author." } })
  @ApiResponse(200, { headers: { Link: "The next page, if there is one." } })
  @Returns([Book])
  list(
    @Context uriInfo: UriInfo,
    @QueryParam("limit", Limit) limit: number,
    @QueryParam("after", String, { default: "" }) after: string,
    @QueryParam("author") author?: string,
  ): Response<Book[], 200> {
    const books = this.books.filter(({ isbn, authors }) => isbn > after && (!author || authors.includes(author)));
    const page = Response.ok(books.slice(0, limit));
    const last = books.length > limit && books[limit - 1];
    if (last) page.link(uriInfo.requestUriBuilder.replaceQueryParam("after", last.isbn).build(), "next");
    return page.build();
  }

  @GET
  @Path("inventory")
  @Produces("application/json", "application/x-ndjson")
  @Operation({ summary: "Stream the whole shelf" })
  @Returns([Book])
  async *inventory(): AsyncIterable<Book> {
    yield* this.books;
  }

  @Path("books/{isbn: [0-9]{13}}")
  @Locates(() => BookResource)
  book(): typeof BookResource {
    return BookResource;
  }

  private get books(): Book[] {
    const books = [...this.branch.shelf(this.shelf).values()].map(({ book }) => book);
    return books.sort((a, b) => a.isbn.localeCompare(b.isbn));
  }
}
