/** Text that is not valid in its place in an HTTP message or a URI. The runtime answers it with 400. */
export class HttpSyntaxError extends TypeError {
  override name = "HttpSyntaxError";
}

/** Someone else's text, made short and harmless for a message or a log. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}...` : text);
}
