// Normal forms of formulas. Whatever is not `true`, `false`, `not`, `and`, `or` or `=>` is an atom.
import { Budget, type Limits } from "../base/budget.js";
import { TermMap } from "../term/term-map.js";
import { apply, FALSE, isApplication, termKey, TRUE, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { toTerm, type TermLike } from "./terms.js";

const CONNECTIVES = new Set(["true/0", "false/0", "not/1", "and/2", "or/2", "=>/2"]);
const LITERAL_BYTES = 100;

type Signed = readonly [positive: Term, negative: Term];

function connect(name: "and" | "or", a: Term, b: Term): Term {
  const [neutral, absorbing] = name === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  if (a === absorbing || b === absorbing) return absorbing;
  return a === neutral ? b : b === neutral ? a : apply(name, [a, b]);
}

function negationNormalForm(formula: Term, budget: Budget): Term {
  const combine = (term: Term, [p, q]: Signed[]): Signed => {
    budget.spend(1);
    if (budget.steps % 1024 === 0) budget.checkTime();
    const key = termKey(term);
    if (term.args.length === 0) return key === "true/0" ? [TRUE, FALSE] : [FALSE, TRUE];
    if (key === "not/1") return [p[1], p[0]];
    if (key === "and/2") return [connect("and", p[0], q[0]), connect("or", p[1], q[1])];
    const [holds, fails] = key === "or/2" ? p : [p[1], p[0]];
    return [connect("or", holds, q[0]), connect("and", fails, q[1])];
  };
  return foldTerm<Signed>(formula, combine, (term) =>
    CONNECTIVES.has(termKey(term)) ? undefined : [term, apply("not", [term])],
  )[0];
}

/** An equivalent formula of `and` and `or`, with `not` on atoms alone. */
export function toNnf(formula: TermLike, limits?: Limits): Term {
  return negationNormalForm(toTerm(formula), new Budget(limits));
}

/** The operands of a nest of one connective, from left to right, a shared one once. */
function operandsOf(name: string, root: Term): Term[] {
  const operands: Term[] = [];
  const seen = new Set<Term>();
  const pending = [root];
  for (let term; (term = pending.pop());) {
    if (seen.size === seen.add(term).size) continue;
    if (isApplication(term, name, 2)) pending.push(term.args[1], term.args[0]);
    else operands.push(term);
  }
  return operands;
}

/** Literals in rising order: twice an atom's number, and one more for its negation. */
type Clause = readonly number[];

/** An equivalent conjunction of disjunctions of literals. It has no new atoms, so it may be exponentially larger. */
export function toCnf(formula: TermLike, limits?: Limits): Term {
  const budget = new Budget(limits);
  const root = negationNormalForm(toTerm(formula), budget);
  if (root === TRUE || root === FALSE) return root;
  const literals: Term[] = [];
  const numbers = new TermMap<number>();
  const numberOf = (atom: Term): number =>
    numbers.get(atom) ?? numbers.set(atom, literals.push(atom, apply("not", [atom])) - 2);

  let bytes = 0;
  const collect = (into: Map<string, Clause>, members: readonly number[]): void => {
    budget.spend(1);
    budget.checkTime();
    budget.requireHeap((bytes += LITERAL_BYTES * (members.length + 1)));
    const distinct = new Set(members);
    if (members.some((literal) => distinct.has(literal ^ 1))) return;
    const clause = [...distinct].sort((a, b) => a - b);
    into.set(clause.join(), clause);
  };
  const conjoin = (parts: readonly Clause[][]): Clause[] => {
    const all = new Map<string, Clause>();
    for (const part of parts) for (const clause of part) collect(all, clause);
    return [...all.values()];
  };
  const disjoin = (parts: readonly Clause[][]): Clause[] => {
    let product = conjoin([[parts.flatMap((part) => (part.length === 1 ? part[0] : []))]]);
    for (const part of parts.filter(({ length }) => length !== 1)) {
      const next = new Map<string, Clause>();
      for (const left of product) for (const right of part) collect(next, left.concat(right));
      product = [...next.values()];
    }
    return product;
  };

  const done = new Map<Term, Clause[]>();
  const pending = [root];
  for (let term; (term = pending.at(-1));) {
    budget.checkTime();
    const name = ["and", "or"].find((connective) => isApplication(term!, connective, 2));
    const operands = name && !done.has(term) ? operandsOf(name, term) : [];
    const waiting = operands.filter((operand) => !done.has(operand));
    for (let i = waiting.length - 1; i >= 0; i--) pending.push(waiting[i]);
    if (waiting.length > 0) continue;
    pending.pop();
    if (done.has(term)) continue;
    if (name) done.set(term, (name === "and" ? conjoin : disjoin)(operands.map((operand) => done.get(operand)!)));
    else done.set(term, [[isApplication(term, "not", 1) ? numberOf(term.args[0]) + 1 : numberOf(term)]]);
  }
  const disjunction = (clause: Clause): Term => clause.reduce((all, own) => connect("or", all, literals[own]), FALSE);
  return done.get(root)!.reduce((all, clause) => connect("and", all, disjunction(clause)), TRUE);
}
