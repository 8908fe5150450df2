import { Inject, PathParam, Produces } from "guernsey";
import { type Branch, Catalogue } from "../catalogue/catalogue.js";

/** What every resource below `/branches/{branch}` needs. No locator has to pass it on. */
@Produces("application/json")
export abstract class InBranch {
  @PathParam("branch") protected branchName!: string;
  @Inject private catalogue!: Catalogue;

  protected get branch(): Branch {
    return this.catalogue.branch(this.branchName);
  }
}
