/** One thing that the reader does: save the files, then run the command. */
export interface Step {
  /** By name, each with the comment that names it. */
  readonly files: Record<string, string>;
  readonly command: string;
  /** Undefined where the page shows none: the command only has to succeed. */
  readonly answer?: string;
}

/** Reads every block of the page: an `sh` block has commands, a `console` block their answers too, any other a file. */
export function stepsOf(page: string): Step[] {
  const steps: Step[] = [];
  let files = {};
  const add = (command: string, answer?: string) => {
    steps.push({ files, command, answer });
    files = {};
  };
  for (const [, language, text] of page.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)) {
    if (language === "sh") {
      for (const line of text.trim().split("\n")) add(line);
    } else if (language === "console") {
      const [before, ...exchanges] = text.split(/^\$ /m);
      if (before) throw new Error(`An answer has no command: ${before}`);
      for (const exchange of exchanges) {
        const end = exchange.search(/(?<!\\)\n/);
        add(exchange.slice(0, end), exchange.slice(end).trim());
      }
    } else {
      const name = /^\/\/ (\S+)\n/.exec(text)?.[1];
      if (!name) throw new Error(`A sample does not name its file:\n${text}`);
      files[name] = text;
    }
  }
  if (Object.keys(files).length > 0) throw new Error(`No command follows ${Object.keys(files)}`);
  return steps;
}

/** The output as the page would show it: without the headers that `answer` leaves out, and with its `…` if they fit. */
export function asShown(output: string, answer: string): string {
  const isShown = (header: string) => answer.includes(`\n${header.split(":")[0]}:`);
  const text = output
    .replace(/^(HTTP\/.*)\r\n((?:.+\r\n)*)\r\n/, (_, status, headers) =>
      [status, ...headers.trim().split("\r\n").filter(isShown), "", ""].join("\n"),
    )
    .trim();
  const pattern = answer.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", "[^]*");
  return new RegExp(`^${pattern}$`).test(text) ? answer : text;
}
