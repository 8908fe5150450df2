import { checked, Faults } from "../errors/faults.js";
import { Exchange } from "../exchange/exchange.js";
import { type Create, Injector } from "../injection/injector.js";
import type { Class } from "../support/classes.js";
import type { Step } from "./steps.js";

/**
 * The step that readies the request's resource: it builds the class, or fills the instance that a locator returned.
 * It comes after the guards, so that not even a constructor runs before them.
 */
export function resourceStep(type: Class, isBuiltByUs: boolean, injector: Injector, faults: Faults): Step {
  let create: Create | undefined = isBuiltByUs ? injector.creator(type, faults) : undefined;
  const adopt = injector.adopter(type, faults);
  return (exchange) => {
    const resource = exchange.resource as Class | object;
    exchange.askingHop = exchange.hop?.parent;
    if (typeof resource !== "function") {
      exchange.matchedResources.push(resource);
      return adopt(resource, exchange);
    }
    create ??= checked((found) => injector.creator(type, found));
    const instance = create(exchange);
    return instance instanceof Promise ? instance.then((built) => enter(exchange, built)) : enter(exchange, instance);
  };
}

function enter(exchange: Exchange, instance: object): void {
  exchange.resource = instance;
  exchange.matchedResources.push(instance);
}
