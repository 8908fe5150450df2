/** The command's own lines go to stderr, so that stdout is the server's alone. */
export function say(text: string): void {
  process.stderr.write(`guernsey: ${text}\n`);
}
