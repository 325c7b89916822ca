// What the core asks of JavaScript: see HostImports in src/kernel/wasm/instance.ts.

/** Never returns. */
export declare function outOfMemory(): void;
export declare function applyInHost(builtin: u32, args: u32): u32;
