// How much of the engine's heap one call may fill. Running out of heap ends the process, and no program can catch that.
import { LimitError } from "./errors.js";

/** The rest is for the call's input and result, for garbage, and for the host's own data. */
const SHARE = 1 / 3;
/** What V8 sets aside for new objects. It is part of the limit that V8 reports, but nothing stays there. */
const YOUNG_BYTES = 48 * 2 ** 20;
/** Any engine has this much to spare. Asking for the real figure takes milliseconds, so small calls never do. */
export const SURELY_FREE_BYTES = 4 * 2 ** 20;

interface Host {
  readonly process?: Partial<Pick<NodeJS.Process, "env" | "execArgv" | "versions" | "getBuiltinModule">>;
  readonly performance?: { readonly memory?: { readonly jsHeapSizeLimit: number } };
}

function heapLimit({ process, performance }: Host): number {
  // Bun's heap has no fixed size, and the figure that it reports is made up.
  if (process?.versions?.bun) return Infinity;
  const reported = process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit;
  if (reported) return reported - YOUNG_BYTES;
  // Before Node 20.16, only the flag shows.
  const flags = [process?.env?.NODE_OPTIONS, ...(process?.execArgv ?? [])].join(" ");
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return megabytes ? Number(megabytes) * 2 ** 20 : (performance?.memory?.jsHeapSizeLimit ?? Infinity);
}

let room: number | undefined;

/** In bytes. Infinite where the engine does not say how large its heap is. */
export function roomInHeap(): number {
  return (room ??= Math.max(SURELY_FREE_BYTES, Math.floor(SHARE * heapLimit(globalThis as Host))));
}

/** For work that comes before a call, and frees most of what it takes. It may have twice a call's share. */
export function requireRoomToPrepare(bytes: number, what: string): void {
  if (bytes > SURELY_FREE_BYTES && bytes > 2 * roomInHeap())
    throw new LimitError("maxMemoryBytes", 2 * roomInHeap(), [], `the JavaScript heap is too small to ${what}`);
}
