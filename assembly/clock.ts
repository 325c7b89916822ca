import { checkTime } from "./host";

/** About a millisecond's work, in words of memory read or written. */
const WORDS_PER_LOOK: i32 = 1 << 18;

let wordsLeft: i32 = WORDS_PER_LOOK;

/** Counts work that cannot stop between slices, and now and then looks at the clock, which may end the call. */
@inline export function tick(words: i32): void {
  wordsLeft -= words;
  if (wordsLeft < 0) {
    wordsLeft = WORDS_PER_LOOK;
    checkTime();
  }
}

/** As memory.copy, for regions so large that the time could run out on the way. */
export function copyInTime(to: u32, from: u32, bytes: u32): void {
  for (let done: u32 = 0; done < bytes;) {
    const part = min<u32>(bytes - done, WORDS_PER_LOOK << 2);
    const offset = to < from ? done : bytes - done - part;
    memory.copy(to + offset, from + offset, part);
    tick(part >> 2);
    done += part;
  }
}
