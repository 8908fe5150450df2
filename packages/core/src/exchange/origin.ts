import { HttpSyntaxError } from "guernsey/internal/http";
import { withoutMatrix } from "../matching/request-target.js";
import { quote } from "../support/quote.js";
import { Exchange } from "./exchange.js";

const AUTHORITY = /^(?:[\w.~-]+|\[[0-9a-f:.]+\])(?::\d{0,5})?$/i;

export function checkHost(host: string): void {
  if (!AUTHORITY.test(host) || !URL.canParse(`http://${host}`)) {
    throw new HttpSyntaxError(`The Host ${quote(host)} is not a host name with an optional port`);
  }
}

/** Where the application is mounted, with a trailing slash. */
export function baseUriOf({ settings, transport, target }: Exchange): URL {
  if (settings.baseUri) return new URL(settings.baseUri);
  const host = target.authority ?? transport.host;
  const protocol = transport.protocol.toLowerCase();
  checkHost(host);
  if (protocol !== "http" && protocol !== "https") {
    throw new HttpSyntaxError(`The forwarded protocol ${quote(protocol)} is neither http nor https`);
  }
  return new URL(`${protocol}://${host}${withoutMatrix(target.basePath)}/`);
}
