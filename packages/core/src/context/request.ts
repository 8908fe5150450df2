import { Variant } from "guernsey/internal/http";
import { Request } from "../api/request.js";
import { hasCondition } from "../conditional/conditions.js";
import { evaluate } from "../conditional/evaluate.js";
import { validatorsFromArguments } from "../conditional/validators.js";
import { selectVariant } from "../conditional/variants.js";
import { stillOpen } from "../exchange/current.js";
import { Exchange } from "../exchange/exchange.js";
import { exceptionFor } from "../response/refusal.js";
import { ResponseBuilder } from "../response/response.js";

export class ExchangeRequest extends Request {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    super();
    this.#exchange = exchange;
  }

  get #open(): Exchange {
    return stillOpen(this.#exchange, "Request");
  }

  get method(): string {
    return this.#open.method;
  }

  evaluatePreconditions(...validators: unknown[]): ResponseBuilder | null {
    return evaluate(this.#open, validatorsFromArguments(validators));
  }

  validatePreconditions(...validators: unknown[]): void {
    const answer = this.evaluatePreconditions(...validators);
    if (answer) throw exceptionFor(answer);
  }

  hasPrecondition(): boolean {
    return hasCondition(this.#open);
  }

  selectVariant(variants: readonly Variant[]): Variant | null {
    return selectVariant(this.#open, variants);
  }
}
