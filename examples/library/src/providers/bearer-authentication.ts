import {
  type ContainerRequestContext,
  type ContainerRequestFilter,
  NotAuthorizedException,
  Priorities,
  Priority,
  Provider,
} from "guernsey";

/** Stands in for a real token check, such as that of @fastify/jwt. */
const ROLE_BY_TOKEN = new Map([
  ["member-token", "member"],
  ["librarian-token", "librarian"],
]);

/** Says who the caller is. What they may do is for `@RolesAllowed`. */
@Provider
@Priority(Priorities.AUTHENTICATION)
export class BearerAuthentication implements ContainerRequestFilter {
  filterRequest(request: ContainerRequestContext): void {
    const token = /^Bearer +(\S+)$/i.exec(request.getHeaderString("Authorization") ?? "")?.[1];
    if (token === undefined) return;
    const role = ROLE_BY_TOKEN.get(token);
    if (!role)
      throw new NotAuthorizedException("The token is not valid.", { challenge: 'Bearer error="invalid_token"' });
    request.securityContext = { userPrincipal: { name: role }, isUserInRole: (asked) => asked === role };
  }
}
