// An e-graph, cut to what a page can show.
import { LONGEST_LABEL, shorten } from "./terms.js";

/** The library bounds the nodes, but one node can have any number of arguments. */
const MOST_ARROWS = 240;

/** The classes, each as its nodes' labels and arguments; or nothing, if they are too much to draw. */
export function drawable(classes) {
  if (!classes || classes.flat().reduce((sum, { args }) => sum + args.length, 0) > MOST_ARROWS) return undefined;
  return classes.map((nodes) => nodes.map(({ name, args }) => ({ label: shorten(name, LONGEST_LABEL), args })));
}
