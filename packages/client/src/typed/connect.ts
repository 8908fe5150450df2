import { request } from "../conditional/request.js";
import { update } from "../conditional/update.js";
import { HttpError } from "../errors.js";
import { parseJson } from "../exchange/integers.js";
import { type Result, toResult } from "../exchange/result.js";
import type { ClientOptions, RequestOptions } from "../options.js";
import { paginate } from "../paginate.js";
import { checkKeys, type Settings, settle } from "../settings.js";
import { createTarget, openClient } from "../target.js";
import { bodyOf, countVariables, headersOf, urlOf, type Values } from "./inputs.js";
import type { Route, Routes } from "./routes.js";
import { readEvents, readItems } from "./streams.js";

interface Given extends Omit<RequestOptions, "query" | "headers"> {
  readonly query?: Values;
  readonly matrix?: Values;
  readonly headers?: Values;
  readonly expect?: readonly number[];
}

/** The object that a generated file's interfaces describe. `routes` has the roots under the empty name. */
export function connect<Api>(routes: Routes, baseUrl: string | URL, options: ClientOptions = {}): Api {
  const resourceAt = (name: string, url: string, client: Settings): object => {
    const member = (route: Route, values: unknown[]): unknown => {
      const count = countVariables(route);
      const hasItem = route.body !== undefined || route.helper === "update";
      const [given = {}, stray] = values.slice(count + Number(hasItem)) as [Given?, unknown?];
      // A condition in the wrong place must not be lost.
      if (stray !== undefined) throw new TypeError("There is an argument too many");
      if (route.to !== undefined || typeof given !== "object") checkKeys(given, "query matrix headers");
      const { query, matrix, headers, ...rest } = given;
      const target = urlOf(url, route, values, matrix, query);
      const own = route.accept ? { accept: route.accept } : {};
      const settings: Settings = settle(client, { headers: { ...own, ...headersOf(route, headers) } }, "headers");
      if (route.to === null) return createTarget(target, settings);
      if (route.to !== undefined) return resourceAt(route.to, target, settings);
      // Elsewhere a large number would become a bigint that its type does not admit.
      settings.exactIntegers ||= route.exactIntegers;
      if (route.needsKey && !settings.headers.has("idempotency-key")) settings.idempotencyKey = true;
      if (!route.helper) return call(route, target, settings, rest, hasItem ? values[count] : undefined);
      if (route.helper === "update") return update(target, settings, values[count] as () => unknown, rest as object);
      const { items } = route;
      return paginate(target, settings, {
        ...(rest as object),
        items: items ? (page: never) => page[items] ?? [] : undefined,
      });
    };
    const members = Object.entries(routes[name] ?? {}).map(([key, route]) => {
      const isPromised = route.to === undefined && route.helper !== "paginate";
      const now = (...values: unknown[]): unknown => member(route, values);
      return [key, isPromised ? async (...values: unknown[]) => now(...values) : now];
    });
    return { url, ...Object.fromEntries(members) };
  };
  return resourceAt("", ...openClient(baseUrl, options)) as Api;
}

async function call(
  route: Route,
  url: string,
  client: Settings,
  { expect = [], ...options }: Given,
  item: unknown,
): Promise<Result> {
  const { read, verb = "GET" } = route;
  const isStream = read !== undefined && read !== "text" && read !== "bytes";
  // The item's tag cannot be found once the item is text.
  for (const name of ["onlyIfChanged", "onlyIfUnchanged"] as const)
    if (options[name] === true) options[name] = { etag: Object(item).etag };
  const type = item === undefined || (item instanceof Blob && item.type) ? undefined : route.type;
  try {
    const result = await request(
      verb,
      url,
      client,
      { type, as: isStream ? "stream" : read, ...(options as object) },
      bodyOf(route, item),
    );
    if (!isStream || result.notModified || !result.value) return result;
    const parse = (text: string): unknown => (read === "events" ? text : parseJson(text, route.exactIntegers));
    return { ...result, value: (read === "lines" ? readItems : readEvents)(result.value as ReadableStream, parse) };
  } catch (error) {
    if (!(error instanceof HttpError && expect.includes(error.status) && hasDeclaredBody(route, error))) throw error;
    return toResult({ url: error.url, response: error }, error.body, new Headers());
  }
}

/** A proxy's page, or a problem in the place of the application's own body, is not what the status's type says. */
function hasDeclaredBody({ errors }: Route, { status, problem, body }: HttpError): boolean {
  const declared = errors?.[status];
  if (declared === "either") return true;
  return declared === "own" ? !problem && typeof body !== "string" && body !== undefined : problem !== undefined;
}
