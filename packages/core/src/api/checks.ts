/**
 * Turns on types that are stricter than those of the first release.
 *
 * @example
 * declare module "guernsey" { interface Checks { types: true } }
 */
// biome-ignore lint/suspicious/noEmptyInterface: applications add to it
export interface Checks {}

/** Members that our objects always have. Without `Checks` they are optional, so that a test's own version may lack them. */
export type Added<Members> = Checks extends { types: true } ? Members : Partial<Members>;
