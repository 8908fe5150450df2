/** Lines of cells, padded into columns. A line's last cell may run over the columns that follow. */
export function columns(rows: readonly (readonly string[])[]): string {
  const lines = rows.map((row) => row.slice(0, row.findLastIndex(Boolean) + 1));
  const widths: number[] = [];
  for (const line of lines) {
    for (const [index, cell] of line.slice(0, -1).entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  }
  const pad = (cell: string, index: number): string => cell.padEnd(widths[index] ? widths[index] + 2 : 0);
  return lines.map((line) => `${line.map(pad).join("").trimEnd()}\n`).join("");
}
