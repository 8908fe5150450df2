import type { Class } from "../support/classes.js";

/** Builds or fills a resource on demand. Inject it with `@Context`. */
export abstract class ResourceContext {
  /**
   * An instance for this request, with its constructor and fields served. Outside a locator it cannot wait for an
   * asynchronous `@PostConstruct`.
   */
  abstract getResource<T extends object>(type: Class<T>): T;
  /** Fills the decorated fields that are still undefined, and returns the instance. */
  abstract initResource<T extends object>(resource: T): T;
}
