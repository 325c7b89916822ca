// Draws an e-graph: a dashed box for each class, and an arrow from each node to each argument's class.
import { countOf } from "../wording.js";
import { html, svg } from "./dom.js";
import { BOX_HEIGHT, layOut, NODE_HEIGHT } from "./egraph-layout.js";
import { FONT, labelled } from "./tree.js";

const CAPTION =
  "Each dashed box is a class of equal terms, and the arrows lead from a symbol to the classes of its arguments, numbered in order.";

/** A marker is found by an id, which must be the only one of its name in the page. */
let drawn = 0;

function arrowHead(id) {
  const place = { id, markerWidth: 7, markerHeight: 7, refX: 7, refY: 3.5, orient: "auto" };
  return svg("marker", { ...place, markerUnits: "userSpaceOnUse" }, svg("polygon", { points: "0,0 7,3.5 0,7" }));
}

function drawClass({ x, y, width, nodes }) {
  const frame = svg("rect", { x: x - width / 2, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 10 });
  const members = nodes.map((node) => labelled({ ...node, kind: node.args.length > 0 ? "node branch" : "node" }));
  return svg("g", { class: "class" }, frame, members);
}

function drawArrow({ x, y, way, number, path }, head) {
  const place = { x: x - 5, y: y + (way * (BOX_HEIGHT - NODE_HEIGHT)) / 4 };
  const line = svg("path", { d: path, "marker-end": `url(#${head})` });
  return svg("g", { class: "arrow" }, line, number && svg("text", place, `${number}`));
}

export function drawEGraph(classes) {
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });
  const { boxes, arrows, left, width, height } = layOut(classes, (label) => Math.ceil(ruler.measureText(label).width));
  const head = `arrow-head-${++drawn}`;
  const size = `${countOf(classes.flat().length, "node")} in ${countOf(classes.length, "class", "classes")}`;
  const viewBox = `${left} 0 ${width} ${height}`;
  const picture = svg(
    "svg",
    { width, height, viewBox, role: "img", "aria-label": `An e-graph of ${size}`, style: `font: ${FONT}` },
    arrowHead(head),
    boxes.map(drawClass),
    arrows.map((arrow) => drawArrow(arrow, head)),
  );
  const frame = html("div", { tabindex: 0 }, picture);
  // A wide graph scrolls, and its top row may be far from the left.
  const top = boxes.reduce((a, b) => (b.y < a.y ? b : a));
  requestAnimationFrame(() => (frame.scrollLeft = top.x - left - frame.clientWidth / 2));
  return html("figure", { class: "egraph" }, html("figcaption", {}, CAPTION), frame);
}
