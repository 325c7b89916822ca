import { describeValue, TermwrightError } from "../base/errors.js";
import { jsKernel } from "./js/kernel.js";
import type { BackendName, Kernel } from "./kernel.js";
import { coreModule, setCoreModule } from "./wasm/instance.js";
import { wasmKernel } from "./wasm/kernel.js";

let wasmProblem: string | null | undefined;

/** Why WASM cannot be used here, or null when it can. */
export function whyNoWasm(): string | null {
  if (wasmProblem === undefined) {
    try {
      coreModule();
      wasmProblem = null;
    } catch (error) {
      wasmProblem = error instanceof Error ? error.message : String(error);
    }
  }
  return wasmProblem;
}

/** Takes the package's termwright.wasm, compiled by the caller, for platforms that will not compile it synchronously. */
export function useWasm(module: object): void {
  if (typeof WebAssembly !== "object" || !(module instanceof WebAssembly.Module)) {
    throw new TermwrightError(`useWasm takes a WebAssembly.Module, not ${describeValue(module)}`);
  }
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "openWorkspace")) {
    throw new TermwrightError("useWasm takes the module termwright/termwright.wasm, and this is another");
  }
  setCoreModule(module);
  wasmProblem = null;
}

export function selectKernel(backend: BackendName | "auto"): Kernel {
  if (backend === "js") return jsKernel;
  if (whyNoWasm() === null) return wasmKernel;
  if (backend === "auto") return jsKernel;
  throw new TermwrightError(`the "wasm" backend cannot run here: ${whyNoWasm()}`);
}
