import {
  BadRequestException,
  BodyLimit,
  Consumes,
  FormParam,
  GET,
  NotFoundException,
  PathParam,
  POST,
  Produces,
  ResourceKey,
  Response,
  Returns,
  RolesAllowed,
} from "guernsey";
import { Operation } from "guernsey/openapi";
import type { Holding } from "../catalogue/catalogue.js";
import { InBranch } from "./in-branch.js";

const IMAGE_TYPES = ["image/png", "image/jpeg"];

/** `/branches/{branch}/shelves/{shelf}/books/{isbn}/cover` */
export class CoverResource extends InBranch {
  @PathParam("shelf") shelf!: string;
  @PathParam("isbn") isbn!: string;

  @GET
  @Produces(...IMAGE_TYPES)
  @Operation({ summary: "Read a book's cover" })
  @Returns(Blob)
  read(): Response<Blob, 200> {
    const { cover } = this.holding;
    if (!cover) throw new NotFoundException("This book has no cover.");
    return Response.ok(cover, cover.type).build();
  }

  @POST
  @Consumes("multipart/form-data")
  @ResourceKey(null) // the cover is no part of what the book's tag stands for
  @BodyLimit(5 * 1024 * 1024)
  @RolesAllowed("librarian")
  @Operation({ summary: "Upload a cover", parameters: { image: "A PNG or JPEG file of up to 5 MiB." } })
  @Returns({ 204: null })
  upload(@FormParam("image", File, { required: true }) image: File): void {
    if (!IMAGE_TYPES.includes(image.type)) throw new BadRequestException('Send a PNG or JPEG file as "image".');
    this.holding.cover = image;
  }

  private get holding(): Holding {
    return this.branch.holding(this.shelf, this.isbn);
  }
}
