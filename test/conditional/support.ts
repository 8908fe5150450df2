import { setTimeout as sleep } from "node:timers/promises";

export const MODIFIED = new Date("2024-03-01T12:00:00.750Z");
export const AT = "Fri, 01 Mar 2024 12:00:00 GMT";
export const BEFORE = "Fri, 01 Mar 2024 11:59:59 GMT";

/** Versioned values, with a wait in every read and write, so that unguarded writers overlap. */
export class SlowStore {
  rows = new Map<string, { value: unknown; version: number }>();
  writes = 0;

  constructor(values = {}) {
    for (const [key, value] of Object.entries(values)) this.rows.set(key, { value, version: 1 });
  }

  async read(key) {
    const row = this.rows.get(key);
    await sleep(1);
    return row;
  }

  async write(key, value) {
    await sleep(1);
    this.writes++;
    this.rows.set(key, { value, version: (this.rows.get(key)?.version ?? 0) + 1 });
  }

  async delete(key) {
    await sleep(1);
    this.writes++;
    this.rows.delete(key);
  }
}

/** Sends requests all at once, and counts their statuses. */
export async function race(count, request) {
  const tally = {};
  for (const { status } of await Promise.all(Array.from({ length: count }, (_, index) => request(index)))) {
    tally[status] = (tally[status] ?? 0) + 1;
  }
  return tally;
}

/** A promise that the test settles. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}
