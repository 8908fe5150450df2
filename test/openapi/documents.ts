import { compileErrors, dereference, validate } from "@readme/openapi-parser";
import { createOpenApi } from "guernsey/openapi";
import { expect } from "vitest";

/** Holds a document to an independent validator, which also follows every reference. */
export async function expectValid(document) {
  const result = await validate(structuredClone(document));
  expect(result.valid, result.valid ? "" : compileErrors(result)).toBe(true);
  await dereference(structuredClone(document));
}

/** The document of some resources, validated, and its warnings. */
export async function documentOf(resources, options = {}) {
  const warnings: string[] = [];
  const document = createOpenApi({ resources, onWarning: (message) => warnings.push(message), ...options });
  expect(JSON.parse(JSON.stringify(document))).toStrictEqual(document);
  await expectValid(document);
  return { ...document, warnings };
}

export function parametersOf(operation) {
  return Object.fromEntries(operation.parameters.map(({ name, in: place, ...rest }) => [`${place} ${name}`, rest]));
}
