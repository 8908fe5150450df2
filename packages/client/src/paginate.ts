import { ResponseError } from "./errors.js";
import { type Exchange, exchange } from "./exchange/exchange.js";
import type { Result } from "./exchange/result.js";
import type { PaginateOptions } from "./options.js";
import { CALL_OPTIONS, type Settings, settle } from "./settings.js";
import { resolveReference, withQuery } from "./urls.js";

const LINK = /<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^"<])*)/g;
const PARAMETER = /;\s*([^\s=;]+)\s*=\s*("(?:\\.|[^"\\])*"|[^;,]*)/g;

/** The items of all pages. A page is asked for only when the one before is used up. */
export interface Pagination<Item, Page> extends AsyncGenerator<Item, void, undefined> {
  /** The pages themselves, from the first. */
  pages(): AsyncGenerator<Result<Page>, void, undefined>;
}

export function paginate<Item, Page>(
  target: string,
  client: Settings,
  options: PaginateOptions<Item, Page> = {},
): Pagination<Item, Page> {
  const settings = settle(client, options, `${CALL_OPTIONS} items`);

  async function* pages(): AsyncGenerator<Result<Page>, void, undefined> {
    const seen = new Set<string>();
    for (let url: string | undefined = withQuery(target, options.query); url && !seen.has(url); ) {
      const page: Exchange<Page> = await exchange("GET", url, settings);
      // A loop may also close through a redirect.
      if (seen.has(page.url)) return;
      seen.add(url).add(page.url);
      yield page.result;
      url = nextUrl(page);
    }
  }

  async function* items(): AsyncGenerator<Item, void, undefined> {
    for await (const { value } of pages()) {
      if (value !== undefined) yield* (options.items ?? onlyArray<Item>)(value);
    }
  }

  return Object.assign(items(), { pages });
}

function onlyArray<Item>(page: unknown): Item[] {
  const [array, second] = Array.isArray(page) ? [page] : Object.values(Object(page)).filter(Array.isArray);
  if (!array || second) throw new TypeError("A page needs exactly one array, or the items option");
  return array;
}

function nextUrl(page: Exchange<unknown>): string | undefined {
  for (const [, reference = "", text = ""] of (page.response.headers.get("link") ?? "").matchAll(LINK)) {
    const parameters: Record<string, string> = {};
    for (const [, name = "", value = ""] of text.toLowerCase().matchAll(PARAMETER)) parameters[name] ??= value;
    // With an anchor, the link is about some other resource.
    if (parameters.anchor || !parameters.rel?.split(/[\s"]/).includes("next")) continue;
    const url = resolveReference(reference, page.url);
    // Stopping here would make the list look complete.
    if (!url) throw new ResponseError(page, "the next link is not an HTTP URL");
    return url;
  }
  return undefined;
}
