import type { Place } from "../base/errors.js";

/** Something that loads, and is probably not what was meant. */
export interface Warning extends Place {
  /** Which kind it is. Programs may rely on this, and not on the message. */
  readonly code: string;
  /** What is wrong, and what to write. */
  readonly message: string;
}
