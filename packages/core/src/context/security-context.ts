import { type Principal, SecurityContext } from "../api/security-context.js";
import { Exchange } from "../exchange/exchange.js";

/** Anything but true is no: an asynchronous check would otherwise admit everyone with its promise. */
export function hasRole(authentication: Exchange["authentication"], role: string): boolean {
  return authentication?.isUserInRole(role) === true;
}

/** Reads through to the exchange, since a filter further in may still establish the caller. */
export class ExchangeSecurityContext extends SecurityContext {
  readonly #exchange: Exchange;
  readonly #read: () => Exchange["authentication"];

  constructor(exchange: Exchange, read = (): Exchange["authentication"] => exchange.authentication) {
    super();
    this.#exchange = exchange;
    this.#read = read;
  }

  /** The caller as known now. A filter can wrap this in a new context without the two calling each other for ever. */
  static snapshot(exchange: Exchange): SecurityContext {
    const { authentication } = exchange;
    return new ExchangeSecurityContext(exchange, () => authentication);
  }

  get userPrincipal(): Principal | undefined {
    return this.#read()?.userPrincipal ?? undefined;
  }

  get authenticationScheme(): string | undefined {
    return this.#read()?.authenticationScheme;
  }

  get isSecure(): boolean {
    const { settings, transport } = this.#exchange;
    return settings.baseUri ? settings.baseUri.protocol === "https:" : transport.protocol === "https";
  }

  isUserInRole(role: string): boolean {
    return hasRole(this.#read(), role);
  }
}
