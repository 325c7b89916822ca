import type { Budget } from "../../base/budget.js";
import { runOn } from "../backend.js";
import type { Graph } from "../egraph/graph.js";
import { JsGraph } from "../js/egraph.js";
import type { Backend } from "../kernel.js";
import { withWasmGraph } from "../wasm/egraph.js";

/** Has `work` build an e-graph. What is kept of it is the JS backend's, so that it holds on to no WASM instance's address space. */
export function buildGraph(backend: Backend, budget: Budget, work: (graph: Graph) => void): JsGraph {
  const build = (graph: Graph): Graph => {
    work(graph);
    return graph;
  };
  const built = runOn(
    backend,
    () => withWasmGraph(budget, build),
    () => build(new JsGraph(budget)),
  );
  return new JsGraph(budget, built);
}
