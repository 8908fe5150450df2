import { splitHeaderList } from "../headers/syntax.js";

/** Positions of the first and the last byte, both included. */
export interface ByteRange {
  start: number;
  end: number;
}

const UNIT = /^[ \t]*bytes[ \t]*=/i;
const RANGE = /^(\d*)-(\d*)$/;

/**
 * The parts of `size` bytes that a Range header asks for, in the order asked, merged where they overlap or touch.
 * `ignore` means that the whole representation is to be sent. `maxRanges` counts the ranges as sent.
 */
export function selectRanges(
  header: string,
  size: number,
  maxRanges: number,
): ByteRange[] | "ignore" | "unsatisfiable" | "too-many" {
  const members = UNIT.test(header) ? splitHeaderList(header.slice(header.indexOf("=") + 1)) : [];
  if (members.length === 0) return "ignore";
  const ranges: ByteRange[] = [];
  for (const member of members) {
    const [, first, last] = RANGE.exec(member) ?? [];
    if (first) {
      const start = Number(first);
      const end = last ? Number(last) : Number.POSITIVE_INFINITY;
      if (end < start) return "ignore";
      if (start < size) ranges.push({ start, end: Math.min(end, size - 1) });
    } else if (!last) {
      return "ignore";
    } else if (Number(last) > 0) {
      // The end of an empty representation is satisfiable, but no Content-Range can describe it.
      if (size === 0) return "ignore";
      ranges.push({ start: Math.max(size - Number(last), 0), end: size - 1 });
    }
  }
  if (members.length > maxRanges) return "too-many";
  return ranges.length === 0 ? "unsatisfiable" : merge(ranges);
}

function merge(ranges: ByteRange[]): ByteRange[] {
  const merged: (ByteRange & { order: number })[] = [];
  for (const range of ranges.map((each, order) => ({ ...each, order })).sort((a, b) => a.start - b.start)) {
    const previous = merged.at(-1);
    if (previous && range.start <= previous.end + 1) {
      previous.end = Math.max(previous.end, range.end);
      previous.order = Math.min(previous.order, range.order);
    } else {
      merged.push(range);
    }
  }
  return merged.sort((a, b) => a.order - b.order).map(({ start, end }) => ({ start, end }));
}
