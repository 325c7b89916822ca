import { Application, type Term } from "./term.js";

/** A map from term objects, by identity, that lasts for one walk. */
export interface Memo<T> {
  get(term: Term): T | undefined;
  set(term: Term, value: T): unknown;
}

/** Keeps each entry's index in the term itself, which on large terms is several times as fast as a Map. */
class SlotMemo<T> implements Memo<T> {
  count = 0;
  private readonly keys: (Term | undefined)[] = [];
  private readonly values: (T | undefined)[] = [];
  private others: Map<Term, T> | undefined = undefined;

  get(term: Term): T | undefined {
    const slot = Application.slotOf(term);
    if (slot < 0) return this.others?.get(term);
    return slot < this.count && this.keys[slot] === term ? this.values[slot] : undefined;
  }

  set(term: Term, value: T): void {
    if (!Application.setSlot(term, this.count)) return void (this.others ??= new Map()).set(term, value);
    this.keys[this.count] = term;
    this.values[this.count++] = value;
  }

  clear(): void {
    this.keys.fill(undefined, 0, this.count);
    this.values.fill(undefined, 0, this.count);
    this.others = undefined;
    this.count = 0;
  }
}

/** Growing its arrays would be much of a middling walk's time, so a memo of up to this many entries is used again. */
const KEPT_ENTRIES = 1 << 12;
let spare: SlotMemo<unknown> | undefined;
let slotsInUse = false;

/** Lends a Memo. A walk inside another gets a plain Map, since there is one slot in a term. */
export function withMemo<T, Result>(walk: (memo: Memo<T>) => Result): Result {
  if (slotsInUse) return walk(new Map());
  slotsInUse = true;
  const memo = spare ?? new SlotMemo();
  try {
    return walk(memo as Memo<T>);
  } finally {
    slotsInUse = false;
    spare = memo.count <= KEPT_ENTRIES ? memo : undefined;
    spare?.clear();
  }
}
