import { parseXml, XmlDocumentType, XmlElement, XmlText } from "@rgrove/parse-xml";
import { unescapeName, xmlProperties } from "../../formats/xml-mapping.js";
import { refusal } from "../../response/refusal.js";
import type { Class } from "../../support/classes.js";
import { tooDeep } from "./json.js";
import { recordOfEntries } from "./record.js";

/** The root's content: text stays a string. With `asList`, its child elements are the items. */
export function readXml(text: string, type: unknown, asList: boolean, nestingLimit: number): unknown {
  const contentOf = (element: XmlElement, elementType: unknown, depth: number): unknown => {
    if (depth > nestingLimit) throw tooDeep(nestingLimit);
    const children = childElements(element);
    const attributes = Object.entries(element.attributes).filter(([name]) => !/^xmlns(?::|$)/.test(name));
    const ownText = element.children.map((child) => (child instanceof XmlText ? child.text : "")).join("");
    const isBlank = ownText.trim() === "";
    if (children.length + attributes.length === 0) return depth === 1 && isBlank ? {} : ownText;

    const properties = typeof elementType === "function" ? [...xmlProperties(elementType as Class).values()] : [];
    const propertyFor = (name: string) => properties.find((property) => property.name === name);
    const keyFor = (name: string): string => propertyFor(name)?.key ?? unescapeName(name);
    const record = recordOfEntries([
      ...attributes.map(([name, value]) => [keyFor(name), value] as const),
      ...children.map(
        (child) => [keyFor(child.name), contentOf(child, propertyFor(child.name)?.type, depth + 1)] as const,
      ),
      ...(isBlank ? [] : [["#text", ownText] as const]),
    ]);
    for (const { key, type } of properties) if (type === Array) record[key] = [record[key] ?? []].flat();
    return record;
  };
  const root = parseRoot(text, nestingLimit);
  return asList ? childElements(root).map((child) => contentOf(child, type, 2)) : contentOf(root, type, 1);
}

function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

function parseRoot(text: string, nestingLimit: number): XmlElement {
  const hasDtd = (): Error => refusal("malformed-body", "The XML has a DTD. Send it without <!DOCTYPE>.");
  let document: ReturnType<typeof parseXml>;
  try {
    // The parser would normalise line breaks itself, but in time quadratic in their number.
    document = parseXml(text.trimStart().replace(/\r\n?/g, "\n"), { preserveDocumentType: true });
  } catch (cause) {
    // The parser recurses, so nesting far beyond the limit ends this way.
    if (cause instanceof RangeError) throw tooDeep(nestingLimit);
    if (text.includes("<!DOCTYPE")) throw hasDtd();
    throw refusal(
      "malformed-body",
      `The body is not valid XML: ${(cause as Error).message.split("\n")[0]?.slice(0, 200)}`,
      { cause },
    );
  }
  if (document.children.some((child) => child instanceof XmlDocumentType)) throw hasDtd();
  return document.root as XmlElement;
}
