const LONGEST = 80;

/** A client's text, made safe and short enough for a message or a log line. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);
}
