import { formatOf } from "../exchange/bodies.js";
import { exchange } from "../exchange/exchange.js";
import type { Result } from "../exchange/result.js";
import { isRead } from "../exchange/send.js";
import type { RequestOptions } from "../options.js";
import { CALL_OPTIONS, type Settings, settle } from "../settings.js";
import { withQuery } from "../urls.js";
import { addConditions, CONDITION_OPTIONS } from "./conditions.js";

/** One call of a verb, with the conditions that its options ask for. */
export async function request<T>(
  method: string,
  target: string,
  client: Settings,
  options: RequestOptions<T> = {},
  item?: unknown,
): Promise<Result<T>> {
  const settings = settle(client, options, `${CALL_OPTIONS} type ${CONDITION_OPTIONS}`);
  // A client's default says nothing of a file that has a type.
  const isDefault = settings.headers.get("content-type") === client.headers.get("content-type");
  if (isDefault && item instanceof Blob && item.type && formatOf(settings) === "json")
    settings.headers.delete("content-type");
  if (options.type) settings.headers.set("content-type", options.type);
  addConditions(settings.headers, options, isRead(method), item);
  const url = withQuery(target, options.query);
  const { result } = await exchange(method, url, settings, item);

  // A redirect may now lead to another resource, whose tag is the same by chance.
  const earlierUrl = (options.onlyIfChanged as Partial<Result> | undefined)?.url;
  const hasMoved = result.notModified && earlierUrl && result.url !== url && result.url !== earlierUrl;
  return hasMoved ? request(method, target, client, { ...options, onlyIfChanged: false }, item) : result;
}
