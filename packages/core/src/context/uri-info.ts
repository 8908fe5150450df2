import { encodeUriReference, formDecode, type Pairs, percentDecode } from "guernsey/internal/http";
import { UriBuilder } from "../api/uri-builder.js";
import { type PathSegment, UriInfo } from "../api/uri-info.js";
import { Match } from "../matching/match.js";
import { IncomingRequest } from "../request/incoming.js";
import { matrixOf, segmentsUpTo, withoutMatrix } from "../request/target.js";
import { defineValue } from "../support/collections.js";

/** URLs and builders can be changed, so each is made anew for whoever asks. */
export class RequestUriInfo extends UriInfo {
  readonly #request: IncomingRequest;
  readonly #match: Match;

  constructor(request: IncomingRequest, match: Match) {
    super();
    this.#request = request;
    this.#match = match;
  }

  get baseUri(): URL {
    return this.#request.baseUri;
  }

  get absolutePath(): URL {
    return new URL(this.baseUri.href.slice(0, -1) + this.#request.target.pathWithMatrix);
  }

  get requestUri(): URL {
    const { query } = this.#request.target;
    return new URL(this.absolutePath.href + (query && `?${query}`));
  }

  get baseUriBuilder(): UriBuilder {
    return UriBuilder.fromUri(this.baseUri);
  }

  get absolutePathBuilder(): UriBuilder {
    return UriBuilder.fromUri(this.absolutePath);
  }

  get requestUriBuilder(): UriBuilder {
    return UriBuilder.fromUri(this.requestUri);
  }

  get path(): string {
    return percentDecode(this.#request.target.path.slice(1));
  }

  get pathSegments(): PathSegment[] {
    const segments = this.#request.target.pathWithMatrix.slice(1).split("/");
    return segments.map((segment) => ({
      path: percentDecode(withoutMatrix(segment)),
      matrixParameters: searchParams(matrixOf(segment), percentDecode),
    }));
  }

  get pathParameters(): Record<string, string> {
    const parameters: Record<string, string> = {};
    for (const { template, values } of this.#match.hops) {
      for (const [index, name] of template.names.entries())
        defineValue(parameters, name, percentDecode(values[index] as string));
    }
    return parameters;
  }

  get queryParameters(): URLSearchParams {
    return searchParams(this.#request.query, formDecode);
  }

  get matchedUris(): string[] {
    const hops = this.#match.hops.filter(({ parent, end }) => end !== parent?.end);
    return hops.map((hop) => percentDecode(segmentsUpTo(this.#request.target, hop.end).join("/"))).reverse();
  }

  get matchedResources(): object[] {
    return this.#match.resources.toReversed();
  }

  get matchedResourceTemplate(): string {
    return this.#match.template(this.#request.settings.prefix);
  }

  resolve(uri: string | URL): URL {
    return new URL(encodeUriReference(String(uri)), this.baseUri);
  }

  relativize(uri: string | URL): string {
    const target = this.resolve(uri);
    const here = this.requestUri;
    if (target.origin !== here.origin) return target.href;
    const from = here.pathname.split("/").slice(0, -1);
    const to = target.pathname.split("/");
    let shared = 0;
    while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
    const path = "../".repeat(from.length - shared) + to.slice(shared).join("/");
    // Bare, these would be read as this very document, a scheme, or a path from the root.
    return (/^(?:$|\/|[^/]*:)/.test(path) ? `./${path}` : path) + target.search + target.hash;
  }
}

function searchParams(pairs: Pairs, decode: (text: string) => string): URLSearchParams {
  return new URLSearchParams(pairs.map(([name, value]): [string, string] => [name, decode(value)]));
}
