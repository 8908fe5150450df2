import { UriBuilder as TemplateUriBuilder } from "guernsey/internal/http";
import { declaredPath } from "../decorators/declared-path.js";
import type { Class } from "../support/classes.js";

/**
 * Builds URIs from templates, encoding each value exactly once.
 *
 * @example
 * UriBuilder.fromResource(BooksResource).path(BooksResource, "book").build("a/b"); // "books/a%2Fb"
 */
export class UriBuilder extends TemplateUriBuilder {
  /** Starts from a root resource's `@Path`. */
  static fromResource(resource: Class): UriBuilder {
    return UriBuilder.fromPath(declaredPath(resource));
  }

  /** Starts from the `@Path` of a method or locator, without its class's. */
  static fromMethod<T extends object>(resource: Class<T>, method: keyof T & string): UriBuilder {
    return UriBuilder.fromPath(declaredPath(resource, method));
  }

  /** Appends a template, or the `@Path` of a class or of one of its methods. */
  override path(template: string): this;
  override path<T extends object>(resource: Class<T>, method?: keyof T & string): this;
  override path(source: string | Class, method?: string): this {
    return super.path(typeof source === "string" ? source : declaredPath(source, method));
  }

  /** The URI, as `build()` gives it with no values. */
  override toString(): string {
    return this.build();
  }
}
