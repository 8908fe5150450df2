import type { Class } from "../support/classes.js";

/** The method chosen for the request. Until one is chosen, asking throws, so that a check cannot fail open. */
export abstract class ResourceInfo {
  /** Whether a method has been chosen. A response filter also sees 404s and early refusals, where none has. */
  abstract readonly isMatched: boolean;
  abstract readonly resourceClass: Class;
  /** The method itself, as found on the class's prototype. */
  abstract readonly resourceMethod: (...parameters: never[]) => unknown;
}
