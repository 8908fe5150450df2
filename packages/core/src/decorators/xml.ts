import { decorator, withOptionalArgument } from "./define.js";

type XmlMemberDecorator = PropertyDecorator & ((name?: string) => PropertyDecorator);

/** Names the element that an entity of this class is written as. */
export function XmlRootElement(name: string): ClassDecorator {
  return decorator("XmlRootElement", ["class"], { xmlRoot: name });
}

/** Renames a property's element. */
export const XmlElement: XmlMemberDecorator = withOptionalArgument<string, PropertyDecorator>((name) =>
  decorator("XmlElement", ["field"], { xmlMember: { kind: "element", name } }),
);

/** Writes a property as an attribute. */
export const XmlAttribute: XmlMemberDecorator = withOptionalArgument<string, PropertyDecorator>((name) =>
  decorator("XmlAttribute", ["field"], { xmlMember: { kind: "attribute", name } }),
);
