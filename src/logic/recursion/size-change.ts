// The size-change principle (Lee, Jones and Ben-Amram). The checker trusts this file.
//
// Each symbol has some measures that cannot fall for ever. A call's graph has an arc from a measure of the caller to
// one of the callee where the second is no greater. Graphs compose along a chain of calls. No chain is endless if, in
// every composed graph that leads back to its own symbol and equals its own square, some measure falls to itself.
import type { Budget } from "../../base/budget.js";
import { addTo } from "../../base/multimap.js";

export type Arc = readonly [from: number, to: number, falls: boolean];

export interface Graph {
  readonly caller: string;
  readonly callee: string;
  readonly arcs: readonly Arc[];
}

/** There may be exponentially many. Beyond this, nothing is shown. */
const MAX_GRAPHS = 5000;

function compose(first: Graph, second: Graph): Graph {
  const arcs = new Map<string, Arc>();
  for (const [from, middle, fell] of first.arcs) {
    for (const [start, to, falls] of second.arcs)
      if (start === middle && !arcs.get(`${from} ${to}`)?.[2]) arcs.set(`${from} ${to}`, [from, to, fell || falls]);
  }
  return { caller: first.caller, callee: second.callee, arcs: [...arcs.values()] };
}

const textOf = ({ caller, callee, arcs }: Graph): string => JSON.stringify([caller, callee, arcs.map(String).sort()]);

/** Whether every chain of these calls ends. A graph has at most one arc between two measures. */
export function allChainsEnd(calls: readonly Graph[], budget: Budget): boolean {
  const closure = new Map(calls.map((graph) => [textOf(graph), graph]));
  const byCaller = new Map<string, Graph[]>();
  for (const graph of closure.values()) addTo(byCaller, graph.caller, graph);
  for (const [text, graph] of closure) {
    budget.checkTime();
    const repeats = graph.caller === graph.callee && textOf(compose(graph, graph)) === text;
    if (closure.size > MAX_GRAPHS || (repeats && !graph.arcs.some(([from, to, falls]) => from === to && falls)))
      return false;
    for (const next of byCaller.get(graph.callee) ?? []) {
      const longer = compose(graph, next);
      closure.set(textOf(longer), longer);
    }
  }
  return true;
}
