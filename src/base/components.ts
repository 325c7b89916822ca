/** The strongly connected components of a graph, found as they are asked for by Gabow's path-based search. */
export class Components<Node> {
  private readonly found = new Map<Node, ReadonlySet<Node>>();

  constructor(private readonly successors: (node: Node) => Iterable<Node>) {}

  /** The nodes that this one reaches and that reach it, itself among them. They all get the same set. */
  of(start: Node): ReadonlySet<Node> {
    const open: Node[] = [];
    const places = new Map<Node, number>();
    /** Where each component that may still grow starts in `open`. */
    const starts: number[] = [];
    const path: [Node, Iterator<Node>][] = [];
    const enter = (node: Node): void => {
      starts.push(open.length);
      places.set(node, open.push(node) - 1);
      path.push([node, this.successors(node)[Symbol.iterator]()]);
    };
    if (!this.found.has(start)) enter(start);
    for (let top; (top = path.at(-1));) {
      const [node, rest] = top;
      const next = rest.next();
      if (next.done) {
        path.pop();
        if (starts.at(-1) !== places.get(node)) continue;
        const component = new Set(open.splice(starts.pop()!));
        for (const member of component) this.found.set(member, component);
      } else if (!this.found.has(next.value)) {
        if (!places.has(next.value)) enter(next.value);
        else while (starts.at(-1)! > places.get(next.value)!) starts.pop();
      }
    }
    return this.found.get(start)!;
  }
}
