import type { ReturnsModel } from "guernsey/internal/core";
import type { ResponseOptions } from "../decorators/options.js";

/** One response that a method or a mapper declares. */
export interface Answer extends ResponseOptions {
  readonly status: number | "default" | "2XX";
  /** Whether `@Returns` declares it. Then a string is JSON, and no `type` means no entity. */
  readonly isEnforced?: boolean;
  readonly where: string;
  readonly hint: string;
}

/** `@Returns` has the last word on the type, and `@ApiResponse` adds words, headers and further statuses. */
export function declaredAnswers(
  returns: ReturnsModel | undefined,
  described: ReadonlyMap<number, ResponseOptions>,
  origin: Pick<Answer, "where" | "hint">,
): Answer[] {
  const answers = new Map<Answer["status"], Answer>();
  for (const [status, options] of described) answers.set(status, { ...options, ...origin, status });
  const enforce = (status: Answer["status"], type: Answer["type"]): void =>
    void answers.set(status, { ...answers.get(status), ...origin, status, type, isEnforced: true });
  for (const [status, { type }] of returns?.answers ?? []) enforce(status, type);
  if (returns?.answers.get(returns.plainStatus ?? 0)?.mayBeAbsent) enforce(returns.emptyStatus, undefined);
  return [...answers.values()];
}
