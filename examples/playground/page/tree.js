// Draws a term as a tree. Each subtree has a band of its own, as wide as its labels need, so none can overlap.
import { countOf } from "../wording.js";
import { html, svg } from "./dom.js";

export const FONT = "13px ui-monospace, Menlo, Consolas, monospace";
const BOX_HEIGHT = 26;
const LEVEL_HEIGHT = 46;
const PADDING = 8;
const GAP = 8;

/** Gives each node its box. Parents come before their children. */
function layOut(nodes) {
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });
  const boxes = nodes.map((node) => ({
    ...node,
    width: Math.max(BOX_HEIGHT, Math.ceil(ruler.measureText(node.label).width) + 2 * PADDING),
    y: GAP / 2 + BOX_HEIGHT / 2 + node.depth * LEVEL_HEIGHT,
    below: 0,
  }));
  for (const box of boxes.toReversed()) {
    box.band = Math.max(box.width + GAP, box.below);
    if (box.parent >= 0) boxes[box.parent].below += box.band;
  }
  for (const box of boxes) {
    const parent = boxes[box.parent] ?? { next: 0 };
    box.x = parent.next + box.band / 2;
    box.next = box.x - box.below / 2;
    parent.next += box.band;
  }
  return boxes;
}

function edge(from, to) {
  const [top, bottom] = [from.y + BOX_HEIGHT / 2, to.y - BOX_HEIGHT / 2];
  const middle = (top + bottom) / 2;
  return svg("path", { d: `M${from.x} ${top}C${from.x} ${middle} ${to.x} ${middle} ${to.x} ${bottom}` });
}

export function labelled({ x, y, width, kind, label }) {
  const frame = svg("rect", { x: x - width / 2, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 8 });
  return svg("g", { class: kind }, frame, svg("text", { x, y }, label));
}

export function drawTree({ title, nodes, size }) {
  const boxes = layOut(nodes);
  const cut = nodes.some(({ kind }) => kind === "more");
  const caption = `${title}: ${cut ? "the top of " : ""}${countOf(size, "node")}`;
  const height = boxes.at(-1).y + BOX_HEIGHT / 2 + GAP / 2;
  const picture = svg(
    "svg",
    { width: boxes[0].band, height, role: "img", "aria-label": caption, style: `font: ${FONT}` },
    boxes.slice(1).map((box) => edge(boxes[box.parent], box)),
    boxes.map(labelled),
  );
  const frame = html("div", { tabindex: 0 }, picture);
  // A wide tree scrolls, and should start at its root.
  requestAnimationFrame(() => (frame.scrollLeft = boxes[0].x - frame.clientWidth / 2));
  return html("figure", { class: "tree" }, html("figcaption", {}, caption), frame);
}
