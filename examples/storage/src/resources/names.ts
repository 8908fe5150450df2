import { BadRequestException } from "guernsey";

/** Control characters, and what else XML 1.0 or UTF-8 cannot express. */
const UNSTORABLE = /[\p{Control}\p{Surrogate}\uFFFE\uFFFF]/u;

// Both names together have to fit in one entry of a PostgreSQL index.
export const containerName = (text: string): string => checkName("A container's name", text, 255);
export const itemName = (text: string): string => checkName("An item's name", text, 1024);
export const cursorName = (text: string): string => checkName('The query parameter "after"', text, 1024);

/** Bounded, since at worst a search costs the text's length times the item's. */
export const searchText = (text = ""): string => checkLength('The query parameter "search"', text, 256);

function checkName(what: string, text: string, maxBytes: number): string {
  const code = UNSTORABLE.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  if (code) throw new BadRequestException(`${what} cannot hold the character U+${code}.`);
  return checkLength(what, text, maxBytes);
}

function checkLength(what: string, text: string, maxBytes: number): string {
  const bytes = Buffer.byteLength(text);
  if (bytes > maxBytes) throw new BadRequestException(`${what} may be ${maxBytes} bytes of UTF-8, not ${bytes}.`);
  return text;
}
