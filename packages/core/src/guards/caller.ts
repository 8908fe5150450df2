import { type Authentication, type Principal, SecurityContext } from "../api/security-context.js";
import { IncomingRequest } from "../request/incoming.js";

/** `@Context SecurityContext`. `read` gives what a filter has established, if any has. */
export class Caller extends SecurityContext {
  readonly #request: IncomingRequest;
  readonly #read: () => Authentication | undefined;

  constructor(request: IncomingRequest, read: () => Authentication | undefined) {
    super();
    this.#request = request;
    this.#read = read;
  }

  get userPrincipal(): Principal | undefined {
    return this.#read()?.userPrincipal ?? undefined;
  }

  get authenticationScheme(): string | undefined {
    return this.#read()?.authenticationScheme;
  }

  get isSecure(): boolean {
    const { settings, transport } = this.#request;
    return settings.baseUri ? settings.baseUri.protocol === "https:" : transport.protocol === "https";
  }

  /** Anything but true is no: an asynchronous check would otherwise admit everyone with its promise. */
  isUserInRole(role: string): boolean {
    return this.#read()?.isUserInRole(role) === true;
  }
}
