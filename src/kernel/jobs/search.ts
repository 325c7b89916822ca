import { runOn } from "../backend.js";
import { JsSearchGraph } from "../js/search.js";
import type { Backend } from "../kernel.js";
import type { GraphHost, SearchGraph } from "../search/graph.js";
import { WasmSearchGraph } from "../wasm/search.js";

/** Use it through SearchSpace. */
export function searchGraphOn(backend: Backend, host: GraphHost): SearchGraph {
  return runOn<SearchGraph>(
    backend,
    () => new WasmSearchGraph(host),
    () => new JsSearchGraph(host),
  );
}
