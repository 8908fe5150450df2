import { ApplicationError, createApp } from "guernsey";
import { container } from "tsyringe";
import { expect } from "vitest";

/** The faults with which start-up fails, each as one line: `code where: problem. remedy`. */
export async function faultsOf(resources, options = {}) {
  const error = await createApp({ resources, container: container.createChildContainer(), ...options }).then(
    (app) => app.close(),
    (failure) => failure,
  );
  expect(error).toBeInstanceOf(ApplicationError);
  return error.faults.map(({ code, where, problem, remedy }) => `${code} ${where}: ${problem}. ${remedy}`);
}

/** The messages of the errors that an application has logged. */
export const loggedErrors = (logs) => logs.flatMap(({ err }) => err?.message ?? []).join("\n");
