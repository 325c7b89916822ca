import { addTo } from "../base/multimap.js";
import { equals } from "./equality.js";
import type { Term } from "./term.js";

/** A map whose keys are terms, compared by `equals`. */
export class TermMap<T> {
  private readonly buckets = new Map<number, [Term, T][]>();

  get(key: Term): T | undefined {
    return this.entry(key)?.[1];
  }

  set(key: Term, value: T): T {
    const entry = this.entry(key);
    if (entry) entry[1] = value;
    else addTo(this.buckets, key.hash, [key, value]);
    return value;
  }

  private entry(key: Term): [Term, T] | undefined {
    return this.buckets.get(key.hash)?.find(([other]) => equals(other, key));
  }
}
