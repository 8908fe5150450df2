import type { Exchange } from "../context/exchange.js";
import { bindAll } from "../input/binder.js";
import { requireFormType } from "../input/body/form.js";
import { orRefuse } from "../input/validation.js";
import { flattenBeans } from "../model/describe-injection.js";
import type { InjectedValue } from "../model/types.js";
import { andThen, type Eventually } from "../support/eventually.js";
import type { ValueBinder } from "./value-binders.js";

/** Throws what binding a method's parameters would, as far as that is known before the body has come. */
export interface Admission {
  /** By the body's announced size, coding and type. */
  body(exchange: Exchange): void;
  /** By the other parameters, which may run the application's converters and suppliers. */
  values(exchange: Exchange): Eventually<unknown>;
}

/** Undefined if no parameter reads the body. */
export function admissionOf(
  parameters: readonly InjectedValue[],
  binders: readonly ValueBinder[],
): Admission | undefined {
  const takesForm = parameters.map((value) =>
    flattenBeans([value]).some((inner) => inner.kind === "parameter" && inner.place === "form"),
  );
  const others = binders.filter((binder, index) => !binder.admit && !takesForm[index]);
  if (others.length === binders.length) return undefined;
  const bindOthers = bindAll(others);
  return {
    body(exchange) {
      exchange.body.admit();
      if (takesForm.includes(true)) requireFormType(exchange.request.mediaType);
      for (const binder of binders) binder.admit?.(exchange);
    },
    values: (exchange) => andThen(bindOthers(exchange), orRefuse),
  };
}
