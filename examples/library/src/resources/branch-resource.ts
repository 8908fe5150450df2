import { GET, HeaderParam, Locates, Path, Produces, Returns, RolesAllowed } from "guernsey";
import { Operation, Tag } from "guernsey/openapi";
import { z } from "zod";
import { Book } from "../catalogue/book.js";
import { InBranch } from "./in-branch.js";
import { ShelfResource } from "./shelf-resource.js";

const Overview = z.object({ name: z.string(), shelves: z.array(z.string()) });

/** `/branches/{branch}` */
export class BranchResource extends InBranch {
  @GET
  @Operation({ summary: "Read a branch" })
  @Returns(Overview)
  read(): z.infer<typeof Overview> {
    return { name: this.branchName, shelves: this.branch.shelfNames };
  }

  @GET
  @Path("news")
  @Produces("text/event-stream")
  @Operation({ summary: "Follow what is shelved and withdrawn" })
  @Returns([Book])
  news(@HeaderParam("Last-Event-ID") lastEventId?: string) {
    return this.branch.news.subscribe(lastEventId);
  }

  /** The roles on a locator guard everything below it. */
  @Path("shelves/{shelf}")
  @RolesAllowed("member", "librarian")
  @Locates(() => ShelfResource)
  @Tag("Books", "Try them with the token `member-token` or `librarian-token`.")
  shelf(): typeof ShelfResource {
    return ShelfResource;
  }
}
