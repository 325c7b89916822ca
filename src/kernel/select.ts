import { TermwrightError } from "../term/errors.js";
import { jsKernel } from "./js/kernel.js";
import type { BackendName, Kernel } from "./kernel.js";
import { coreModule } from "./wasm/instance.js";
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

export function selectKernel(backend: BackendName | "auto"): Kernel {
  if (backend === "js") return jsKernel;
  if (whyNoWasm() === null) return wasmKernel;
  if (backend === "auto") return jsKernel;
  throw new TermwrightError(`the "wasm" backend cannot run here: ${whyNoWasm()}`);
}
