import type { Class } from "../support/classes.js";
import { decorator } from "./define.js";

type Single = Class<unknown> | BigIntConstructor;
type MemberType = Single | readonly [Single];
type XmlMemberDecorator = PropertyDecorator & ((name?: string, type?: MemberType) => PropertyDecorator);

function member(decoratorName: string, kind: "element" | "attribute"): XmlMemberDecorator {
  const create = (name?: string, type?: MemberType): PropertyDecorator =>
    decorator(decoratorName, ["field"], { xmlMember: { kind, name, type } });
  const either = (...use: unknown[]): unknown =>
    use[0] === undefined || typeof use[0] === "string"
      ? create(...(use as Parameters<typeof create>))
      : create()(...(use as Parameters<PropertyDecorator>));
  return either as XmlMemberDecorator;
}

/**
 * Names the element that an entity of this class is written as. Without it, that is the class's name with a small first
 * letter, or else `response`. A list's children are named by their class, or `item`.
 */
export function XmlRootElement(name: string): ClassDecorator {
  return decorator("XmlRootElement", ["class"], { xmlRoot: name });
}

/** Renames a property's element. `type` is for what the compiler's metadata leaves out, such as `[Number]`. */
export const XmlElement: XmlMemberDecorator = member("XmlElement", "element");

/** Writes a property as an attribute. */
export const XmlAttribute: XmlMemberDecorator = member("XmlAttribute", "attribute");
