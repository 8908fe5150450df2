import { Agent, type IncomingMessage, request } from "node:http";
import { expect } from "vitest";

type Fields = Record<string, string>;

const agent = new Agent({ keepAlive: true, timeout: 4000 });

/** A response that has been read to its end. */
export async function send(method: string, url: string, headers: Fields = {}, body?: string | Uint8Array) {
  // Tens of thousands of requests go through here, and fetch takes several times as long over each.
  const length = body === undefined ? {} : { "content-length": Buffer.byteLength(body) };
  const options = { method, agent, headers: { accept: "*/*", ...length, ...headers } };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, options, resolve).on("error", reject).end(body);
  });
  const bytes = Buffer.concat(await response.toArray());
  return {
    status: response.statusCode as number,
    headers: response.headers as Fields,
    etag: (response.headers.etag ?? null) as string,
    bytes,
    get text() {
      return bytes.toString();
    },
  };
}

export const get = (url: string, headers?: Fields) => send("GET", url, headers);
export const put = (url: string, body?: string | Uint8Array, headers?: Fields) => send("PUT", url, headers, body);
export const remove = (url: string, headers?: Fields) => send("DELETE", url, headers);

/** One page of a listing, as JSON. */
export async function list(url: string) {
  const { status, headers, text } = await get(url, { accept: "application/json" });
  expect(status, text).toBe(200);
  const body = JSON.parse(text);
  const entries: { name: string; uri: string; [field: string]: unknown }[] = body.items ?? body.containers;
  const next = /^<(.*)>; rel="next"$/.exec(headers.link ?? "")?.[1];
  return { body, entries, names: entries.map(({ name }) => name), next };
}

/** The names on each page, following the links. */
export async function pages(url: string): Promise<string[][]> {
  const { names, next } = await list(url);
  return [names, ...(next ? await pages(next) : [])];
}

/** How often each status occurs. */
export function tally(responses: { status: number }[]): Record<number, number> {
  const counts: Record<number, number> = {};
  for (const { status } of responses) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

export function together<T>(count: number, action: (index: number) => Promise<T>): Promise<T[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => action(index)));
}
