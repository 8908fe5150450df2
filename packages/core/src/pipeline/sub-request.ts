import type { CurrentValidators } from "guernsey/internal/http";
import { deciding, validatorsOfResult } from "../conditional/auto-etag.js";
import { Exchange } from "../context/exchange.js";
import { Match } from "../matching/match.js";
import { Writers } from "../output/writers.js";
import { IncomingRequest } from "../request/incoming.js";
import type { Runtime } from "./pipeline.js";
import type { MethodPlan } from "./plan.js";
import { run, type Steps } from "./steps.js";
import { locateAgain, type Stop } from "./way.js";

/** Under `@AutoETag`: what a conditional write is held against. Each GET of the resource is asked, in a sub-request. */
export async function validatorsByGet(
  write: Exchange,
  way: readonly Stop[],
  runtime: Runtime,
): Promise<CurrentValidators | null> {
  const { plan, hop } = way.at(-1) as Stop;
  const locators = way.slice(0, -1);
  const found: CurrentValidators[] = [];
  for (const get of (plan as MethodPlan).conditional?.gets ?? []) {
    const stop = { plan: runtime.plans.of(get, locators.at(-1)?.plan.bindings), hop };
    const read = subRequestOf(write);
    try {
      await run(askGet(read, [...locators, stop], runtime.writers, found), read);
    } catch (error) {
      const status = await runtime.mappers.statusOf(error);
      if (status !== 404 && status !== 410) throw error;
    }
  }
  return deciding(write.request.method, write.preconditions.conditions, found);
}

/** A GET by the same caller, with the write's URI and headers but without its conditions. */
function subRequestOf(write: Exchange): Exchange {
  const { transport, settings, headers, lifetime, target, properties } = write.request;
  const unconditional = Object.fromEntries(Object.entries(headers).filter(([name]) => !name.startsWith("if-")));
  const request = new IncomingRequest(transport, settings, "GET", unconditional, lifetime);
  request.target = target;
  for (const [key, value] of properties) request.properties.set(key, value);
  const read = new Exchange(request, new Match(undefined), write.contexts, write.inForce, write);
  read.stage = write.stage;
  read.authentication = write.authentication;
  return read;
}

/** Adds the validators of each variant, in each media type, to `found`. */
function* askGet(read: Exchange, way: readonly Stop[], writers: Writers, found: CurrentValidators[]): Steps {
  const { member, ready, invoke } = (way.at(-1) as Stop).plan as MethodPlan;
  const tour = read.preconditions.tourVariants();
  yield* locateAgain(read, way);
  yield ready(read);
  for (; tour.index < tour.length; tour.index++) {
    found.push(
      ...((yield validatorsOfResult(read.request, member, yield invoke(read), writers)) as CurrentValidators[]),
    );
  }
}
