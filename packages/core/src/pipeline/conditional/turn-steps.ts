import { Turns } from "../../conditional/turns.js";
import { isStreamedType } from "../../entity/read/raw-readers.js";
import { bodyOf } from "../../entity/read/request-body.js";
import { Exchange } from "../../exchange/exchange.js";
import { timerDelay } from "../../exchange/limits.js";
import type { InjectedValue } from "../../model/types.js";
import { refusal } from "../../response/refusal.js";
import { andThen } from "../../support/eventually.js";
import type { Step } from "../steps.js";
import { relocate } from "./relocate.js";
import { resourceIdentity } from "./resource-identity.js";

/** Takes the resource's turn. The body is received first, so that a slow upload keeps no other writer waiting. */
export function turnSteps(values: readonly InjectedValue[], turns: Turns): Step[] {
  const entity = values.find((value) => value.kind === "entity");
  const hasForm = values.some((value) => value.kind === "parameter" && value.place === "form");
  const isStreamed = entity !== undefined && isStreamedType(entity.type) && !hasForm;
  const take: Step = (exchange) => {
    const identity = resourceIdentity(exchange);
    return andThen(turns.take(identity, exchange), () => {
      if (isStreamed) limitUpload(exchange, () => turns.hasWaiting(identity));
      return relocate(exchange, identity, turns);
    });
  };
  return (entity || hasForm) && !isStreamed ? [(exchange) => bodyOf(exchange).bytes(), take] : [take];
}

/** A streamed body is read by the method, within the turn. It may take its time only while no one else is waiting. */
function limitUpload(exchange: Exchange, isInTheWay: () => boolean): void {
  const { turnTimeout } = exchange.settings.limits;
  const detail = `An upload may keep other writers of the resource waiting for ${turnTimeout} ms at most (limits.turnTimeout).`;
  const timer = setInterval(() => {
    if (isInTheWay()) bodyOf(exchange).interrupt(refusal("turn-timeout", detail));
  }, timerDelay(turnTimeout));
  const { releaseTurn } = exchange;
  exchange.releaseTurn = () => {
    clearInterval(timer);
    releaseTurn?.();
  };
}
