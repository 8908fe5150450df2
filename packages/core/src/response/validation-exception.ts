import { BadRequestException } from "./exceptions.js";

export const MOST_ISSUES = 100;

/** One thing that a schema refused. */
export interface ValidationIssue {
  readonly in: "body" | "path" | "query" | "header" | "cookie" | "matrix" | "form";
  /** For a parameter, it starts with the name. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/**
 * The 400 for what a schema refuses.
 *
 * @example
 * \@Provider \@Catches(ValidationException)
 * class Mapper { toResponse({ issues }: ValidationException) { return Response.status(422).entity({ issues }); } }
 */
export class ValidationException extends BadRequestException {
  /** The first 100. */
  readonly issues: readonly ValidationIssue[];
  readonly hasMoreIssues: boolean;

  constructor(issues: readonly ValidationIssue[]);
  /** @internal `hint` is added to what `detail` says of the first issue. */
  constructor(issues: readonly ValidationIssue[], hint: string | undefined);
  constructor(issues: readonly ValidationIssue[], hint?: string) {
    const told = issues.slice(0, MOST_ISSUES);
    const hasMoreIssues = issues.length > MOST_ISSUES;
    super(detailOf(issues, hint), {
      problem: { code: "validation-failed", issues: told, ...(hasMoreIssues && { hasMoreIssues }) },
    });
    this.issues = told;
    this.hasMoreIssues = hasMoreIssues;
  }
}

function detailOf([first, ...others]: readonly ValidationIssue[], hint: string | undefined): string {
  if (!first) return "The request is not valid.";
  const untold = others.length >= MOST_ISSUES ? "; there are more that are not listed" : "";
  const more = others.length > 0 ? ` (and ${Math.min(others.length, MOST_ISSUES - 1)} more in "issues"${untold})` : "";
  return `${[first.in, ...first.path].join(".")}: ${first.message}${hint ? `; ${hint}` : ""}${more}`;
}
