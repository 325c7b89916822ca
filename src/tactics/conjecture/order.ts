// The order that says which side of a conjectured equation is the simpler, so that found lemmas do not undo each other.
import type { Logic } from "../../logic/logic.js";
import { equals, sameHead } from "../../term/equality.js";
import { compareHeads } from "../../term/order.js";
import { subtermsOf } from "../../term/subterms.js";
import { termKey, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";

const [OPERATION, OBSERVER, ACCUMULATOR] = [1, 2, 12];

/** The lexicographic path order. A function ranks above those that it calls. */
export class PathOrder {
  private readonly ranks = new Map<string, number>();

  constructor(private readonly logic: Logic) {}

  exceeds(a: Term, b: Term): boolean {
    if (a.kind === "variable" || b.kind === "variable") return a.kind !== "variable" && occursIn(b, a);
    if (a.args.some((arg) => equals(arg, b) || this.exceeds(arg, b))) return true;
    const order = this.rankOf(termKey(a)) - this.rankOf(termKey(b)) || compareHeads(a, b);
    const i = order === 0 ? a.args.findIndex((arg, j) => !equals(arg, b.args[j])) : -1;
    return (order > 0 || (i >= 0 && this.exceeds(a.args[i], b.args[i]))) && b.args.every((arg) => this.exceeds(a, arg));
  }

  rankOf(key: string): number {
    const { logic, ranks } = this;
    if (!ranks.has(key)) {
      const rank = [...logic.cases.reach([key])].reduce((sum, each) => sum + this.weightOf(each), 0);
      ranks.set(key, rank || (logic.isBuiltIn(key) && !logic.free.has(key) ? OPERATION / 2 : 0));
    }
    return ranks.get(key)!;
  }

  /** A function that gathers its result gives way to plain ones, and those, such as `length`, to operations such as `+`. */
  private weightOf(key: string): number {
    const cases = this.logic.cases.of(key);
    if (cases.length === 0) return 0;
    const gathers = cases.some(({ lhs, rhs }) =>
      subtermsOf([rhs]).some((call) => sameHead(call, lhs) && call.args.some((arg) => !occursIn(arg, lhs))),
    );
    const { parameters = [], result } = this.logic.sorts.signatureFor(key) ?? {};
    const isOperation = parameters.length === 2 && parameters.every((sort) => equals(sort, result!));
    return gathers ? ACCUMULATOR : isOperation ? OPERATION : OBSERVER;
  }
}
