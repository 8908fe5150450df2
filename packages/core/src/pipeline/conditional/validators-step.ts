import type { CurrentValidators } from "guernsey/internal/http";
import { evaluate } from "../../conditional/evaluate.js";
import { namesVariant } from "../../conditional/representations.js";
import { validatorsFromResult } from "../../conditional/validators.js";
import { Exchange } from "../../exchange/exchange.js";
import { answerWith } from "../../exchange/result.js";
import type { Hop } from "../../matching/router.js";
import type { MemberModel } from "../../model/types.js";
import { isRead } from "../../model/verbs.js";
import { exceptionFor, refusal } from "../../response/refusal.js";
import { andThen } from "../../support/eventually.js";
import type { Invoke } from "../invoke.js";
import type { Step } from "../steps.js";

export function validatorsStep({ label, template }: MemberModel, invoke: Invoke): Step {
  return (exchange) => {
    // Its template is the method's but for the variables' names, and while it runs those are its own.
    const hop = exchange.hop as Hop;
    const methodTemplate = hop.template;
    hop.template = template;
    return andThen(invoke(exchange), (given) => {
      hop.template = methodTemplate;
      const current = validatorsFromResult(given, label);
      if (current && isRead(exchange.method)) {
        exchange.validators = current;
        // Only the response can show whether this is still the variant that the method chooses.
        if (namesVariant(exchange.header("if-match"))) return;
      }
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
