import { GET, HeaderParam, Locates, Path, Produces, RolesAllowed, type SseEvent } from "guernsey";
import { InBranch } from "./in-branch.js";
import { ShelfResource } from "./shelf-resource.js";

/** `/branches/{branch}` */
export class BranchResource extends InBranch {
  @GET
  read(): { name: string; shelves: string[] } {
    return { name: this.branchName, shelves: this.branch.shelfNames };
  }

  @GET
  @Path("news")
  @Produces("text/event-stream")
  news(@HeaderParam("Last-Event-ID") lastEventId?: string): AsyncIterable<SseEvent> {
    return this.branch.news.subscribe(lastEventId);
  }

  /** The roles on a locator guard everything below it. */
  @Path("shelves/{shelf}")
  @RolesAllowed("member", "librarian")
  @Locates(() => ShelfResource)
  shelf(): typeof ShelfResource {
    return ShelfResource;
  }
}
