// Terms as text and as trees, cut to what a page can show.
const MOST_CHARACTERS = 2000;
const MOST_NODES = 200;
const MOST_LEVELS = 30;
export const LONGEST_LABEL = 24;

export function shorten(text, length = MOST_CHARACTERS) {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

export function textOf(term) {
  const [start] = termwright.printChunks(term);
  return shorten(start);
}

/** A term's text as `[before, inside, after]` the subterm at a position; or in one piece, if it is too long. */
export function marked(term, position) {
  const whole = textOf(term);
  if (whole.endsWith("…")) return [whole];
  let hole = "hole";
  while (whole.includes(hole)) hole += "X";
  const [before, after] = String(termwright.replaceAt(term, position, termwright.apply(hole, []))).split(hole);
  const fits = whole.startsWith(before) && whole.endsWith(after);
  // The tail of `[a, b]` is no stretch of that text, so the list is written `a :: [b]`.
  const inside = fits ? whole.slice(before.length, whole.length - after.length) : termwright.subtermAt(term, position);
  return [before, String(inside), after];
}

/** The top of a term, level by level: each node has a label, a kind, and the index of its parent. */
export function treeOf(root) {
  const nodes = [];
  const queue = [{ term: root, parent: -1, depth: 0 }];
  for (const { term, parent, depth } of queue) {
    if (term === undefined) {
      nodes.push({ label: "…", kind: "more", parent, depth });
      continue;
    }
    const label = shorten(term.args.length > 0 ? term.name : textOf(term), LONGEST_LABEL);
    const index = nodes.push({ label, kind: term.args.length > 0 ? "branch" : term.kind, parent, depth }) - 1;
    const room = depth < MOST_LEVELS ? Math.max(0, MOST_NODES - queue.length) : 0;
    for (const arg of term.args.slice(0, room)) queue.push({ term: arg, parent: index, depth: depth + 1 });
    if (term.args.length > room) queue.push({ parent: index, depth: depth + 1 });
  }
  return { nodes, size: root.size };
}
