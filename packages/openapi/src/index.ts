export { createOpenApi, type OpenApiOptions } from "./create-open-api.js";
export { ApiResponse, Hidden, Operation, Tag } from "./decorators/decorators.js";
export type { OperationOptions, ResponseOptions } from "./decorators/options.js";
export type { OpenApiDocument } from "./document.js";
export { type ApiDocsOptions, apiDocs } from "./serve/api-docs.js";
