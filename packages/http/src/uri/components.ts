import { HttpSyntaxError, quoted } from "../errors.js";
import { encodeComponent, NOT_IN_HOST, NOT_IN_PATH, NOT_IN_QUERY, NOT_IN_USER_INFO } from "./encode.js";

/** The parts of a URI reference, encoded. In a template, `{0}` marks the place of a variable. */
export interface Components {
  scheme?: string;
  userInfo?: string;
  host?: string;
  port?: string;
  path?: string;
  query?: string;
  fragment?: string;
}

export type Component = keyof Components;

/** In the order in which a URI has them. */
export const COMPONENTS: readonly Component[] = ["scheme", "userInfo", "host", "port", "path", "query", "fragment"];
export const IP_LITERAL = /^\[[\da-f:.]+\]$/i;

const REFERENCE = /^(?:([a-z{][\w+.{}-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const ILLEGAL: Partial<Record<Component, RegExp>> = {
  userInfo: NOT_IN_USER_INFO,
  host: NOT_IN_HOST,
  path: NOT_IN_PATH,
  query: NOT_IN_QUERY,
  fragment: NOT_IN_QUERY,
};

export function splitReference(text: string): Components {
  const [, scheme, authority, path, query, fragment] = REFERENCE.exec(text) as RegExpExecArray;
  const components: Components = { scheme, path: path || undefined, query, fragment };
  if (scheme === undefined && /^[^/]*:\/\//.test(path as string)) {
    throw new HttpSyntaxError(
      `A URI cannot start with ${quoted(text.slice(0, text.indexOf("/") + 2))}, which is no scheme`,
    );
  }
  if (authority === undefined) return components;
  const at = authority.lastIndexOf("@");
  const server = authority.slice(at + 1);
  const colon = server.endsWith("]") ? -1 : server.lastIndexOf(":");
  if (at >= 0) components.userInfo = authority.slice(0, at);
  components.host = colon < 0 ? server : server.slice(0, colon);
  if (colon >= 0) components.port = server.slice(colon + 1) || undefined;
  return components;
}

/** Whether all after the scheme is one piece, as in `mailto:a@b.test`. */
export function isOpaque({ scheme, host, path }: Components): boolean {
  return scheme !== undefined && host === undefined && path !== undefined && !path.startsWith("/");
}

/** Encodes what the component may not hold, and leaves delimiters, valid escapes and variables' marks alone. */
export function encodeLiterals(component: Component, marked: string): string {
  const illegal = ILLEGAL[component];
  if (!illegal || (component === "host" && IP_LITERAL.test(marked))) return marked;
  const pieces = marked.split(/(\{\d+\})/);
  return pieces.map((piece, index) => (index % 2 ? piece : piece.replace(illegal, encodeComponent))).join("");
}

export function joinComponents({ scheme, userInfo, host, port, path = "", query, fragment }: Components): string {
  let text = scheme === undefined ? "" : `${scheme}:`;
  if (host !== undefined || userInfo !== undefined || port !== undefined) {
    text += `//${userInfo === undefined ? "" : `${userInfo}@`}${host ?? ""}${port === undefined ? "" : `:${port}`}`;
    text += path === "" || path.startsWith("/") ? path : `/${path}`;
  } else {
    // A colon in the first segment of a relative path would make it a scheme.
    text += scheme === undefined ? path.replace(/^[^/]*/, (first) => first.replaceAll(":", "%3A")) : path;
  }
  return `${text}${query === undefined ? "" : `?${query}`}${fragment === undefined ? "" : `#${fragment}`}`;
}

/** Refuses what no encoding can mend. */
export function checkComponents({ scheme, userInfo, host, port, path }: Components): void {
  if (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) {
    throw new HttpSyntaxError(`${quoted(scheme)} is not a URI scheme`);
  }
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535)) {
    throw new HttpSyntaxError(`${quoted(port)} is not a port`);
  }
  // Browsers would read the first segment of the path as the host.
  if (!host && (userInfo !== undefined || port !== undefined || (host === "" && /^(?:https?)?$/i.test(scheme ?? "")))) {
    throw new HttpSyntaxError("The URI needs a host");
  }
  if (host === undefined && path?.startsWith("//")) {
    throw new HttpSyntaxError(`The path ${quoted(path)} starts with an empty segment, and would be read as a host`);
  }
}
