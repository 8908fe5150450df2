// What the listings look like, for the OpenAPI document.

function object(xmlName: string, properties: Record<string, object>): Record<string, unknown> {
  return { type: "object", xml: { name: xmlName }, properties, required: Object.keys(properties) };
}

const entry = { name: { type: "string" }, uri: { type: "string", format: "uri" } };

const item = object("item", {
  ...entry,
  mimeType: { type: "string" },
  size: { type: "integer" },
  digest: { type: "string", description: "The value of the item's ETag." },
  lastModified: { type: "string", format: "date-time" },
});

export const CONTAINERS_SCHEMA = object("containers", {
  containers: { type: "array", items: object("container", entry) },
});

export const CONTAINER_SCHEMA = object("container", { ...entry, items: { type: "array", items: item } });

export const NEXT_PAGE = { Link: 'The next page, as rel="next", if there is one.' };
