/** A fault with no place in a text: a wrong option, or a file that cannot be read or written. */
export class CommandError extends Error {
  override name = "CommandError";
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** A system error in words, without Node's prefix and the name of the call. */
export function systemReason(error: unknown): string {
  if (errorCode(error) === "EISDIR") return "it is a directory";
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}
