import { ResourceInfo } from "../api/resource-info.js";
import { faultError } from "../errors/faults.js";
import { Exchange } from "../exchange/exchange.js";
import type { Class } from "../support/classes.js";

export class ExchangeResourceInfo extends ResourceInfo {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    super();
    this.#exchange = exchange;
  }

  get isMatched(): boolean {
    return this.#exchange.resourceInfo !== undefined;
  }

  get resourceClass(): Class {
    return this.#chosen.resourceClass;
  }

  get resourceMethod(): ResourceInfo["resourceMethod"] {
    return this.#chosen.resourceMethod;
  }

  get #chosen(): ResourceInfo {
    if (this.#exchange.resourceInfo) return this.#exchange.resourceInfo;
    const remedy = "Mark a request filter that needs it with @PostMatching; in a response filter, ask isMatched first";
    throw faultError("wrong-stage", "ResourceInfo", "no method has been chosen", remedy);
  }
}
