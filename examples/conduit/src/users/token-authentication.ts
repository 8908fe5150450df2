import { type ContainerRequestContext, Inject, Priorities, Priority, Provider } from "guernsey";
import { Tokens, tokenIn } from "./tokens.js";

/** The principal's name is the user's id, which stays when the username changes. */
@Provider
@Priority(Priorities.AUTHENTICATION)
export class TokenAuthentication {
  @Inject tokens!: Tokens;

  async filterRequest(request: ContainerRequestContext) {
    const token = tokenIn(request.getHeaderString("authorization"));
    const user = token && (await this.tokens.holderOf(token));
    if (user) request.securityContext = { userPrincipal: { name: user.id }, isUserInRole: () => false };
  }
}
