import { isResourceClass } from "../decorators/inheritance.js";
import { recordOf } from "../decorators/records.js";
import { type Class, lineage, sourceOf } from "../support/classes.js";

/** The class, itself or an ancestor, whose constructor's parameters must be served. Undefined if there are none. */
export function constructorOwner(type: Class): Class | undefined {
  for (const ancestor of lineage(type)) {
    if (hasDescribedConstructor(ancestor)) return ancestor;
    if (ancestor.length > 0)
      return ancestor.prototype === type.prototype || isOwnBase(ancestor, type) ? ancestor : undefined;
    if (callsSuperItself(ancestor)) return undefined;
  }
  return undefined;
}

function hasDescribedConstructor(type: Class): boolean {
  if (Reflect.hasOwnMetadata("design:paramtypes", type) || Reflect.hasOwnMetadata("injectionTokens", type)) return true;
  return Boolean(recordOf(type)?.parameters.length);
}

/** A library's base class, such as EventEmitter, has parameters that it can do without. The application's has not. */
function isOwnBase(ancestor: Class, type: Class): boolean {
  return recordOf(ancestor) !== undefined || (isResourceClass(type) && sourceOf(ancestor).startsWith("class"));
}

/** Without metadata, only its text tells `constructor() { super("x"); }` from no constructor at all. */
function callsSuperItself(type: Class): boolean {
  return /\bconstructor\s*\(\s*\)\s*\{\s*super\s*\((?!\s*\.\.\.)/.test(sourceOf(type));
}
