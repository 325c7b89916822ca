// Decides where each job runs. WASM may turn out to be unusable at any time, since each instance reserves gigabytes of
// address space, and a process may have room for only one.
import { describeValue, TermwrightError } from "../base/errors.js";
import type { Backend, BackendName } from "./kernel.js";
import { hasWorked, knownProblem, NoInstance, probe, setCoreModule } from "./wasm/instance.js";
import { NORMALIZER } from "./wasm/normalizer.generated.js";

/**
 * Why WebAssembly cannot be used here, or null when it can. The "auto" backend then runs in JavaScript.
 *
 * @example
 * if (whyNoWasm() !== null) console.warn(`termwright is slower here: ${whyNoWasm()}`);
 */
export function whyNoWasm(): string | null {
  return probe(NORMALIZER) ?? null;
}

/**
 * Takes the package's termwright.wasm, compiled by the caller, for platforms that will not compile it synchronously.
 *
 * @throws TermwrightError if it is given anything else.
 */
export function useWasm(module: object): void {
  if (typeof WebAssembly !== "object" || !(module instanceof WebAssembly.Module)) {
    throw new TermwrightError(`useWasm takes a WebAssembly.Module, not ${describeValue(module)}`);
  }
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "openWorkspace")) {
    throw new TermwrightError("useWasm takes the module termwright/termwright.wasm, and this is another");
  }
  setCoreModule(module);
}

const unavailable = (problem: string): Error => new TermwrightError(`the "wasm" backend cannot run here: ${problem}`);

/** Where the next job would run. Throws if the caller insists on WASM, and there is none. */
export function backendInUse(backend: Backend): BackendName {
  if (backend === "js") return backend;
  if (backend === "auto") return probe(NORMALIZER) === undefined ? "wasm" : "js";
  if (!hasWorked() && probe(NORMALIZER) !== undefined) throw unavailable(knownProblem()!);
  return backend;
}

/** Runs a job. `inWasm` must make its instance before it does anything that the caller could see. */
export function runOn<T>(backend: Backend, inWasm: () => T, inJs: () => T): T {
  if (backend === "js" || (backend === "auto" && knownProblem() !== undefined)) return inJs();
  try {
    return inWasm();
  } catch (error) {
    if (!(error instanceof NoInstance)) throw error;
    if (backend === "wasm") throw unavailable(error.message);
    return inJs();
  }
}
