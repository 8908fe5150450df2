import type { Class } from "../support/classes.js";

/**
 * A bundle of providers that is listed as one. It may hold whatever the option `providers` takes. A provider that is
 * listed twice counts once.
 *
 * @example
 * const auditing = (log: Log) => new Feature([new AuditFilter(log), AuditErrors]);
 * await createApp({ resources, providers: [auditing(log)] });
 */
export class Feature {
  /** Plain data, so that the `guernsey` command sees it without running anything. */
  readonly providers: readonly (Class | object)[];

  constructor(providers: readonly (Class | object)[]) {
    if (!Array.isArray(providers)) throw new TypeError("A Feature takes a list, as in new Feature([SomeFilter])");
    this.providers = Object.freeze([...providers]);
  }
}
