/** A computation that yields another in place of a recursive call, and is sent its result. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs a recursive computation on an explicit stack. `onDepth` may throw, to stop one that goes too deep. */
export function trampoline<T>(root: Recursion<T>, onDepth?: (depth: number) => void): T {
  const stack = [root];
  // A generator ignores the value that starts it.
  let value = undefined as T;
  for (;;) {
    const next = stack[stack.length - 1].next(value);
    if (!next.done) {
      stack.push(next.value);
      onDepth?.(stack.length);
      continue;
    }
    value = next.value;
    stack.pop();
    if (stack.length === 0) return value;
  }
}
