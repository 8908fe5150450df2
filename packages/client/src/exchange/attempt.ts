/** What one try at a request leaves behind, to decide whether there may be another. */
export interface Attempt {
  /** The headers as they last went out, after hooks and redirects. */
  sent?: Headers;
  /** The error of the network or the server. A hook may throw one that looks the same, from a call of its own. */
  failure?: unknown;
}

/** Waits for a step on the network, and notes its failure. */
export async function overNetwork<T>(attempt: Attempt, step: Promise<T>): Promise<T> {
  try {
    return await step;
  } catch (error) {
    // By name, since `fetch` may come from another realm.
    if (Object(error).name === "TypeError") attempt.failure = error;
    throw error;
  }
}
