import { Blob } from "node:buffer";
import { HttpSyntaxError } from "guernsey/internal/http";
import { PathError } from "../../support/path-error.js";
import { quote } from "../../support/quote.js";
import { writeJson } from "../json.js";

/**
 * One server-sent event. A method that `@Produces("text/event-stream")` returns an async iterable of them.
 *
 * @example
 * yield { id: "7", event: "added", data: book };
 */
export interface SseEvent {
  /** A string or `URLSearchParams` is sent as its text, and anything else as JSON. */
  readonly data?: unknown;
  /** The event's name; `message` if there is none. */
  readonly event?: string | undefined;
  /** Comes back in the Last-Event-ID header when the client reconnects. */
  readonly id?: string | number | undefined;
  /** Milliseconds that the client waits before it reconnects. */
  readonly retry?: number | undefined;
  readonly comment?: string | undefined;
}

/**
 * An event's data as a broadcaster hands it over: the text of a value of this type. It is a conditional type so that
 * its name, which is not exported, stays out of an application's declaration files.
 */
export type WrittenData<Data> = [Data] extends [unknown] ? string & { readonly "~data": Data } : never;

export function formatEvent(event: SseEvent): string {
  if (typeof event !== "object" || event === null)
    throw new TypeError("An event is a string, or an object with { data }");
  const { data, event: name, id, retry, comment, ...others } = event;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new TypeError(`An event has no field ${quote(unknown)}. Put your value in { data }`);
  if (retry !== undefined && !(Number.isInteger(retry) && retry >= 0)) {
    throw new TypeError(`An event's retry is a whole number of milliseconds, not ${retry}`);
  }
  // A client does not dispatch an event that has no data line.
  const text = textOfData(data) ?? (name === undefined ? undefined : "");
  return `${lines("", comment)}${line("id", id)}${line("event", name)}${line("retry", retry)}${lines("data", text)}\n`;
}

export function textOfData(data: unknown): string | undefined {
  if (typeof data === "string" || data instanceof URLSearchParams) return String(data);
  // As JSON these would be "{}", or a stream's inner state.
  if (data instanceof Blob || Symbol.asyncIterator in Object(data))
    throw new TypeError("An event's data cannot be a Blob or a stream. Read it into a string first");
  try {
    return writeJson(data);
  } catch (error) {
    throw error instanceof PathError
      ? new TypeError(`An event's data cannot hold ${error.message}${error.place}`)
      : error;
  }
}

function line(field: string, value: string | number | undefined): string {
  if (value === undefined) return "";
  if (/[\r\n\0]/.test(String(value)))
    throw new HttpSyntaxError(`An event's ${field} cannot be ${quote(String(value))}`);
  return `${field}: ${value}\n`;
}

function lines(field: string, text: string | undefined): string {
  return (
    text
      ?.split(/\r\n|\r|\n/)
      .map((part) => `${field}: ${part}\n`)
      .join("") ?? ""
  );
}
