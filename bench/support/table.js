/** Prints a Markdown table, ready for the docs: names on the left, figures on the right. */
export function printTable(heading, rows) {
  const widths = heading.map((_, column) => Math.max(4, ...[heading, ...rows].map((row) => row[column].length)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  console.log();
  for (const row of [heading, rule, ...rows]) {
    const cells = row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])));
    console.log(`| ${cells.join(" | ")} |`);
  }
}

export function formatFigure(value) {
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

export function formatSeconds(seconds) {
  if (seconds >= 1e-3) return `${formatFigure(seconds * 1e3)} ms`;
  return seconds >= 1e-6 ? `${formatFigure(seconds * 1e6)} µs` : `${formatFigure(seconds * 1e9)} ns`;
}
