import { HttpHeaders } from "../api/http-headers.js";
import { Request } from "../api/request.js";
import { ResourceInfo } from "../api/resource-info.js";
import { SecurityContext } from "../api/security-context.js";
import { UriInfo } from "../api/uri-info.js";
import { Exchange, type Settings } from "../exchange/exchange.js";
import { ExchangeHeaders } from "./http-headers.js";
import { ExchangeRequest } from "./request.js";
import { ExchangeResourceInfo } from "./resource-info.js";
import { ExchangeSecurityContext } from "./security-context.js";
import { ExchangeUriInfo } from "./uri-info.js";

export function builtInContexts(): Settings["contexts"] {
  return new Map<unknown, (exchange: Exchange) => unknown>([
    [Request, (exchange) => new ExchangeRequest(exchange)],
    [UriInfo, (exchange) => new ExchangeUriInfo(exchange)],
    [HttpHeaders, (exchange) => new ExchangeHeaders(exchange)],
    [SecurityContext, (exchange) => new ExchangeSecurityContext(exchange)],
    [ResourceInfo, (exchange) => new ExchangeResourceInfo(exchange)],
    [AbortSignal, (exchange) => exchange.once(disconnectSignal)],
  ]);
}

function disconnectSignal({ transport }: Exchange): AbortSignal {
  const controller = new AbortController();
  transport.onClose((abandoned) => {
    if (abandoned) controller.abort(new DOMException("The client has gone", "AbortError"));
  });
  return controller.signal;
}
