/** Ends early on abort, and leaves it to the caller to report that. */
export function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal?.addEventListener("abort", end);
  });
}

/** A random share of a span that doubles with each attempt, so that clients that failed together come back apart. */
export function backOff(attempt: number, firstSpan: number, longestSpan: number): number {
  return Math.random() * Math.min(firstSpan * 2 ** attempt, longestSpan);
}
