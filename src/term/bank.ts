import { sameHead } from "./equality.js";
import { withArgs, type Term } from "./term.js";
import { foldTerm } from "./walk.js";

/** Keeps one object for each term, so that `===` compares them. */
export class Bank {
  private readonly buckets = new Map<number, Term[]>();
  /** For each object that has been interned, the bank's own. */
  private readonly own = new Map<Term, Term>();

  /** `rename` may replace leaves on the way in. It must leave its own results alone. */
  constructor(private readonly rename?: (leaf: Term) => Term) {}

  intern(root: Term): Term {
    const shallow = (term: Term, args: Term[]): Term => {
      const node = args.length === 0 && this.rename ? this.rename(term) : withArgs(term, args);
      const bucket = this.buckets.get(node.hash);
      const isSame = (other: Term): boolean =>
        sameHead(other, node) && other.args.every((arg, i) => arg === node.args[i]);
      const found = bucket?.find(isSame);
      if (found === undefined && bucket?.push(node) === undefined) this.buckets.set(node.hash, [node]);
      this.own.set(found ?? node, found ?? node).set(term, found ?? node);
      return found ?? node;
    };
    return this.own.get(root) ?? foldTerm<Term>(root, shallow, (term) => this.own.get(term));
  }
}
