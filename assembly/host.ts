// What the core asks of JavaScript: see HostImports in src/kernel/wasm/instance.ts.

/** Never returns. */
export declare function outOfMemory(): void;
/** Never returns. */
export declare function numberTooLarge(): void;
export declare function compareInHost(a: u32, b: u32): i32;
/** Ends the call if its time is up: for long work that cannot stop between slices. */
export declare function checkTime(): void;
export declare function applyInHost(builtin: u32, args: u32): u32;
export declare function moveInHost(move: i32, node: u32): u32;
export declare function callHost(builtin: u32, args: u32, arity: u32): u32;
