/**
 * Turns on types that are stricter than those of the first release.
 *
 * @example
 * declare module "guernsey" { interface Checks { types: true } }
 */
// biome-ignore lint/suspicious/noEmptyInterface: applications add to it
export interface Checks {}

export type IfChecked<Strict, Released> = Checks extends { types: true } ? Strict : Released;

/** Members that our objects always have. Without `Checks` they are optional, so that a test's own version may lack them. */
export type Added<Members> = IfChecked<Members, Partial<Members>>;
