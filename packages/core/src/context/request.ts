import { type CurrentValidators, chooseVariant, EntityTag, Variant } from "guernsey/internal/http";
import { Request } from "../api/request.js";
import { canEvaluate, conditionsOf } from "../conditional/conditions.js";
import { evaluate } from "../conditional/evaluate.js";
import { stillOpen } from "../exchange/current.js";
import { Exchange } from "../exchange/exchange.js";
import { mergeVary } from "../response/header-map.js";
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
    return evaluate(this.#open, currentFrom(validators));
  }

  validatePreconditions(...validators: unknown[]): void {
    const answer = this.evaluatePreconditions(...validators);
    if (answer) throw exceptionFor(answer);
  }

  hasPrecondition(): boolean {
    return canEvaluate(this.method, conditionsOf(this.#open));
  }

  selectVariant(variants: readonly Variant[]): Variant | null {
    const exchange = this.#open;
    const { variant, vary } = chooseVariant(variants, {
      accept: exchange.header("accept"),
      acceptLanguage: exchange.header("accept-language"),
      acceptEncoding: exchange.header("accept-encoding"),
    });
    if (vary.length > 0) exchange.vary = mergeVary(exchange.vary, vary);
    return variant;
  }
}

/** A validator that went missing must not be taken for "the resource does not exist". */
function currentFrom(validators: unknown[]): CurrentValidators | null {
  const [first, second] = validators;
  if (validators.length === 0) return null;
  if (validators.length === 1 && first instanceof EntityTag) return { etag: first, lastModified: undefined };
  if (validators.length === 1 && isValidDate(first)) return { etag: undefined, lastModified: first };
  if (validators.length === 2 && isValidDate(first) && second instanceof EntityTag)
    return { etag: second, lastModified: first };
  const given = validators.map((value) =>
    value instanceof Object ? value.constructor.name : value === null ? "null" : typeof value,
  );
  throw new TypeError(
    `Preconditions are evaluated against (EntityTag), (valid Date) or (valid Date, EntityTag), not (${given.join(", ")}). ` +
      "For a resource that does not exist, pass no argument.",
  );
}

export function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}
