// Which classes hold a value. It folds the built-ins on those, and notices when two different values fall into one class.
import { ARITHMETIC } from "../../algebra/arithmetic.js";
import { LOOKUP, WORD_KEYS } from "../../algebra/words.js";
import { LimitError } from "../../base/errors.js";
import { apart, LOGIC_KEYS, numberOperation } from "../../declarations/builtins.js";
import { Header } from "../../kernel/layout.js";
import type { Logic } from "../../logic/logic.js";
import { termKey, type Term } from "../../term/term.js";
import { compute, reflexivity } from "../shared/fact.js";
import type { Spelling, TermGraph } from "./term-graph.js";

/** What a symbol is to this file. The last three are built in, and say when it is worth asking for a value. */
const enum Role {
  None = 1,
  Value,
  OnAllValues,
  OnSomeValue,
  OnAnything,
}

/** Two spellings in one class, whose terms are known to differ. */
export type Conflict = readonly [Spelling, Spelling];

export class Values {
  private readonly roles: Role[] = [];
  private nodesRead = 1;
  /** The nodes that start with a literal or a free constructor, each with its spelling if it is a value all the way down. */
  private readonly constructed = new Map<number, Spelling | undefined>();
  /** The nodes of built-ins that have not been folded, each with the arguments on which that was last tried. */
  private readonly unfolded = new Map<number, readonly Spelling[] | undefined>();
  private readonly byClass = new Map<number, Spelling>();

  constructor(
    private readonly terms: TermGraph,
    private readonly logic: Logic,
  ) {}

  /** What stands for a class where one term must: its value, or else its oldest term. */
  readonly representative = (node: number): Spelling => {
    const root = this.terms.graph.classOf(node);
    return this.byClass.get(root) ?? this.terms.asMade(root);
  };

  /** Finds each class's value afresh. Congruence should hold. */
  survey(): Conflict | undefined {
    const { terms, constructed, byClass } = this;
    const { graph } = terms;
    for (; this.nodesRead < graph.end; this.nodesRead++) {
      const role = this.roleOf(this.nodesRead);
      if (role !== Role.None) (role === Role.Value ? constructed : this.unfolded).set(this.nodesRead, undefined);
    }
    byClass.clear();
    constructed.forEach(
      (value, node) => value && !byClass.has(graph.classOf(node)) && byClass.set(graph.classOf(node), value),
    );
    const starts = new Map<number, number>();
    for (const node of constructed.keys()) {
      let value = constructed.get(node);
      const root = graph.classOf(node);
      if (!value && !graph.isLive(node) && constructed.delete(node)) continue;
      const args = value ? [] : graph.argsOf(node).map((arg) => byClass.get(graph.classOf(arg))!);
      if (!value && args.every(Boolean)) constructed.set(node, (value = { node, args }));
      if (value && !byClass.has(root)) byClass.set(root, value);
      const other = starts.get(root);
      if (other === undefined) starts.set(root, node);
      else if (this.differ(terms.asMade(other), terms.asMade(node))) return [terms.asMade(other), terms.asMade(node)];
      if (value && this.differ(byClass.get(root)!, value)) return [byClass.get(root)!, value];
    }
    return undefined;
  }

  /** Merges each built-in that has a value with that. Says whether any was. */
  fold(): boolean {
    const { terms, unfolded } = this;
    let changed = false;
    for (const [node, tried] of unfolded) {
      if (!terms.graph.isLive(node) && unfolded.delete(node)) continue;
      const nodes = terms.graph.argsOf(node);
      const valued = nodes.filter((arg) => this.byClass.has(terms.graph.classOf(arg))).length;
      const role = this.roleOf(node);
      if (role === Role.OnAllValues ? valued < nodes.length : role === Role.OnSomeValue && valued === 0) continue;
      const args = nodes.map(this.representative);
      if (tried?.every((arg, i) => arg === args[i])) continue;
      unfolded.set(node, args);
      const left = { node, args };
      const call = terms.termOf(left);
      // `-` and `/` fold by themselves, as their terms are built.
      const value = call.kind === "number" ? call : this.valueOf(call);
      if (value === undefined) continue;
      const right = args.find((arg) => arg.term === value) ?? terms.add(value);
      changed =
        terms.merge({ left, right, fact: () => (value === call ? reflexivity(call) : compute(call, value)) }) ||
        changed;
      unfolded.delete(node);
      // So that a whole expression folds in one pass.
      if (value.args.length === 0 && this.roleOf(right.node) === Role.Value)
        this.byClass.set(terms.graph.classOf(node), right);
    }
    return changed;
  }

  private valueOf(call: Term): Term | undefined {
    const { budget } = this.terms;
    budget.checkTime();
    try {
      return this.logic.compute(call, budget);
    } catch (error) {
      // A call that the host refuses may lie in a branch that is never taken. It stays as it is, as a huge number does.
      if (error instanceof LimitError ? error.limit !== "maxDigits" : this.logic.hostFunctions.size === 0) throw error;
      budget.checkTime();
      return undefined;
    }
  }

  private differ(a: Spelling, b: Spelling): boolean {
    return a !== b && apart(this.terms.termOf(a), this.terms.termOf(b), this.logic.free);
  }

  private roleOf(node: number): Role {
    const header = this.terms.graph.headerOf(node);
    return (this.roles[header >> Header.IdShift] ??=
      header & Header.Value ? Role.Value : this.roleOfSymbol(termKey(this.terms.headOf(node))));
  }

  private roleOfSymbol(key: string): Role {
    if (key === "" || !this.logic.cases.isBuiltIn(key)) return Role.None;
    if (key !== LOOKUP && (ARITHMETIC.has(key) || numberOperation(this.logic.declarations, key) || WORD_KEYS.has(key)))
      return Role.OnAllValues;
    return LOGIC_KEYS.has(key) && key !== "=/2" && key !== "!=/2" ? Role.OnSomeValue : Role.OnAnything;
  }
}
