import { isSchema } from "../../decorators/value-types.js";
import { xmlProperties } from "../../formats/xml-mapping.js";
import { ANY, type Choice, choice, type Kind, listOf, type Shape } from "../../schema/shape.js";
import { type Class, classOf, lineage } from "../../support/classes.js";
import { blankInstanceOf } from "./instances.js";

const KINDS = new Map<unknown, Kind>([
  [String, "string"],
  [Number, "number"],
  [BigInt, "bigint"],
  [Boolean, "boolean"],
  [Date, "date"],
  [Buffer, "bytes"],
  [Uint8Array, "bytes"],
]);

const shapes = new WeakMap<Class, Shape>();

/**
 * What a class shows of its properties: the types that its XML decorators carry, else those of its initial values.
 * It makes an instance to see these, so it is not for start-up.
 */
export function shapeOfClass(type: Class): Shape {
  const known = shapes.get(type);
  if (known) return known;
  const initial = blankInstanceOf(type);
  const properties = xmlProperties(type);
  const lists = [...properties.values()].filter(({ type }) => type === Array || Array.isArray(type));
  const object: Choice = choice("object", { type, rest: ANY, required: lists.map(({ key }) => key) });
  // It is known before its properties are, as they may refer back to it.
  shapes.set(type, [object]);
  for (const key of new Set([...Object.keys(initial), ...settersOf(type), ...properties.keys()])) {
    const declared = properties.get(key)?.type;
    const shown = Object.hasOwn(initial, key) ? typeOfValue(initial[key]) : undefined;
    const isVague = declared === undefined || declared === Object || (declared === Array && Array.isArray(shown));
    object.members.set(key, shapeOfType(isVague ? shown : declared, properties.has(key)));
  }
  return shapes.get(type) as Shape;
}

function settersOf(type: Class): string[] {
  const members = lineage(type).flatMap(({ prototype }) => Object.entries(Object.getOwnPropertyDescriptors(prototype)));
  return members.filter(([, { set }]) => set).map(([key]) => key);
}

function typeOfValue(value: unknown): unknown {
  if (Array.isArray(value)) return [typeOfValue(value[0])];
  return value === undefined || value === null ? undefined : classOf(Object(value));
}

/** Only a decorator shows that another class is data, and not a service, say, which must not be made here. */
function shapeOfType(type: unknown, isDecorated: boolean): Shape {
  if (type === Array) return listOf(ANY);
  if (Array.isArray(type)) return listOf(shapeOfType(type[0], isDecorated));
  const kind = KINDS.get(type);
  if (kind) return [choice(kind)];
  if (!isDecorated || typeof type !== "function" || "fromString" in type || isSchema(type)) return ANY;
  // The platform's own classes, such as Map and URL, are not made of properties.
  return (globalThis as Record<string, unknown>)[type.name] === type ? ANY : shapeOfClass(type as Class);
}
