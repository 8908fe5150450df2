/** What a variable without a regex matches: Jakarta REST 3.7.3. */
export const DEFAULT_PATTERN = "[^/]+?";

/** Holds only between whole characters, so that no value ends inside `%C3%A9`. */
export const BETWEEN_CHARACTERS = "(?<!%[0-9A-F]?)(?!%[89AB])";

export function escapeLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Inside a longer regex, a pattern's anchors would never hold and its back-references would be off. */
export function embed(pattern: string, groupsBefore: number): string {
  return pattern.replace(/\\(\d+)|\\.|\[(?:\\.|[^\]\\])*\]|(^\^|\$$)/g, (text, reference?: string, anchor?: string) => {
    if (anchor) return "";
    return reference && reference[0] !== "0" ? `\\${Number(reference) + groupsBefore}` : text;
  });
}
