import { STATUS_CODES } from "node:http";

/** An RFC 9457 body. For exception mapping, a response with one of these has no entity. */
export class Problem {
  readonly type: string = "about:blank";
  readonly title: string;

  constructor(
    readonly status: number,
    readonly detail?: string,
    members?: Readonly<Record<string, unknown>>,
  ) {
    this.title = STATUS_CODES[status] ?? "Error";
    Object.assign(this, members, { status });
  }
}
