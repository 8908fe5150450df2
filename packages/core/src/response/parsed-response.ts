import {
  EntityTag,
  HttpSyntaxError,
  MediaType,
  NewCookie,
  parseHttpDate,
  splitHeaderList,
} from "guernsey/internal/http";
import { HeaderMap, type HeaderRecord } from "./header-map.js";
import { Link } from "./link.js";
import { Status, type StatusInfo } from "./status.js";

/** A response's headers, parsed anew at each use. But for Content-Type, a malformed value counts as absent. */
export abstract class ParsedResponse {
  abstract readonly status: number;
  abstract readonly entity: unknown;
  /** @internal */
  abstract readonly fields: HeaderRecord;

  get statusInfo(): StatusInfo {
    return Status.of(this.status);
  }

  get hasEntity(): boolean {
    return this.entity != null;
  }

  /** The header's lines joined by commas, or undefined if there is none. */
  getHeaderString(name: string): string | undefined {
    return new HeaderMap(this.fields).get(name);
  }

  /** Content-Type. */
  get mediaType(): MediaType | undefined {
    const header = this.getHeaderString("content-type");
    return header === undefined ? undefined : MediaType.parse(header);
  }

  /** Content-Language. */
  get language(): string | undefined {
    return this.getHeaderString("content-language");
  }

  /** Content-Length, if it has been set. The runtime works it out only once the entity is written. */
  get length(): number | undefined {
    return lengthOf(this.getHeaderString("content-length"));
  }

  get date(): Date | undefined {
    return dateOf(this.getHeaderString("date"));
  }

  get lastModified(): Date | undefined {
    return dateOf(this.getHeaderString("last-modified"));
  }

  get entityTag(): EntityTag | undefined {
    return parseLines(this.fields.etag, EntityTag.parse)[0];
  }

  /** Text, since it may be relative until the response is on its way. */
  get location(): string | undefined {
    return this.getHeaderString("location");
  }

  /** Allow. */
  get allowedMethods(): string[] {
    return methodsIn([this.fields.allow ?? []].flat());
  }

  /** The cookies that it sets, by name. Of two with one name, the last counts. */
  get cookies(): ReadonlyMap<string, NewCookie> {
    return new Map(parseLines(this.fields["set-cookie"], NewCookie.parse).map((cookie) => [cookie.name, cookie]));
  }

  get links(): Link[] {
    return parseLines(this.fields.link, Link.parseAll).flat();
  }

  /** The first link that has this relation type, in any letter case. */
  getLink(rel: string): Link | undefined {
    return this.links.find(({ rels }) => rels.some((one) => one.toLowerCase() === rel.toLowerCase()));
  }
}

export function dateOf(header: string | undefined): Date | undefined {
  const time = parseHttpDate(header ?? "");
  return time === undefined ? undefined : new Date(time);
}

export function lengthOf(header: string | undefined): number | undefined {
  return /^\d+$/.test(header?.trim() ?? "") ? Number(header) : undefined;
}

/** Each method of an Allow header once. */
export function methodsIn(lines: readonly string[]): string[] {
  return [...new Set(splitHeaderList(lines.join()))];
}

/** Thrown on, the error would be a 400 that blames the client for a header of ours. */
function parseLines<T>(lines: HeaderRecord[string], parse: (line: string) => T): T[] {
  return [lines ?? []].flat().flatMap((line) => {
    try {
      return [parse(line)];
    } catch (error) {
      if (error instanceof HttpSyntaxError) return [];
      throw error;
    }
  });
}
