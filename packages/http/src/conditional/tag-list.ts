import { trimBlanks } from "../headers/syntax.js";
import { EntityTag } from "./entity-tag.js";

// Not splitHeaderList: in a tag, a backslash escapes nothing.
const MEMBER = /(W\/)?"([!#-~\x80-\xff]*)"[ \t]*(?:,|$)/y;

/** The well-formed members of an If-Match or If-None-Match header, and whether it has others. */
export function readTagList(header: string): { tags: "*" | EntityTag[]; malformed: boolean } {
  if (trimBlanks(header) === "*") return { tags: "*", malformed: false };
  const tags: EntityTag[] = [];
  let malformed = false;
  let index = 0;
  while (index < header.length) {
    if (header[index] === "," || header[index] === " " || header[index] === "\t") {
      index++;
      continue;
    }
    MEMBER.lastIndex = index;
    const match = MEMBER.exec(header);
    if (match) {
      tags.push(new EntityTag(match[2] as string, match[1] !== undefined));
      index = MEMBER.lastIndex;
    } else {
      malformed = true;
      index = header.indexOf(",", index) + 1 || header.length;
    }
  }
  return { tags, malformed };
}

/** An If-Match or If-None-Match header; undefined if it is malformed. An empty header is an empty list. */
export function parseEntityTagList(header: string): "*" | EntityTag[] | undefined {
  const { tags, malformed } = readTagList(header);
  return malformed ? undefined : tags;
}
