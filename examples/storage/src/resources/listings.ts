import { type UriInfo, XmlElement, XmlRootElement } from "guernsey";
import type { Item } from "../store/queries.js";
import { containerUri, itemUri } from "./uris.js";

interface Entry {
  name: string;
  uri: string;
}

@XmlRootElement("containers")
export class ContainersListing {
  @XmlElement("container") readonly containers: Entry[];

  constructor(uriInfo: UriInfo, containers: { name: string }[]) {
    this.containers = containers.map(({ name }) => ({ name, uri: containerUri(uriInfo, name) }));
  }
}

@XmlRootElement("container")
export class ContainerListing {
  readonly name: string;
  readonly uri: string;
  @XmlElement("item") readonly items: (Entry & Omit<Item, "container">)[];

  constructor(uriInfo: UriInfo, name: string, items: Item[]) {
    this.name = name;
    this.uri = containerUri(uriInfo, name);
    this.items = items.map((item) => {
      const { name, mimeType, size, digest, lastModified } = item;
      return { name, uri: itemUri(uriInfo, item), mimeType, size, digest, lastModified };
    });
  }
}
