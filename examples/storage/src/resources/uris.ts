import type { UriInfo } from "guernsey";
import type { ItemKey } from "../store/queries.js";

export function containerUri(uriInfo: UriInfo, name: string): string {
  return uriInfo.baseUriBuilder.segment("containers", name).build();
}

/** Slashes stay slashes, unless that would make an empty, `.` or `..` segment, which clients and proxies rewrite. */
export function itemUri(uriInfo: UriInfo, { container, name }: ItemKey): string {
  const parts = name.split("/");
  const segments = parts.some((part) => /^\.{0,2}$/.test(part)) ? [name] : parts;
  return uriInfo.baseUriBuilder.segment("containers", container, ...segments).build();
}
