import {
  type ApplicationCode,
  checked,
  defaultContainer,
  Faults,
  Plans,
  resolveSettings,
  type Settings,
} from "guernsey/internal/core";
import type { LoadedApplication } from "./load/application.js";

const nothing = (): undefined => undefined;

/** Compiles the application as the server does, with `standIns`, or nothing, in place of its code. */
export function plansOf(
  { survey, providers, bindings, prefix, container }: LoadedApplication,
  standIns: Partial<ApplicationCode> = {},
): { plans: Plans; settings: Settings; faults: Faults } {
  const host = { optionNames: [], prefix, bodyLimit: 0, contexts: new Map(), outsideRequests: new Map() };
  const settings = checked((faults) => resolveSettings({ resources: [] }, host, faults));
  const code: ApplicationCode = {
    providers: providers.map((provider) => ({ ...provider, instance: {} })),
    bindings,
    container: defaultContainer(container),
    root: (listed) => listed,
    dynamicFor: () => [],
    check: () => nothing,
    readier: () => nothing,
    invoker: () => nothing,
    ...standIns,
  };
  const faults = new Faults();
  return { plans: new Plans(survey.model, code, settings, faults), settings, faults };
}
