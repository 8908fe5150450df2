import { GET, Locates, Path, POST, RouteConfig } from "guernsey";
import { expect, test } from "vitest";
import { documentOf } from "./documents.js";

test("an operation shows 429 where the innermost @RouteConfig has a rateLimit", async () => {
  class Sessions {
    @POST signIn() {}
    @GET @RouteConfig({ rateLimit: false }) list() {}
  }
  @Path("users")
  class Users {
    @GET list() {}
    @POST @RouteConfig({ rateLimit: { max: 1 } }) register() {}
    @Path("sessions") @RouteConfig({ rateLimit: { max: 1 } }) @Locates(() => Sessions) sessions() {}
  }
  const { paths } = await documentOf([Users]);
  for (const { get, post } of [paths["/users"], paths["/users/sessions"]]) {
    expect(post.responses[429].content).toHaveProperty(["application/problem+json"]);
    expect(get.responses).not.toHaveProperty("429");
  }
});
