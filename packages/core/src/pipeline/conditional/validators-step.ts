import { type CurrentValidators, EntityTag } from "guernsey/internal/http";
import { evaluate } from "../../conditional/evaluate.js";
import { isValidDate } from "../../context/request.js";
import type { Validators } from "../../decorators/conditional.js";
import { faultError } from "../../errors/faults.js";
import { Exchange } from "../../exchange/exchange.js";
import { answerWith } from "../../exchange/result.js";
import type { MemberModel } from "../../model/types.js";
import { isRead } from "../../model/verbs.js";
import { exceptionFor, refusal } from "../../response/refusal.js";
import { andThen } from "../../support/eventually.js";
import type { Invoke } from "../invoke.js";
import type { Step } from "../steps.js";

export function validatorsStep({ label, template }: MemberModel, invoke: Invoke): Step {
  return (exchange) => {
    // Its template is the method's but for the variables' names, and while it is bound those are its own.
    const { hop } = exchange;
    exchange.hop = hop && { ...hop, template };
    return andThen(invoke(exchange), (given) => {
      exchange.hop = hop;
      const current = currentFrom(given, label);
      if (current && isRead(exchange.method)) exchange.validators = current;
      enforce(exchange, current);
    });
  };
}

/** Answers for the method unless its preconditions hold. */
export function enforce(exchange: Exchange, current: CurrentValidators | null): void {
  if (!current && exchange.method !== "PUT" && exchange.method !== "POST") {
    throw refusal("no-resource", "This resource does not exist.");
  }
  const answer = evaluate(exchange, current);
  exchange.needsPrecondition = false;
  if (answer?.statusCode === 304) answerWith(exchange, answer);
  else if (answer) throw exceptionFor(answer);
}

function currentFrom(given: unknown, label: string): CurrentValidators | null {
  if (given === null || given === undefined) return null;
  const { etag = undefined, lastModified = undefined } = given as Validators;
  const isTag = etag == null || etag instanceof EntityTag || ["string", "number", "bigint"].includes(typeof etag);
  const isShaped = typeof given === "object" && !(given instanceof EntityTag) && !(given instanceof Date);
  const problem = "it must give null, or { etag, lastModified } with a tag or its unquoted value, and a valid Date";
  try {
    if (!isShaped || !isTag || !(lastModified == null || isValidDate(lastModified))) throw new TypeError(problem);
    const tag = etag == null || etag instanceof EntityTag ? etag : new EntityTag(String(etag));
    return { etag: tag ?? undefined, lastModified: lastModified ?? undefined };
  } catch {
    throw faultError("bad-validators", label, problem, "For arbitrary text, use EntityTags.digest(text)");
  }
}
