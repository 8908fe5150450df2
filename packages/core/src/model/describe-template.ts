import { Faults, messageOf } from "../errors/faults.js";
import { PathTemplate } from "../template/path-template.js";

/** Literal text that no request could match as its author meant. */
const MISTAKES: readonly [RegExp, (found: string) => string][] = [
  [/(?<=\/):[A-Za-z_]\w*/, (found) => `Write {${found.slice(1)}} for a variable, not ${found}`],
  [/(?<=\/)\*+(?=\/|$)/, () => "Write {rest: .*} for the rest of the path"],
  [/\?/, () => "Leave the query out, and read it with @QueryParam"],
  [/;/, () => "Leave matrix parameters out, and read them with @MatrixParam"],
  [/\/\.\.?(?=\/|$)/, () => "Leave out the dot segment"],
];

export function describeTemplate(written: string, where: string, faults: Faults): PathTemplate | undefined {
  const name = `@Path(${JSON.stringify(written)})`;
  try {
    const template = new PathTemplate(written);
    const literals = shapeOf(template);
    for (const [mistake, remedy] of MISTAKES) {
      const found = mistake.exec(literals.replaceAll("%3F", "?"))?.[0];
      const isEscaped = found === "?" && /%3F/i.test(written);
      if (found && !isEscaped) faults.add("bad-template", where, `${name} holds "${found}"`, remedy(found));
    }
    return template;
  } catch (error) {
    faults.add("bad-template", where, `${name}: ${messageOf(error)}`, "Write variables as {name} or {name: regex}");
    return undefined;
  }
}

/** A template's text with `{}` for each variable. */
export function shapeOf({ parts }: PathTemplate): string {
  return parts.map((part) => (typeof part === "string" ? part : "{}")).join("");
}
