import { Faults, messageOf } from "../errors/faults.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { PathTemplate } from "../template/path-template.js";

/** Literal text that no request could match as its author meant. */
const MISTAKES: readonly [RegExp, (found: string) => string][] = [
  [/(?<=\/):[A-Za-z_]\w*/, (found) => `Write {${found.slice(1)}} for a variable, not ${found}`],
  [/(?<=\/)\*+(?=\/|$)/, () => "Write {rest: .*} for the rest of the path"],
  [/\?/, () => "Leave the query out, and read it with @QueryParam"],
  [/;/, () => "Leave matrix parameters out, and read them with @MatrixParam"],
  [/\/\.\.?(?=\/|$)/, () => "Leave out the dot segment"],
];

/** Many members have the same template, such as `{id}`. */
const sound = new BoundedCache<PathTemplate>(256);

export function describeTemplate(written: string, where: string, faults: Faults): PathTemplate | undefined {
  const known = sound.get(written);
  if (known) return known;
  const name = `@Path(${JSON.stringify(written)})`;
  try {
    const template = new PathTemplate(written);
    const literals = shapeOf(template).replaceAll("%3F", "?");
    let isSound = true;
    for (const [mistake, remedy] of MISTAKES) {
      const found = mistake.exec(literals)?.[0];
      const isEscaped = found === "?" && /%3F/i.test(written);
      if (!found || isEscaped) continue;
      faults.add("bad-template", where, `${name} holds "${found}"`, remedy(found));
      isSound = false;
    }
    return isSound ? sound.keep(written, template) : template;
  } catch (error) {
    faults.add("bad-template", where, `${name}: ${messageOf(error)}`, "Write variables as {name} or {name: regex}");
    return undefined;
  }
}

/** A template's text with `{}` for each variable. */
export function shapeOf({ parts }: PathTemplate): string {
  return parts.map((part) => (typeof part === "string" ? part : "{}")).join("");
}
