import { Application, type Term } from "./term.js";

/** A map from term objects, by identity, that lasts for one walk. */
export interface Memo<T> {
  get(term: Term): T | undefined;
  set(term: Term, value: T): unknown;
}

/** Keeps each entry's index in the term itself, which on large terms is several times as fast as a Map. */
class SlotMemo<T> implements Memo<T> {
  private readonly keys: Term[] = [];
  private readonly values: T[] = [];
  private readonly others = new Map<Term, T>();

  get(term: Term): T | undefined {
    const slot = Application.slotOf(term);
    if (slot < 0) return this.others.get(term);
    return slot < this.keys.length && this.keys[slot] === term ? this.values[slot] : undefined;
  }

  set(term: Term, value: T): void {
    if (Application.slotOf(term) < 0) return void this.others.set(term, value);
    Application.setSlot(term, this.keys.length);
    this.keys.push(term);
    this.values.push(value);
  }
}

let slotsInUse = false;

/** Lends a Memo. A walk inside another gets a plain Map, since there is one slot in a term. */
export function withMemo<T, Result>(walk: (memo: Memo<T>) => Result): Result {
  if (slotsInUse) return walk(new Map());
  slotsInUse = true;
  try {
    return walk(new SlotMemo());
  } finally {
    slotsInUse = false;
  }
}
