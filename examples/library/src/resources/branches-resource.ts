import { GET, Locates, Path, Produces } from "guernsey";
import { injectable } from "tsyringe";
import { Catalogue } from "../catalogue/catalogue.js";
import { BranchResource } from "./branch-resource.js";

/** `/branches` */
@injectable()
@Path("branches")
export class BranchesResource {
  constructor(private readonly catalogue: Catalogue) {}

  @GET
  @Produces("application/json")
  list(): string[] {
    return this.catalogue.branchNames;
  }

  @Path("{branch}")
  @Locates(() => BranchResource)
  branch(): typeof BranchResource {
    return BranchResource;
  }
}
