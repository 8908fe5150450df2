import type { ContainerRequestContext, ContainerRequestFilter } from "../api/filters.js";
import { SecurityContext } from "../api/security-context.js";
import type { Access } from "../decorators/records.js";
import { refuseReturnedAnswer } from "../response/provider-results.js";
import { refusal } from "../response/refusal.js";
import { andThen, type Eventually, fromUserCode } from "../support/eventually.js";
import type { GuardModel } from "./order.js";

/** Lets a request pass, or ends it: by throwing, or through `abortWith`. */
export type Check = (request: ContainerRequestContext) => Eventually<void>;

export function checkOf(guard: GuardModel<{ readonly instance: ContainerRequestFilter }>): Check {
  if ("access" in guard) return (request) => checkAccess(guard.access, request.securityContext);
  const filter = guard.filter.instance;
  const checkResult = (result: unknown): void => refuseReturnedAnswer(result, filter, "filterRequest");
  return (request) => andThen(fromUserCode(filter.filterRequest(request)), checkResult);
}

function checkAccess(access: Access, caller: SecurityContext): void {
  if (access.kind !== "roles") throw refusal("forbidden", "No one may do this.");
  if (!caller.userPrincipal) throw refusal("not-authenticated", "This needs credentials. See WWW-Authenticate.");
  if (access.roles.some((role) => caller.isUserInRole(role))) return;
  throw refusal("forbidden", "Your credentials lack the role that this needs.");
}
