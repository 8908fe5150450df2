import { type Class, labelOf, nameOf } from "../support/classes.js";
import { declaredMembers } from "./inheritance.js";
import { recordOf } from "./records.js";

/** The `@Path` of a class, or that of one of its methods. */
export function declaredPath(resource: Class, method?: string): string {
  const annotations = method === undefined ? recordOf(resource)?.own : declaredMembers(resource).get(method)?.own;
  if (annotations?.path !== undefined) return annotations.path;
  throw new TypeError(`${method === undefined ? nameOf(resource) : labelOf(resource, method)} has no @Path`);
}
