import { isListType, isRead, isSchema } from "guernsey/internal/core";
import type { JsonSchema } from "../document.js";
import { isConditional } from "./conditions.js";
import type { Endpoint } from "./endpoint.js";
import { isSecured, mayForbid } from "./security.js";

const TEXT = { type: "string" };

/** RFC 9457, with the members that the runtime adds. */
export const PROBLEM_SCHEMA: JsonSchema = {
  $ref: "#/$defs/Problem",
  $defs: {
    Problem: {
      type: "object",
      properties: {
        type: TEXT,
        title: TEXT,
        status: { type: "integer" },
        detail: { ...TEXT, description: "What to change." },
        code: { ...TEXT, description: "The cause, for a program to tell by." },
        hasMoreIssues: { type: "boolean", description: "Whether `issues` lists only the first 100." },
        issues: {
          type: "array",
          description: "What a schema refused.",
          items: {
            type: "object",
            properties: { in: TEXT, path: { type: "array", items: { type: ["string", "integer"] } }, message: TEXT },
            required: ["in", "path", "message"],
          },
        },
      },
      required: ["type", "title", "status"],
    },
  },
};

/** The statuses with which the runtime itself may refuse a request to this endpoint, and why. */
export function refusalsOf(endpoint: Endpoint, hasBody: boolean): [status: number, description: string][] {
  const { method, trail, templates, inputs } = endpoint;
  const isConditionalWrite = isConditional(endpoint) && !isRead(method.verb);
  const hasCheckedValue = inputs.some(({ type, place, isRequired }) => {
    const single = isListType(type) ? type[0] : type;
    return (
      (isRequired && place !== "path") ||
      isSchema(single) ||
      (single !== String && place !== "path" && place !== "matrix")
    );
  });
  const mayBeMissing = trail.locators.length > 0 || templates.some(({ names }) => names.length > 0);
  const refusals: [number, unknown, string][] = [
    [400, hasBody || hasCheckedValue || isConditionalWrite || method.idempotent, "The request is not valid."],
    [401, isSecured(endpoint), "Credentials are missing or not valid."],
    [403, mayForbid(endpoint), "The credentials do not allow this."],
    [404, mayBeMissing || method.validators, "There is no such resource."],
    [406, method.produces, "Accept admits none of the media types."],
    [409, method.idempotent, "The request with this Idempotency-Key has run, but its answer was not kept."],
    [412, isConditional(endpoint), "A precondition does not hold."],
    [413, hasBody, "The body is too large."],
    [415, hasBody || method.consumes, "The body's media type is not supported."],
    [422, method.idempotent, "The Idempotency-Key was used for another request."],
    [428, method.requirePrecondition, "Send If-Match, If-None-Match or If-Unmodified-Since."],
  ];
  return refusals.filter(([, applies]) => applies).map(([status, , description]) => [status, description]);
}
