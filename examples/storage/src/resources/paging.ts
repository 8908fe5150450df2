import { BadRequestException, Context, DefaultValue, QueryParam, Response, UriInfo } from "guernsey";
import type { Slice } from "../store/queries.js";
import { cursorName } from "./names.js";

const MAX_LIMIT = 1000;

/** `?limit=` and `?after=`. A page starts after a name, not at an offset, so writes in between do not shift it. */
export class Paging {
  @QueryParam("limit") @DefaultValue(String(MAX_LIMIT)) limit!: number;
  @QueryParam("after") @DefaultValue("") after!: string;
  @Context uriInfo!: UriInfo;

  /** What to ask the store for: the page and one more, which tells whether another page follows. */
  get slice(): Slice {
    return { after: cursorName(this.after), limit: this.size + 1 };
  }

  respond<T extends { name: string }>(found: T[], listing: (page: T[]) => object): Response {
    const page = found.slice(0, this.size);
    const response = Response.ok(listing(page));
    const last = page.at(-1);
    if (last && found.length > page.length) {
      response.link(this.uriInfo.requestUriBuilder.replaceQueryParam("after", last.name).build(), "next");
    }
    return response.build();
  }

  private get size(): number {
    if (Number.isInteger(this.limit) && this.limit > 0) return Math.min(this.limit, MAX_LIMIT);
    throw new BadRequestException(`The query parameter "limit" must be a whole number from 1, not ${this.limit}.`);
  }
}
