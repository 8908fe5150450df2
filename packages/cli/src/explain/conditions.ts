import { type IncomingRequest, type MethodModel, refusal } from "guernsey/internal/core";

const CONDITIONS = ["if-match", "if-none-match", "if-unmodified-since"];

/** Throws the 428 of a write that has no condition at all. Whether one holds, only the resource can tell. */
export function checkCondition(
  { requirePrecondition, validators, verb }: MethodModel,
  { headers }: IncomingRequest,
): void {
  if (!requirePrecondition || CONDITIONS.some((name) => name in headers)) return;
  const orMissing = validators && verb !== "PUT" && verb !== "POST" ? " It is 404 if the resource does not exist." : "";
  const detail = `@RequirePrecondition asks for If-Match, If-None-Match or If-Unmodified-Since.${orMissing}`;
  throw refusal("precondition-required", detail);
}

export function conditionNotes({ validators, autoETag }: MethodModel): string[] {
  if (validators) return [`${validators.label} gives the validators, which may end it with 304, 404 or 412.`];
  return autoETag ? ["@AutoETag may end it with 304 or 412."] : [];
}
