import { declaredMembers } from "../decorators/inheritance.js";
import type { Class } from "../support/classes.js";
import { getOrCreate } from "../support/collections.js";

export interface XmlProperty {
  readonly key: string;
  readonly name: string;
  readonly isAttribute: boolean;
  /** The decorator's argument, else the compiler's metadata, where there is any. */
  readonly type: unknown;
}

export const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

const mappings = new WeakMap<Class, Map<string, XmlProperty>>();

/** The properties of a class that have `@XmlElement` or `@XmlAttribute`, by key. */
export function xmlProperties(type: Class): Map<string, XmlProperty> {
  return getOrCreate(mappings, type, () => {
    const properties = new Map<string, XmlProperty>();
    for (const [key, { own }] of declaredMembers(type)) {
      if (!own.xmlMember || typeof key !== "string") continue;
      const { name = key, kind, type: named } = own.xmlMember;
      properties.set(key, {
        key,
        name,
        isAttribute: kind === "attribute",
        type: named ?? Reflect.getMetadata("design:type", type.prototype, key),
      });
    }
    return properties;
  });
}

/** Writes any key as an XML name, with the `_xHHHH_` escapes of SQL/XML for what a name cannot hold. */
export function escapeName(key: string): string {
  const escaped = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return key === ""
    ? "_x_"
    : key.replace(
        /^[\d.-]|_(?=x(?:[0-9A-F]{4})?(?:_|[^\w.-]))|[^\w.\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF-]/g,
        escaped,
      );
}

export function unescapeName(name: string): string {
  return name === "_x_"
    ? ""
    : name.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
