/** A bar or a line break would end the cell. */
const inCell = (text: string | number): string => String(text).replaceAll("|", "\\|").replaceAll("\n", " ");

export function markdownTable(header: readonly string[], rows: readonly (string | number)[][]): string {
  return [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map(inCell).join(" | ")} |`)
    .join("\n");
}
