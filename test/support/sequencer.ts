import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Started late, one of these would be left running alone at the end. */
const SLOWEST = [
  "postgres/crashes",
  "deploy/dev",
  "newcomer/tarball",
  "storage/races",
  "mounting/stalled-clients",
  "newcomer/git-install",
  "conditional/races",
  "storage/",
  "deploy/",
  "examples/",
  "postgres/",
  "client/",
];

/** The race in the last loses several times as many tries on a busy machine. The others mostly wait. */
const LAST = ["client/retry", "entities/early-answers", "entities/limits", "client/storage"];

function rank({ moduleId, project }: TestSpecification): number {
  // A shared worker is ended when the next file needs one of its own, so those go before any is warm.
  if (project.config.isolate) return -1;
  const placeIn = (list: string[]) => list.findIndex((start) => moduleId.includes(`/test/${start}`));
  if (placeIn(LAST) !== -1) return SLOWEST.length + 1 + placeIn(LAST);
  return placeIn(SLOWEST) === -1 ? SLOWEST.length : placeIn(SLOWEST);
}

export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}
