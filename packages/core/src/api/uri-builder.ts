import { UriBuilder as TemplateUriBuilder } from "guernsey/internal/http";
import { declaredMembers } from "../decorators/inheritance.js";
import { recordOf } from "../decorators/records.js";
import { type Class, labelOf, nameOf } from "../support/classes.js";

/**
 * Builds URIs from templates, encoding each value exactly once.
 *
 * @example
 * UriBuilder.fromResource(BooksResource).path(BooksResource, "book").build("a/b"); // "books/a%2Fb"
 */
export class UriBuilder extends TemplateUriBuilder {
  /** Starts from a root resource's `@Path`. */
  static fromResource(resource: Class): UriBuilder {
    return UriBuilder.fromPath(templateOf(resource));
  }

  /** Starts from the `@Path` of a method or locator, without its class's. */
  static fromMethod<T extends object>(resource: Class<T>, method: keyof T & string): UriBuilder {
    return UriBuilder.fromPath(templateOf(resource, method));
  }

  /** Appends a template, or the `@Path` of a class or of one of its methods. */
  override path(template: string): this;
  override path<T extends object>(resource: Class<T>, method?: keyof T & string): this;
  override path(source: string | Class, method?: string): this {
    return super.path(typeof source === "string" ? source : templateOf(source, method));
  }

  /** The URI, as `build()` gives it with no values. */
  override toString(): string {
    return this.build();
  }
}

function templateOf(resource: Class, method?: string): string {
  const annotations = method === undefined ? recordOf(resource)?.own : declaredMembers(resource).get(method)?.own;
  if (annotations?.path !== undefined) return annotations.path;
  throw new TypeError(`${method === undefined ? nameOf(resource) : labelOf(resource, method)} has no @Path`);
}
