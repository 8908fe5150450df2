// For Guernsey's own packages. What applications may use is in public.ts, which "guernsey" exports whole.
export { isListType, isSchema } from "./api/value-types.js";
export { Application } from "./application/application.js";
export type { ApplicationOptions } from "./application/options.js";
export { classesIn } from "./application/scan.js";
export { FAULT_CODES, PROBLEM_STATUS } from "./errors/codes.js";
export { checked, Faults, faultError } from "./errors/faults.js";
export type { Exchange } from "./exchange/exchange.js";
export type { Log, Transport } from "./exchange/transport.js";
export { matchedTemplate } from "./exchange/uri-values.js";
export { ApplicationModel } from "./model/application-model.js";
export * from "./public.js";
export { type HeaderRecord, mergeVary } from "./response/header-map.js";
export type { PathTemplate } from "./template/path-template.js";
