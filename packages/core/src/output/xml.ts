import { escapeName, SCHEMA_INSTANCE, xmlProperties } from "../formats/xml-mapping.js";
import { refusal } from "../response/refusal.js";
import { classOf } from "../support/classes.js";
import { elementNameOf, type Warn } from "./xml-names.js";

const NOT_IN_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** The entity as an XML document, without a declaration. */
export function writeXml(entity: unknown, warn: Warn): string {
  return element(rootName(entity, "response", warn), entity, warn);
}

function rootName(entity: unknown, fallback: string, warn: Warn): string {
  if (typeof entity !== "object" || entity === null || Array.isArray(entity) || entity instanceof Date) return fallback;
  return elementNameOf(classOf(entity), warn) ?? fallback;
}

function element(name: string, original: unknown, warn: Warn): string {
  const value = plain(original);
  if (isLeftOut(value)) return "";
  if (typeof value !== "object") return `<${name}>${escapeText(String(value), /[&<>\r]/g)}</${name}>`;
  if (Array.isArray(value))
    return `<${name}>${value.map((item) => listItem(rootName(item, "item", warn), item, warn)).join("")}</${name}>`;

  const properties = xmlProperties(classOf(original as object));
  const members = new Map(Object.entries(value as object));
  // A decorated getter is no own property, yet its author asked for it.
  if (value === original)
    for (const key of properties.keys()) members.set(key, (value as Record<string, unknown>)[key]);
  let attributes = "";
  let content = "";
  for (const [key, member] of members) {
    const property = properties.get(key);
    const memberName = property?.name ?? escapeName(key);
    if (!property?.isAttribute) {
      if (Array.isArray(member)) for (const item of member) content += listItem(memberName, item, warn);
      else content += element(memberName, member, warn);
    } else if (!isLeftOut(plain(member))) {
      attributes += ` ${memberName}="${escapeText(String(plain(member)), /[&<>"\t\n\r]/g)}"`;
    }
  }
  return `<${name}${attributes}>${content}</${name}>`;
}

/** An item that was left out would move those after it. */
function listItem(name: string, item: unknown, warn: Warn): string {
  return element(name, item, warn) || `<${name} xmlns:xsi="${SCHEMA_INSTANCE}" xsi:nil="true"/>`;
}

/** Follows `toJSON`, so that what a class keeps out of its JSON stays out of its XML. */
function plain(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  const { toJSON } = Object(value) as { toJSON?: unknown };
  return typeof toJSON === "function" ? toJSON.call(value) : value;
}

function isLeftOut(value: unknown): boolean {
  return value === null || value === undefined || typeof value === "function" || typeof value === "symbol";
}

function escapeText(text: string, special: RegExp): string {
  const forbidden = NOT_IN_XML.exec(text)?.[0];
  if (forbidden !== undefined) {
    const code = forbidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    throw refusal(
      "not-acceptable",
      `The response holds the character U+${code}, which XML cannot carry. Accept another type, such as JSON.`,
    );
  }
  return text.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
