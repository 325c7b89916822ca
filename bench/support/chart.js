// Draws the REC results as a dot plot: a row for each benchmark, and time on a logarithmic axis.
const COLOURS = ["#e69f00", "#56b4e9", "#0072b2", "#009e73", "#444444"];
const [LEFT, TOP, PLOT_WIDTH, ROW_HEIGHT] = [130, 50, 600, 26];

const escape = (text) => text.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, anchor, text) => `<text x="${x}" y="${y}" text-anchor="${anchor}">${escape(text)}</text>`;
const rule = (x1, y1, x2, y2) => `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="#ddd"/>`;

/** Each column has a shape as well as a colour: a polygon with ever more corners. */
function marker(x, y, column) {
  const corners = [3, 4, 5, 6, 20][column % COLOURS.length];
  const corner = (_, i) => {
    const angle = (2 * Math.PI * i) / corners;
    return `${(x + 6 * Math.sin(angle)).toFixed(1)},${(y - 6 * Math.cos(angle)).toFixed(1)}`;
  };
  return `<polygon points="${Array.from({ length: corners }, corner).join(" ")}" fill="${COLOURS[column % COLOURS.length]}" opacity="0.85"/>`;
}

export function drawChart(columns, rows) {
  const times = rows.flatMap(({ outcomes }) => columns.flatMap((name) => outcomes[name].seconds ?? []));
  const low = Math.floor(Math.log10(Math.min(...times)));
  const high = Math.max(low + 1, Math.log10(Math.max(...times)) + 0.1);
  const xOf = (seconds) => Math.round(LEFT + ((Math.log10(seconds) - low) / (high - low)) * PLOT_WIDTH);
  const bottom = TOP + rows.length * ROW_HEIGHT;
  const parts = columns.flatMap((name, i) => [
    marker(LEFT + 120 * i, 20, i),
    label(LEFT + 120 * i + 12, 24, "start", name),
  ]);
  for (let power = low; power <= high; power++) {
    for (const seconds of [1, 3]
      .map((digit) => Number(`${digit}e${power}`))
      .filter((tick) => Math.log10(tick) <= high)) {
      parts.push(
        rule(xOf(seconds), TOP - 12, xOf(seconds), bottom - 12),
        label(xOf(seconds), bottom + 4, "middle", `${seconds} s`),
      );
    }
  }
  rows.forEach(({ benchmark, outcomes }, row) => {
    const y = TOP + row * ROW_HEIGHT;
    parts.push(label(LEFT - 12, y + 4, "end", benchmark), rule(LEFT, y, LEFT + PLOT_WIDTH, y));
    columns.forEach((name, i) => outcomes[name].seconds && parts.push(marker(xOf(outcomes[name].seconds), y, i)));
  });
  const size = `width="${LEFT + PLOT_WIDTH + 20}" height="${bottom + 16}"`;
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">`;
  return [open, `<rect ${size} fill="white"/>`, ...parts, "</svg>\n"].join("\n");
}
