import { once } from "node:events";
import { request as httpRequest } from "node:http";
import {
  Context,
  DenyAll,
  GET,
  Path,
  PermitAll,
  POST,
  Priorities,
  Priority,
  RolesAllowed,
  SecurityContext,
} from "guernsey";
import { beforeEach, expect, test } from "vitest";
import { serve } from "../support/server.js";

let ran: string[];
beforeEach(() => {
  ran = [];
});

@Priority(Priorities.AUTHENTICATION)
class Authenticate {
  async filterRequest(request) {
    const name = request.getHeaderString("x-roles");
    if (name === undefined) return;
    const isUserInRole = (role) => name.split(",").includes(role);
    request.securityContext = { userPrincipal: { name }, authenticationScheme: "Test", isUserInRole };
  }
}

@PermitAll
class Child {
  @GET get() {}
  @GET @Path("audit") @RolesAllowed("auditor") audit() {}
}

@Path("admin")
@RolesAllowed("admin", "root")
class Admin {
  constructor() {
    ran.push("constructor");
  }
  @GET get() {}
  @POST post(_body: string) {}
  @GET @Path("own") @RolesAllowed("user") own() {}
  @GET @Path("closed") @DenyAll closed() {}
  @GET @Path("me") @PermitAll me(@Context security: SecurityContext) {
    return [security.userPrincipal?.name, security.authenticationScheme, security.isUserInRole("a")];
  }
  @Path("child") child() {
    ran.push("locator");
    return Child;
  }
  @Path("public") @PermitAll open() {
    return Child;
  }
}

const start = (options = {}) => serve([Admin], { providers: [Authenticate], ...options });

test.each([
  ["/admin", undefined, 401],
  ["/admin", "user", 403],
  ["/admin", "root", 204],
  ["/admin/own", "user", 204],
  ["/admin/own", "admin", 403],
  ["/admin/closed", "admin", 403],
  ["/admin/closed", undefined, 403],
  ["/admin/public", undefined, 204],
  ["/admin/child", undefined, 401],
  ["/admin/child/nothing", "user", 403],
  ["/admin/child/audit", "auditor", 403],
  ["/admin/child/audit", "admin", 403],
  ["/admin/child/audit", "admin,auditor", 204],
])("%s with the roles %s is %i", async (path, roles, expected) => {
  const { status, headers } = await (await start()).get(path, roles && { "x-roles": roles });
  expect([status, headers["www-authenticate"]]).toEqual([expected, expected === 401 ? "Bearer" : undefined]);
});

test("the challenge is the application's", async () => {
  const { get } = await start({ challenge: 'Basic realm="a"' });
  expect((await get("/admin")).headers["www-authenticate"]).toBe('Basic realm="a"');
});

test("SecurityContext shows the caller, and a later filter can wrap it", async () => {
  const wrap = {
    filterRequest(request) {
      const known = request.securityContext;
      if (!known.userPrincipal) return;
      const isUserInRole = (role) => known.isUserInRole(role.toUpperCase());
      request.securityContext = { userPrincipal: known.userPrincipal, authenticationScheme: "Wrapped", isUserInRole };
    },
  };
  const { get } = await start({ providers: [Authenticate, wrap] });
  expect((await get("/admin/me")).json).toEqual([null, null, false]);
  expect((await get("/admin/me", { "x-roles": "A" })).json).toEqual(["A", "Wrapped", true]);
});

test("an asynchronous isUserInRole admits no one", async () => {
  @Priority(Priorities.AUTHENTICATION)
  class Mistaken {
    filterRequest(request) {
      request.securityContext = { userPrincipal: { name: "a" }, isUserInRole: async () => false };
    }
  }
  expect((await (await start({ providers: [Mistaken] })).get("/admin")).status).toBe(403);
});

test.each([
  ["/admin/child/", 401],
  ["/%61dmin/%63hild", 401],
  ["/admin;x/child;y=public", 401],
  ["/admin/child//", 401],
  ["http://127.0.0.1/admin/child", 401],
  ["/admin/public/../child", 400],
  ["/admin/public/%2e%2e/child", 400],
  ["/admin/public/..;x/child", 400],
  ["//admin/child", 404],
  ["/admin//child", 404],
  ["/admin%2Fchild", 404],
])("no resource code runs for %s, by GET or HEAD", async (path, status) => {
  const { call } = await start();
  expect([(await call("GET", path)).status, (await call("HEAD", path)).status, ran]).toEqual([status, status, []]);
});

test("the refusal comes before the body is read", async () => {
  const { url } = await start();
  const request = httpRequest(`${url}/admin`, { method: "POST", headers: { "content-length": 100 } });
  request.flushHeaders();
  const [response] = await once(request, "response");
  request.destroy();
  expect([response.statusCode, ran]).toEqual([401, []]);
});
