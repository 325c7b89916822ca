import { instantiateSync } from "@assemblyscript/loader";
import type { Budget } from "../../base/budget.js";
import { bytesOf } from "./embedding.js";

/** What assembly/ imports from its host. A job supplies those that it can reach. */
export interface HostImports {
  /** Memory would pass the budget. It must throw. */
  outOfMemory?(): never;
  /** A number would pass MAX_DIGITS. It must throw. */
  numberTooLarge?(): never;
  /** Applies a host symbol to the handles at `args`. Gives a handle, or 0 when it does not apply. */
  callHost?(builtin: number, args: number, arity: number): number;
  /** Orders two symbols by their headers. */
  compareInHost?(a: number, b: number): number;
  /** It must throw if the time is up. */
  checkTime?(): void;
  /** Applies a Builtin to the numbers whose handles are at `args`. Gives a header, or 0 when it does not apply. */
  applyInHost?(builtin: number, args: number): number;
  /** What a move of search makes of a node, or 0. */
  moveInHost?(move: number, node: number): number;
}

/** WASM is missing or forbidden, or there is no address space for one more instance. */
export class NoInstance extends Error {}

const NO_ADDRESS_SPACE =
  "there is no room for a WASM instance, which reserves up to 10 GB of address space; `ulimit -v` may forbid that";

/** By the text of each part of the core. */
const modules = new Map<string, WebAssembly.Module>();
/** The whole core, if the caller has supplied it. */
let supplied: WebAssembly.Module | undefined;
let problem: string | undefined;
let instances = 0;

/** Why an instance could not be made, the last time that was tried. */
export const knownProblem = (): string | undefined => problem;
export const hasWorked = (): boolean => instances > 0;

/** As `knownProblem`, but it tries to make an instance if nothing has yet. */
export function probe(part: string): string | undefined {
  try {
    if (instances === 0 && problem === undefined) instantiate(part);
  } catch (error) {
    if (!(error instanceof NoInstance)) throw error;
  }
  return problem;
}

export function setCoreModule(module: WebAssembly.Module): void {
  supplied = module;
  problem = undefined;
}

function unreachable(): never {
  throw new Error("the core called a host function that this job does not have");
}

type Core<Exports> = Exports & { readonly memory: WebAssembly.Memory };

/** Makes an instance of a part of the core for one job, which has the memory above the static data to itself. */
export function instantiate<Exports>(part: string, host: HostImports = {}): Core<Exports> {
  const imports = {
    host: {
      outOfMemory: unreachable,
      checkTime: unreachable,
      numberTooLarge: unreachable,
      compareInHost: unreachable,
      callHost: unreachable,
      applyInHost: unreachable,
      moveInHost: unreachable,
      ...host,
    },
  };
  let compiled = supplied ?? modules.get(part);
  try {
    if (!compiled) modules.set(part, (compiled = new WebAssembly.Module(bytesOf(part))));
    // The loader's own wrappers are slow, and read pointers above 2 GiB as negative.
    const core = instantiateSync(compiled, imports).instance.exports as Core<Exports>;
    instances++;
    problem = undefined;
    return core;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    problem = compiled && error instanceof RangeError ? `${NO_ADDRESS_SPACE} (${message})` : message;
    throw new NoInstance(problem);
  }
}

/** WASM memory never shrinks, so an instance that has grown past this is dropped after its job. */
export const KEPT_BYTES = 32 * 2 ** 20;

/** For a job that sets all its state afresh each time, so that its instance is fit to keep even after an error. */
export class KeptInstance<Exports> {
  /** Empty during a job, since `onProgress` may start another. */
  private idle: { readonly core: Core<Exports>; readonly job: { budget: Budget } } | undefined;

  constructor(private readonly part: string) {}

  run<T>(budget: Budget, work: (core: Core<Exports>) => T): T {
    const job = this.idle?.job ?? { budget };
    job.budget = budget;
    const core = this.idle?.core ?? instantiateFor<Exports>(this.part, job);
    this.idle = undefined;
    try {
      return work(core);
    } finally {
      if (core.memory.buffer.byteLength <= KEPT_BYTES) this.idle = { core, job };
    }
  }
}

function instantiateFor<Exports>(part: string, job: { readonly budget: Budget }): Core<Exports> {
  return instantiate<Exports>(part, {
    outOfMemory: () => {
      throw job.budget.error("maxMemoryBytes");
    },
    checkTime: () => job.budget.checkTime(),
  });
}
