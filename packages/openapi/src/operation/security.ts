import type { SecurityRequirement, SecurityScheme } from "../document.js";
import type { Endpoint } from "./endpoint.js";

/**
 * The sets of roles, any one of which passes every guard on the way: one role from each `@RolesAllowed`. It is
 * `[[]]` where all may come, and `[]` where no one may.
 */
export function admittedRoles({ trail, method }: Endpoint): string[][] {
  let sets: string[][] = [[]];
  for (const { access } of [...trail.locators, method]) {
    if (!access || access.kind === "permit") continue;
    const roles = access.kind === "roles" ? access.roles : [];
    sets = smallest(sets.flatMap((held) => roles.map((role) => [...new Set([...held, role])])));
  }
  return sets;
}

function smallest(sets: string[][]): string[][] {
  const kept: string[][] = [];
  for (const set of sets.toSorted((a, b) => a.length - b.length)) {
    if (!kept.some((smaller) => smaller.every((role) => set.includes(role)))) kept.push(set);
  }
  return kept;
}

export function needsRoles(sets: string[][]): boolean {
  return sets.some((roles) => roles.length > 0);
}

export function securityOf(sets: string[][], schemes: readonly string[]): SecurityRequirement[] {
  return needsRoles(sets) ? schemes.flatMap((scheme) => sets.map((roles) => ({ [scheme]: [...roles] }))) : [];
}

export function rolesNote(sets: string[][]): string | undefined {
  if (sets.length === 0) return "No one may do this.";
  const choices = sets.map((roles) => roles.map((role) => `\`${role}\``).join(" and "));
  return needsRoles(sets) ? `Roles: ${choices.join(", or ")}.` : undefined;
}

/** The scheme that a WWW-Authenticate challenge asks for. */
export function schemesFor(challenge: string): Record<string, SecurityScheme> {
  const scheme = (/^[\w.-]+/.exec(challenge)?.[0] ?? "Bearer").toLowerCase();
  return { [scheme]: { type: "http", scheme } };
}
