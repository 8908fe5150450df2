import { parseXml, XmlElement, XmlText } from "@rgrove/parse-xml";
import { SCHEMA_INSTANCE } from "../../formats/xml-mapping.js";
import { refusal } from "../../response/refusal.js";
import { choicesOf, isOnly, type Shape, takes } from "../../schema/shape.js";
import { Reading } from "../reading/reading.js";
import { Element } from "../reading/sent.js";
import { childrenOf, readItems, readText } from "../reading/text.js";

/** The root's content. A list's items are the root's children. */
export function readXml(text: string, shape: Shape, reading: Reading): unknown {
  // XML Schema writes a boolean so as well.
  reading.takesBinary = true;
  const root = elementOf(parseRoot(text, reading), 1, reading);
  if (root && isOnly(shape, "list")) return readItems(childrenOf(root), choicesOf(shape, "list"), reading);
  const value = readText([root], shape, reading);
  return typeof value === "string" && value.trim() === "" && takes(shape, "any") ? {} : value;
}

function elementOf(node: XmlElement, depth: number, reading: Reading): Element | null {
  if (depth > reading.limits.nesting) throw reading.tooDeep();
  const attributes = Object.entries(node.attributes).filter(([name]) => !/^xmlns(?::|$)/.test(name));
  const nil = attributes.find(([name]) => isNil(name, node));
  if (nil && /^\s*(?:true|1)\s*$/.test(nil[1])) return null;
  const children = node.children
    .filter((child) => child instanceof XmlElement)
    .map((child) => [child.name, elementOf(child, depth + 1, reading)] as const);
  const text = node.children.map((child) => (child instanceof XmlText ? child.text : "")).join("");
  const others = attributes.filter((attribute) => attribute !== nil);
  return new Element(node.name, others, children, text);
}

function isNil(attribute: string, node: XmlElement): boolean {
  if (!attribute.endsWith(":nil")) return false;
  const prefix = attribute.slice(0, -4);
  for (let scope: unknown = node; scope instanceof XmlElement; scope = scope.parent) {
    const namespace = scope.attributes[`xmlns:${prefix}`];
    if (namespace !== undefined) return namespace === SCHEMA_INSTANCE;
  }
  return prefix === "xsi";
}

function parseRoot(text: string, reading: Reading): XmlElement {
  if (hasDtd(text)) throw refusal("malformed-body", "The XML has a DTD. Send it without <!DOCTYPE>.");
  try {
    // The parser would normalise line breaks itself, but in time quadratic in their number.
    return parseXml(text.trimStart().replace(/\r\n?/g, "\n")).root as XmlElement;
  } catch (cause) {
    // The parser recurses, so nesting far beyond the limit ends this way.
    if (cause instanceof RangeError) throw reading.tooDeep();
    throw reading.refusal(`is not valid XML: ${(cause as Error).message.split("\n")[0]?.slice(0, 200)}`, cause);
  }
}

/** A DTD can only stand before the root, after comments and processing instructions. */
function hasDtd(text: string): boolean {
  const prolog = /\s+|<\?.*?\?>|<!--.*?-->/sy;
  let end = 0;
  while (prolog.test(text)) end = prolog.lastIndex;
  return text.startsWith("<!DOCTYPE", end);
}
