import { Link as HeaderLink, type LinkParameters, UriBuilder, type UriValue } from "guernsey/internal/http";
import { declaredPath } from "../decorators/declared-path.js";
import type { Class } from "../support/classes.js";

interface LinkTarget {
  /** For the template's variables. */
  readonly values?: Record<string, UriValue | undefined>;
  /** What the path is appended to, such as `uriInfo.baseUri`. Without it the link is relative. */
  readonly base?: string | URL;
}

/**
 * A typed link (RFC 8288). Immutable.
 *
 * @example
 * String(new Link("/books?page=2", "next")); // </books?page=2>; rel="next"
 */
export class Link extends HeaderLink {
  /** A link to a root resource's `@Path`. */
  static fromResource(resource: Class, parameters: LinkParameters, target?: LinkTarget): Link {
    return new Link(uriOf(declaredPath(resource), target), parameters);
  }

  /**
   * A link to the `@Path` of a method or locator, without its class's: that belongs in `base`.
   *
   * @example
   * Link.fromMethod(Books, "book", "self", { values: { id: 1 }, base: Link.fromResource(Books, "up", { base: "/api" }).uri }); // /api/books/1
   */
  static fromMethod<T extends object>(
    resource: Class<T>,
    method: keyof T & string,
    parameters: LinkParameters,
    target?: LinkTarget,
  ): Link {
    return new Link(uriOf(declaredPath(resource, method), target), parameters);
  }

  /** Reads exactly one link. Throws `HttpSyntaxError`. */
  static override parse(text: string): Link {
    return adopt(HeaderLink.parse(text));
  }

  /** Reads a Link header, but for links with no usable `rel`. Throws `HttpSyntaxError`. */
  static override parseAll(header: string): Link[] {
    return HeaderLink.parseAll(header).map(adopt);
  }
}

function uriOf(template: string, { values = {}, base = "" }: LinkTarget = {}): string {
  return UriBuilder.fromUri(base).path(template).build(values);
}

function adopt({ uri, rel, parameters }: HeaderLink): Link {
  return new Link(uri, { ...parameters, rel });
}
