export const KEY_HEADER = "idempotency-key";

/** Sends the text, or for `true` a new random key, as a structured-field string. */
export function addKey(headers: Headers, key: string | true): void {
  if (headers.has(KEY_HEADER)) throw new TypeError(`idempotencyKey and ${KEY_HEADER} cannot be combined`);
  headers.set(KEY_HEADER, `"${key === true ? randomKey() : key.replace(/["\\]/g, "\\$&")}"`);
}

/** Not `randomUUID`, which a page has only in a secure context. */
function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
