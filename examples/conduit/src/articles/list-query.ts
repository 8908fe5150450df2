import { Context, QueryParam, Response, UriInfo } from "guernsey";
import { ApiResponse } from "guernsey/openapi";
import { z } from "zod";
import { Text } from "../text.js";

export class Filter {
  @QueryParam("tag", Text.optional()) tag?: string;
  @QueryParam("author", Text.optional()) author?: string;
  @QueryParam("favorited", Text.optional()) favorited?: string;
}

/** Declares the link that `Paging` sends, which gives the client its `paginate`. */
export const Paged = ApiResponse(200, { headers: { Link: "The next page, if there is one." } });

export class Paging {
  @QueryParam("limit", z.int().min(1).max(100).default(20)) limit!: number;
  @QueryParam("offset", z.int().min(0).default(0)) offset!: number;
  @Context uri!: UriInfo;

  answer<Page extends { articlesCount: number }>(page: Page) {
    const end = this.offset + this.limit;
    const next = this.uri.requestUriBuilder.replaceQueryParam("offset", end).build();
    return end < page.articlesCount ? Response.ok(page).link(next, "next") : page;
  }
}
