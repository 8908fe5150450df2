import {
  COMPONENTS,
  type Component,
  type Components,
  checkComponents,
  encodeLiterals,
  isOpaque,
  joinComponents,
  splitReference,
} from "./components.js";
import { formDecode, percentDecode } from "./decode.js";
import { encodeComponent } from "./encode.js";
import { refuseDotSegments } from "./path.js";
import { encodeValue, isRecord, type Kept, textOf, type UriValue } from "./values.js";
import { Variables } from "./variables.js";

type Values = Record<string, UriValue | undefined>;

interface FillOptions {
  /** Lets a value in the path stand for several segments. All else in it is still encoded. */
  readonly keepSlashes?: boolean;
}

const ORIGIN = /^[a-z{][\w+.{}-]*:\/\/[^/;?#]*/i;

/**
 * Builds URIs from templates, encoding each value exactly once. Methods change the builder and return it; `null`
 * removes a component. Text from outside belongs in `segment`, in a parameter's value or in a variable's value.
 *
 * @example
 * UriBuilder.fromPath("/books/{title}").queryParam("q", "50% off").build("A/B"); // /books/A%2FB?q=50%25+off
 */
export class UriBuilder {
  #components: Components = {};
  #variables = new Variables();
  /** Whether `uri` gave an opaque URI. A scheme beside a relative path, set one by one, may yet get a host. */
  #isOpaque = false;

  /** Starts from a URI template, or from a `URL`, which is never taken for a template. */
  static fromUri<T extends UriBuilder>(this: new () => T, uri: string | URL): T {
    return new this().uri(uri);
  }

  /** Starts from a path template, which may begin with a scheme and a host. */
  static fromPath<T extends UriBuilder>(this: new () => T, template: string): T {
    const variables = new Variables();
    const marked = variables.markTemplate(template);
    const origin = ORIGIN.exec(marked)?.[0];
    if (!origin) return new this().path(template);
    return new this().uri(variables.unmark(origin)).path(variables.unmark(marked.slice(origin.length)));
  }

  /** A builder of the same class and state that changes on its own. */
  clone(): this {
    const copy = new (this.constructor as new () => this)();
    copy.#components = { ...this.#components };
    copy.#variables = new Variables(this.#variables);
    copy.#isOpaque = this.#isOpaque;
    return copy;
  }

  /** Replaces the components that the given template or `URL` has. An opaque part, as in `urn:a`, mixes with no other. */
  uri(uri: string | URL): this {
    const marked =
      typeof uri === "string" ? this.#variables.markTemplate(uri) : uri.href.replace(/[{}]/g, encodeComponent);
    const given = splitReference(marked);
    if (isOpaque(given) || (this.#isOpaque && given.host !== undefined && isOpaque(this.#components))) {
      this.#components = { scheme: this.#components.scheme, fragment: this.#components.fragment };
      this.#isOpaque = isOpaque(given);
    }
    for (const component of COMPONENTS) {
      const text = given[component];
      if (text !== undefined) this.#components[component] = encodeLiterals(component, text);
    }
    return this;
  }

  scheme(scheme: string | null): this {
    return this.#set("scheme", scheme);
  }

  userInfo(userInfo: string | null): this {
    return this.#set("userInfo", userInfo);
  }

  /** An IPv6 address may come with or without its brackets. */
  host(host: string | null): this {
    return this.#set("host", host !== null && /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(host) ? `[${host}]` : host);
  }

  /** As in JAX-RS, -1 also removes the port. */
  port(port: number | null): this {
    return this.#set("port", port === null || port === -1 ? null : String(port));
  }

  /** Appends a template, with one slash between it and the path so far. Its own slashes stay. */
  path(template: string): this {
    const added = this.#encodeTemplate("path", template);
    const path = this.#components.path;
    if (added) this.#components.path = path ? `${path.replace(/\/$/, "")}/${added.replace(/^\//, "")}` : added;
    return this;
  }

  replacePath(template: string | null): this {
    return this.#set("path", template);
  }

  /** Appends each value as one segment. It is data: slashes, percent signs and braces are all encoded. */
  segment(...segments: UriValue[]): this {
    if (segments.length === 0) return this;
    const added = segments.map((segment) => encodeValue("path", textOf(segment, "segment"))).join("/");
    refuseDotSegments(added);
    const path = this.#components.path;
    this.#components.path = path ? `${path.replace(/\/$/, "")}/${added}` : added;
    return this;
  }

  /** Adds a parameter to the last segment, once for each value. Values are treated as `queryParam` treats them. */
  matrixParam(name: string, ...values: UriValue[]): this {
    this.#components.path = [this.#components.path ?? "", ...this.#pairs("path", name, values)].join(";");
    return this;
  }

  /** Removes a parameter from the last segment, and adds the given values, if any. */
  replaceMatrixParam(name: string, ...values: UriValue[]): this {
    const [path, ...pairs] = this.#splitMatrix();
    this.#components.path = [path, ...pairs.filter((pair) => !isNamed(pair, name, percentDecode))].join(";");
    return this.matrixParam(name, ...values);
  }

  /** Replaces all parameters of the last segment with a template such as `a=1;b={b}`. */
  replaceMatrix(template: string | null): this {
    const matrix = this.#encodeTemplate("path", template ?? "").replace(/^;/, "");
    this.#components.path = this.#splitMatrix()[0] + (matrix && `;${matrix.replaceAll("/", "%2F")}`);
    return this;
  }

  /** Adds a parameter once for each value. A value is data, but exactly `{name}` is a variable if it gets a value. */
  queryParam(name: string, ...values: UriValue[]): this {
    const pairs = [this.#components.query, ...this.#pairs("query", name, values)];
    this.#components.query = pairs.filter(Boolean).join("&") || undefined;
    return this;
  }

  /** Removes a parameter, and adds the given values, if any. */
  replaceQueryParam(name: string, ...values: UriValue[]): this {
    const pairs = this.#components.query?.split("&");
    this.#components.query = pairs?.filter((pair) => !isNamed(pair, name, formDecode)).join("&");
    return this.queryParam(name, ...values);
  }

  replaceQuery(template: string | null): this {
    return this.#set("query", template || null);
  }

  fragment(template: string | null): this {
    return this.#set("fragment", template);
  }

  /** Fills one variable, as `build` would, and leaves the others. */
  resolveTemplate(name: string, value: UriValue, options?: FillOptions): this {
    return this.resolveTemplates({ [name]: value }, options);
  }

  /** Fills the named variables, as `build` would, and leaves the others. */
  resolveTemplates(values: Values, options?: FillOptions): this {
    this.#components = this.#variables.fill(
      this.#components,
      ({ name }) => (Object.hasOwn(values, name) ? textOf(values[name], name) : undefined),
      keptBy(options),
    );
    return this;
  }

  /** The URI, with values by name or in the order of the variables' first use. Regexes are not checked. */
  build(values: Values, options?: FillOptions): string;
  build(...values: UriValue[]): string;
  build(...values: (UriValue | undefined)[]): string {
    const [first, options] = values;
    if (isRecord(first) && values.length === 2) return this.#build([first], keptBy(options as FillOptions));
    return this.#build(values as UriValue[], undefined);
  }

  /** Like `build`, for values that are encoded already: valid escapes stay, and so do slashes in the path. */
  buildFromEncoded(values: Values): string;
  buildFromEncoded(...values: UriValue[]): string;
  buildFromEncoded(...values: UriValue[]): string {
    return this.#build(values, "escapes");
  }

  /** The template as it stands, with its unfilled variables. */
  toTemplate(): string {
    return this.#variables.unmark(joinComponents(this.#components));
  }

  #build(given: UriValue[], kept: Kept): string {
    const [first] = given;
    const values =
      given.length === 1 && isRecord(first) ? first : this.#variables.assign(joinComponents(this.#components), given);
    const filled = this.#variables.fill(
      this.#components,
      ({ name, optional }) => {
        const value = Object.hasOwn(values, name) ? values[name] : undefined;
        return optional && value === undefined ? `{${name}}` : textOf(value, name);
      },
      kept,
    );
    checkComponents(filled);
    return joinComponents(filled);
  }

  #set(component: Component, template: string | null): this {
    this.#components[component] = template === null ? undefined : this.#encodeTemplate(component, template);
    return this;
  }

  #encodeTemplate(component: Component, template: string): string {
    return encodeLiterals(component, this.#variables.markTemplate(template));
  }

  #pairs(component: Component, name: string, values: UriValue[]): string[] {
    const encodedName = encodeValue(component, name);
    return values.map((value) => `${encodedName}=${this.#variables.markValue(component, textOf(value, name))}`);
  }

  /** The path up to the parameters of its last segment, then each of those. */
  #splitMatrix(): [path: string, ...pairs: string[]] {
    const path = this.#components.path ?? "";
    const start = path.indexOf(";", path.lastIndexOf("/") + 1);
    return start < 0 ? [path] : [path.slice(0, start), ...path.slice(start + 1).split(";")];
  }
}

function keptBy(options: FillOptions | undefined): Kept {
  return options?.keepSlashes ? "slashes" : undefined;
}

function isNamed(pair: string, name: string, decode: (text: string) => string): boolean {
  try {
    return decode(pair.split("=", 1)[0] as string) === name;
  } catch {
    // A name that is not UTF-8 equals no text.
    return false;
  }
}
