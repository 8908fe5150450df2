const SAFE_VERBS = new Set(["GET", "HEAD", "OPTIONS", "TRACE", "QUERY", "PROPFIND", "REPORT", "SEARCH"]);

/** Whether a method may change the resource: any that IANA's registry does not call safe. */
export function isWrite(verb: string): boolean {
  return !SAFE_VERBS.has(verb);
}

export function isRead(verb: string): boolean {
  return verb === "GET" || verb === "HEAD";
}
