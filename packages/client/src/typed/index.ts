// What the file from `guernsey client` imports.

export { connect } from "./connect.js";
export type { Routes } from "./routes.js";
export type { Call, Locate, Paginate, Refusal, ServerEvent, Update } from "./signatures.js";
