// Turns a closure with no contradiction into values. Nothing here is trusted: evaluation confirms them or not.
import type { Claim } from "../../logic/claim.js";
import { ANY, isAny, meet, NOTHING } from "../../sorts/sort.js";
import { MAX_GAP, Values } from "../../logic/faults/values.js";
import { Bank } from "../../term/bank.js";
import type { Sort } from "../../declarations/declarations.js";
import { addTo } from "../../base/multimap.js";
import { TermMap } from "../../term/term-map.js";
import { isApplication, termKey, withArgs, type Term } from "../../term/term.js";
import { mayCollapse } from "../shared/collapse.js";
import { confirmCounterexample, isOpenSymbol } from "../shared/counterexample.js";
import type { Disequation } from "../shared/tableau.js";
import type { Context, Refuted } from "../shared/tactic.js";
import { rootOf, type Closure, type Node } from "./closure.js";

/** A sort's values, smallest first: those drawn so far, and the rest. */
interface Supply {
  readonly drawn: Term[];
  readonly rest: Iterator<Term, undefined>;
}

function* valuesOf(values: Values, sort: Sort): Generator<Term, undefined> {
  for (let size = 1, last = 0; size - last <= MAX_GAP; size++) {
    for (const value of values.ofSize(sort, size)) {
      last = size;
      yield value;
    }
  }
}

/** Every map and set here is by a class's root. */
class Model {
  private readonly sorts = new Map<Node, Sort>();
  private readonly values = new Map<Node, Term>();
  /** The classes whose values should differ from each other. The rest may all share the smallest. */
  private readonly distinct = new Set<Node>();
  private readonly rivals = new Map<Node, Node[]>();
  private readonly taken = new Set<Term>();
  private readonly supplies = new TermMap<Supply>();
  private readonly bank = new Bank();
  private readonly source: Values;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    private readonly closure: Closure,
  ) {
    this.source = new Values(context.logic.datatypes);
  }

  refute(disequations: readonly Disequation[]): Refuted | undefined {
    for (const { lhs, rhs } of disequations) {
      const sides = [lhs, rhs].map((side) => rootOf(this.closure.add(side)));
      sides.forEach((side, i) => {
        this.distinct.add(side);
        addTo(this.rivals, side, sides[1 - i]);
      });
    }
    const classes = this.closure.classes();
    if (!Array.isArray(classes)) return undefined;
    this.gatherDemands(classes);
    const open = classes.filter(({ value }) => !value);
    if (open.some((root) => isAny(this.sortOf(root))) && mayCollapse(this.context)) return undefined;
    for (const root of classes) if (root.value?.args.length === 0) this.assign(root, root.value.term, true);
    return open.every((root) => this.choose(root)) ? this.confirm() : undefined;
  }

  private sortOf(root: Node): Sort {
    return this.sorts.get(root) ?? ANY;
  }

  private gatherDemands(classes: readonly Node[]): void {
    const { logic } = this.context;
    const narrow = (node: Node, sort: Sort): void => {
      const root = rootOf(node);
      if (!logic.bare && sort !== NOTHING) this.sorts.set(root, meet(this.sortOf(root), sort) ?? this.sortOf(root));
    };
    for (const node of this.closure.nodes) {
      if (node.value === node) continue;
      narrow(node, this.claim.sorts.sortOf(node.term));
      if (!logic.free.has(termKey(node.term))) for (const arg of node.args) this.distinct.add(rootOf(arg));
    }
    for (const root of [...classes].reverse()) {
      const { value } = root;
      if (!value?.args.length) continue;
      const fields = logic.datatypes
        .constructorsOf(this.sortOf(root))
        ?.find(({ name, fields }) => isApplication(value.term, name, fields.length))?.fields;
      value.args.forEach((arg, i) => {
        if (fields) narrow(arg, fields[i]);
        if (this.distinct.has(root)) this.distinct.add(rootOf(arg));
      });
    }
  }

  /** Gives a class with no constructor a value. In an infinite sort, only finitely many can collide. */
  private choose(root: Node): boolean {
    const sort = this.sortOf(root);
    const { drawn, rest } =
      this.supplies.get(sort) ?? this.supplies.set(sort, { drawn: [], rest: valuesOf(this.source, sort) });
    if (drawn.length > 0 && !this.distinct.has(root)) return this.assign(root, drawn[0], true);
    for (let value; (value = rest.next().value);) {
      drawn.push(this.bank.intern(value));
      if (this.assign(root, value, false)) return true;
    }
    const avoided = new Set(this.rivals.get(root)?.map((rival) => this.values.get(rival)));
    const spare = drawn.find((value) => !avoided.has(value));
    return spare !== undefined && this.assign(root, spare, true);
  }

  /** Also builds each constructor term that now has all its arguments. Unless forced, a collision undoes it all. */
  private assign(start: Node, startValue: Term, force: boolean): boolean {
    const { values, taken } = this;
    const claimed: Term[] = [];
    const assigned = [start];
    values.set(start, this.bank.intern(startValue));
    for (const root of assigned) {
      this.context.budget.checkTime();
      const value = values.get(root)!;
      if (this.distinct.has(root)) {
        if (taken.has(value) && !force) {
          for (const node of assigned) values.delete(node);
          for (const term of claimed) taken.delete(term);
          return false;
        }
        taken.add(value);
        claimed.push(value);
      }
      for (const use of root.uses) {
        const parent = rootOf(use);
        if (parent.value !== use || values.has(parent) || !use.args.every((arg) => values.has(rootOf(arg)))) continue;
        values.set(parent, this.onValues(use));
        assigned.push(parent);
      }
    }
    return true;
  }

  private onValues({ term, args }: Node): Term {
    return this.bank.intern(
      withArgs(
        term,
        args.map((arg) => this.values.get(rootOf(arg))!),
      ),
    );
  }

  private confirm(): Refuted | undefined {
    const { claim, context } = this;
    const named = new Map<string, Term>();
    const table = new Map<Term, Term>();
    for (const node of this.closure.nodes) {
      const value = this.values.get(rootOf(node))!;
      if (node.term.kind === "variable") named.set(node.term.name, value);
      const call = isOpenSymbol(context.logic, node.term) && this.onValues(node);
      if (call && call.kind === "application" && !table.has(call)) table.set(call, value);
    }
    // The branch says nothing of the other variables, so any value will do.
    for (const { name, sort = ANY } of claim.universals) {
      const [value] = named.has(name) ? [] : this.source.smallest(sort, 1);
      if (value) named.set(name, value);
    }
    return confirmCounterexample(claim, context, named, [...table]);
  }
}

/** A confirmed counterexample to the claim, if the classes give one. */
export function refuteByClasses(
  claim: Claim,
  context: Context,
  closure: Closure,
  disequations: readonly Disequation[],
): Refuted | undefined {
  return new Model(claim, context, closure).refute(disequations);
}
