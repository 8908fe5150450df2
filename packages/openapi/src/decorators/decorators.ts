import { type Class, type ClassOrMethodDecorator, decorator, type Marker } from "guernsey/internal/core";
import { addNote, type Note } from "./notes.js";
import type { OperationOptions, ResponseOptions } from "./options.js";

function noting(name: string, sites: ("class" | "method")[], note: Note): ClassOrMethodDecorator {
  // The model hears of it too, so that a wrong use is reported with the other faults, and so that the metadata which
  // any class decorator brings is not taken for a sign of `@injectable()`.
  const announce = decorator(name, sites, { bindings: [] });
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
    announce(target, key, descriptor);
    addNote((typeof target === "function" ? target : target.constructor) as Class, key, note);
  };
}

/**
 * Says of a method or a locator what its signature cannot.
 *
 * @example
 * \@Operation({ summary: "List the books", parameters: { author: "Only this author's" } })
 */
export function Operation(options: OperationOptions): MethodDecorator {
  return noting("Operation", ["method"], { operation: options });
}

/**
 * Declares a response of a method, or of all the methods of a class. A declared 2xx or 3xx replaces the derived
 * success. An error status with no `type` is a problem body.
 *
 * @example
 * \@ApiResponse(200, { description: "The books", type: [Book] })
 */
export function ApiResponse(status: number, options: ResponseOptions = {}): ClassOrMethodDecorator {
  if (!Number.isInteger(status) || status < 100 || status > 599)
    throw new RangeError(`@ApiResponse takes a status from 100 to 599, not ${status}`);
  return noting("ApiResponse", ["class", "method"], { response: { ...options, status } });
}

/** Groups the operations of a class or a method, and those below a locator. The nearest tags count. */
export function Tag(name: string, description?: string): ClassOrMethodDecorator {
  return noting("Tag", ["class", "method"], { tag: { name, description } });
}

const hide = noting("Hidden", ["class", "method"], { hidden: true });

/** Leaves a method, or all below a class or a locator, out of the document. It is still served. */
export const Hidden = ((...use: Parameters<MethodDecorator> | []) =>
  use.length === 0 ? hide : hide(...use)) as Marker<ClassOrMethodDecorator>;
