import { Authenticated, AutoETag, Body, GET, HeaderParam, Inject, Path, PUT, ResourceKey, Returns } from "guernsey";
import { OneUser, UserChange } from "./schemas.js";
import { Tokens, tokenIn } from "./tokens.js";
import { Users } from "./users.js";

@Path("user")
@Authenticated
@AutoETag
@ResourceKey(({ securityContext }) => `/users/${securityContext.userPrincipal?.name}`)
export class CurrentUserResource {
  @Inject users!: Users;
  @Inject tokens!: Tokens;
  @HeaderParam("authorization") authorization?: string;

  @GET
  @Returns(OneUser)
  async read() {
    return { user: { ...(await this.users.current()), token: tokenIn(this.authorization) } };
  }

  @PUT
  @Returns(OneUser)
  async change(@Body(UserChange) { user }: UserChange) {
    const token = tokenIn(this.authorization);
    if (user.password) await this.tokens.revokeAllBut(token);
    return { user: { ...(await this.users.change(user)), token } };
  }
}
