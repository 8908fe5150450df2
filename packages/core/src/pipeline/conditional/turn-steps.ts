import { Turns } from "../../conditional/turns.js";
import { formOf } from "../../entity/read/form.js";
import { isStreamedType } from "../../entity/read/raw-readers.js";
import { bodyOf } from "../../entity/read/request-body.js";
import { timerDelay } from "../../exchange/limits.js";
import type { InjectedValue } from "../../model/types.js";
import { refusal } from "../../response/refusal.js";
import type { Step } from "../steps.js";
import { resourceIdentity } from "./resource-identity.js";

/** Takes the resource's turn. The body is received first, so that a slow upload keeps no other writer waiting. */
export function turnSteps(values: readonly InjectedValue[], turns: Turns): Step[] {
  const identityOf = resourceIdentity(values);
  const take: Step = (exchange) => turns.take(identityOf(exchange), exchange);
  const entity = values.find((value) => value.kind === "entity");
  if (values.some((value) => value.kind === "parameter" && value.place === "form")) return [formOf, take];
  if (!entity) return [take];
  return isStreamedType(entity.type) ? [take, limitUpload] : [(exchange) => bodyOf(exchange).bytes(), take];
}

/** A streamed body is read by the method, within the turn, so it gets only so long. */
const limitUpload: Step = (exchange) => {
  const { turnTimeout } = exchange.settings.limits;
  const { releaseTurn } = exchange;
  const detail = `An upload may keep other writers of the resource waiting for ${turnTimeout} ms at most (limits.turnTimeout).`;
  const timer = setTimeout(() => bodyOf(exchange).interrupt(refusal("turn-timeout", detail)), timerDelay(turnTimeout));
  exchange.releaseTurn = () => {
    clearTimeout(timer);
    releaseTurn?.();
  };
};
