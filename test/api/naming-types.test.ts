import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, projectWith, typeCheck } from "../support/compilers.js";

const SHARED = `import * as g from "guernsey";
import { createClient } from "guernsey/client";
import { ApiResponse } from "guernsey/openapi";
import { z } from "zod";

declare module "guernsey" { interface Checks { types: true } }

export const Owner = g.Guard(() => true);
export const Paged = ApiResponse(200, {});
export const Clock = g.Inject("clock");
export const Id = g.PathParam("id", Number);
export const Text = g.Body(z.string());
export const Created = g.Returns({ 201: z.string() });
export const status = g.Response.Status.of(200);
export const pages = createClient("http://localhost").paginate();`;

const PRINCIPAL = `import * as g from "guernsey";

declare module "guernsey" { interface Principal { readonly tenant: string } }

export const SameTenant = g.Guard(({ securityContext }) => securityContext.userPrincipal?.tenant === "herm");
export const tenantOf = ({ userPrincipal }: g.SecurityContext): string | undefined => userPrincipal?.tenant;
export function filterRequest(request: g.ContainerRequestContext) {
  request.securityContext = { userPrincipal: { name: "ada", tenant: "herm" }, isUserInRole: () => false };
  // @ts-expect-error
  request.securityContext = { userPrincipal: { name: "ada" }, isUserInRole: () => false };
}`;

const RELEASED_LIMITS = `import type { CreateAppOptions, Limits } from "guernsey";

const limits: Limits = { bodyTimeout: 1, turnTimeout: 1, nesting: 1, formFields: 1, parts: 1, locatorHops: 1, ranges: 1 };
export const options: CreateAppOptions = { resources: [], limits };
export const later: Partial<Limits> = { turnWait: 1 };`;

describe.each(Object.keys(COMPILERS))("TypeScript %s", { timeout: 120_000 }, (version) => {
  test("a library's declarations name what it shares by our public entries alone", async () => {
    const project = projectWith({ "shared.ts": SHARED });
    expect(await typeCheck(project, version, "--noEmit", "false", "--declaration")).toBe("");
    const declarations = readFileSync(join(project, "dist/shared.d.ts"), "utf8");
    expect(declarations.match(/(?<=import\(")[^"]+/g)).toEqual(["guernsey/client"]);
  });

  test("an application adds members to Principal, and the first release's limits are still Limits", async () => {
    expect(await typeCheck(projectWith({ "principal.ts": PRINCIPAL, "limits.ts": RELEASED_LIMITS }), version)).toBe("");
  });
});
