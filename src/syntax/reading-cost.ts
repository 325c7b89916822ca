// Each node that is read is a JavaScript object, so a text is weighed before it is read.
import type { Limits } from "../base/budget.js";
import { LimitError } from "../base/errors.js";
import { roomInHeap, SURELY_FREE_BYTES } from "../base/heap.js";

/** What a name, a number or a mark costs in the heap, roughly, with its share of the checks that follow reading. */
const TOKEN_BYTES = 90;

function countTokens(text: string): number {
  let count = 0;
  for (let i = 0, wasInWord = false; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isInWord =
      (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code > 127;
    if (code > 32 && !(isInWord && wasInWord)) count++;
    wasInWord = isInWord;
  }
  return count;
}

/** Throws a LimitError if the text's terms would pass the memory limit. A short text is always read. */
export function requireRoomToRead(
  text: string,
  limits?: Pick<Limits, "maxMemoryBytes">,
  tokenBytes = TOKEN_BYTES,
  tokensIn = countTokens,
): void {
  if (text.length * tokenBytes <= SURELY_FREE_BYTES) return;
  const [bytes, limit] = [tokensIn(text) * tokenBytes, limits?.maxMemoryBytes ?? roomInHeap()];
  if (bytes <= SURELY_FREE_BYTES || !(bytes > limit)) return;
  const detail = `reading a text of ${text.length} characters would take about ${Math.ceil(bytes / 2 ** 20)} MiB`;
  throw new LimitError("maxMemoryBytes", limit, [], detail);
}
