// Places an e-graph's boxes and arrows. Dagre has no arrows from part of a box, so it is given the classes alone.
import { Graph, layout } from "@dagrejs/dagre";

export const NODE_HEIGHT = 26;
export const BOX_HEIGHT = 54;
const PADDING = 10;
const GAP = 8;
/** Along a node, the room for an arrow and its number. */
const PORT_WIDTH = 22;
/** Along a box, the room for an arrow's head. */
const HEAD_WIDTH = 10;
const LOOP_DEPTH = 18;
const [UP, DOWN] = [-1, 1];

function boxOf(members, measure) {
  const nodes = members.map(({ label, args }) => {
    const width = Math.max(NODE_HEIGHT, measure(label) + 2 * GAP, args.length * PORT_WIDTH);
    return { label, args, width };
  });
  const width = nodes.reduce((sum, node) => sum + node.width + GAP, 2 * PADDING - GAP);
  return { nodes, width, height: BOX_HEIGHT, taken: { [UP]: [], [DOWN]: [] } };
}

/** Nodes stand in the order of what they point to, so that fewer arrows cross. */
function placeNodes(box, boxes) {
  const pull = ({ args }) => (args.length > 0 ? args.reduce((sum, to) => sum + boxes[to].x, 0) / args.length : box.x);
  let left = box.x - box.width / 2 + PADDING;
  for (const node of box.nodes.sort((a, b) => pull(a) - pull(b))) {
    Object.assign(node, { x: left + node.width / 2, y: box.y });
    left += node.width + GAP;
  }
}

/** An arrow leaves its node on the side that faces its class. */
function startsOf(box, from, boxes) {
  return box.nodes.flatMap(({ x, width, args }) =>
    args.map((to, i) => {
      const start = { x: x + width * ((i + 0.5) / args.length - 0.5), way: boxes[to].y < box.y ? UP : DOWN };
      box.taken[start.way].push(start.x);
      return { ...start, y: box.y + (start.way * NODE_HEIGHT) / 2, from, to, number: args.length > 1 && i + 1 };
    }),
  );
}

/** The free place on a box's side that is nearest to `x`. On a full side, arrows share the middle. */
function landing(box, side, x) {
  const free = [];
  for (let place = box.x - box.width / 2 + GAP; place <= box.x + box.width / 2 - GAP; place++)
    if (box.taken[side].every((other) => Math.abs(other - place) >= HEAD_WIDTH)) free.push(place);
  const [nearest = box.x] = free.sort((a, b) => Math.abs(a - x) - Math.abs(b - x));
  box.taken[side].push(nearest);
  return nearest;
}

function loopPath({ x, y }, box) {
  const end = landing(box, DOWN, x + 1);
  const edge = box.y + BOX_HEIGHT / 2;
  return `M${x} ${y}V${edge + GAP}C${x} ${edge + LOOP_DEPTH} ${end} ${edge + LOOP_DEPTH} ${end} ${edge + GAP}V${edge}`;
}

/** It goes straight through each row of boxes, by a lane that is kept clear, and bends only between rows. */
function arrowPath({ x, y, way }, source, target, lanes) {
  const end = { x: landing(target, -way, lanes.at(-1)?.x ?? x), y: target.y };
  const reach = way * (BOX_HEIGHT / 2 + GAP);
  const bends = [...lanes, end].map((to, i) => {
    const from = lanes[i - 1] ?? { x, y: source.y };
    const middle = (from.y + to.y) / 2;
    return `V${from.y + reach}C${from.x} ${middle} ${to.x} ${middle} ${to.x} ${to.y - reach}`;
  });
  return `M${x} ${y}${bends.join("")}V${target.y - (way * BOX_HEIGHT) / 2}`;
}

/** `measure` gives a label's width. Boxes and nodes are placed by their centres. */
export function layOut(classes, measure) {
  const boxes = classes.map((members) => boxOf(members, measure));
  const graph = new Graph().setGraph({ nodesep: 24, edgesep: 14, ranksep: 64, marginx: GAP, marginy: LOOP_DEPTH });
  boxes.forEach((box, i) => graph.setNode(`${i}`, box));
  classes.forEach((members, from) => {
    // Dagre tends to put later arrows to the left, and first arguments belong there.
    for (const to of members.flatMap(({ args }) => args).reverse())
      if (to !== from) graph.setEdge(`${from}`, `${to}`, {});
  });
  layout(graph);
  for (const box of boxes) placeNodes(box, boxes);

  const rows = new Set(boxes.map(({ y }) => y));
  const starts = boxes.flatMap((box, from) => startsOf(box, from, boxes));
  const arrows = starts.map((start) => {
    const { from, to } = start;
    if (from === to) return { ...start, path: loopPath(start, boxes[from]) };
    const lanes = graph
      .edge(`${from}`, `${to}`)
      .points.slice(1, -1)
      .filter(({ y }) => rows.has(y));
    return { ...start, path: arrowPath(start, boxes[from], boxes[to], lanes) };
  });
  // Dagre's own width leaves out a lane that passes beside all the boxes.
  const xs = [
    ...boxes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]),
    ...graph.edges().flatMap((edge) => graph.edge(edge).points.map(({ x }) => x)),
  ];
  const left = Math.min(...xs) - GAP;
  return { boxes, arrows, left, width: Math.max(...xs) + GAP - left, height: graph.graph().height };
}
