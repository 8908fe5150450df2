import type { ServerEvent } from "./signatures.js";

type Parse = (text: string) => unknown;

export async function* readItems(body: ReadableStream<Uint8Array>, parse: Parse): AsyncGenerator<unknown> {
  for await (const line of linesOf(body)) if (line.trim()) yield parse(line);
}

export async function* readEvents(
  body: ReadableStream<Uint8Array>,
  parse: Parse,
): AsyncGenerator<ServerEvent<unknown>> {
  let data: string[] = [];
  let event = "";
  let id: string | undefined;
  for await (const line of linesOf(body)) {
    const [, field, value = ""] = /^([^:]*):? ?(.*)$/s.exec(line) as string[];
    if (field === "data") data.push(value);
    else if (field === "event") event = value;
    else if (field === "id") id = value;
    if (line) continue;
    if (data.length > 0) yield { data: parse(data.join("\n")), event: event || "message", id };
    data = [];
    event = "";
  }
}

/** Leaving the loop closes the connection. */
async function* linesOf(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let rest = "";
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      const lines = decoder.decode(step.value, { stream: true }).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() as string;
      for (const line of lines) yield line.replace(/\r$/, "");
    }
    if (rest) yield rest;
  } finally {
    reader.cancel().catch(() => {});
  }
}
