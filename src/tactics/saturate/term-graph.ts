// An e-graph seen as terms. It keeps the reason for each merger, so that explain.ts can prove any equality in it.
import type { Budget } from "../../base/budget.js";
import type { Graph } from "../../kernel/egraph/graph.js";
import { Reason } from "../../kernel/egraph/layout.js";
import type { CompiledRule } from "../../kernel/egraph/rule.js";
import { Symbols } from "../../kernel/codec/symbols.js";
import type { Substitution } from "../../term/substitution.js";
import type { Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import type { Fact } from "../shared/fact.js";

/**
 * One of the terms that a node's class holds: the node's symbol, applied to spellings from its arguments' classes.
 * With no `args`, it is the very term that the node was made as.
 */
export interface Spelling {
  readonly node: number;
  readonly args?: readonly Spelling[];
  /** Set once it has been asked for. */
  term?: Term;
}

/** Why two classes were merged: the terms of these spellings are equal. */
export interface Equation {
  readonly left: Spelling;
  readonly right: Spelling;
  fact(): Fact;
}

/** A rule that the kernel applies by itself. */
export interface KernelRule extends CompiledRule {
  instance(bindings: Substitution): Fact;
}

/** What a Term costs in the JavaScript heap, roughly, with its place in a table. */
const TERM_BYTES = 250;

export class TermGraph {
  readonly symbols: Symbols;
  /** By the number that the kernel knows them by. */
  readonly rules = new Map<number, KernelRule>();
  private readonly equations: Equation[] = [];
  private readonly made = new Map<number, Spelling>();
  private termCount = 0;

  constructor(
    public graph: Graph,
    public budget: Budget,
    freeConstructors: ReadonlySet<string>,
  ) {
    this.symbols = new Symbols(freeConstructors);
  }

  add(root: Term): Spelling {
    let count = 0;
    return foldTerm<Spelling>(root, (term, args) => {
      if (++count % 4096 === 0) this.budget.requireHeap(count * TERM_BYTES);
      const nodes = args.map(({ node }) => node);
      return { node: this.graph.add(this.symbols.headerOf(term), nodes), args, term };
    });
  }

  /** Says whether that was news. */
  merge(equation: Equation): boolean {
    const [left, right] = [equation.left.node, equation.right.node];
    if (this.graph.classOf(left) === this.graph.classOf(right)) return false;
    return this.graph.merge(left, right, Reason.Host - (this.equations.push(equation) - 1));
  }

  equationFor(reason: number): Equation {
    return this.equations[Reason.Host - reason];
  }

  /** The spelling of the term that a node was made as. */
  asMade(node: number): Spelling {
    let spelling = this.made.get(node);
    if (spelling === undefined) this.made.set(node, (spelling = { node }));
    return spelling;
  }

  /** A term with the node's symbol. */
  headOf(node: number): Term {
    return this.symbols.meaningOf(this.graph.headerOf(node));
  }

  termOf(root: Spelling): Term {
    for (const pending = [root]; root.term === undefined;) {
      const spelling = pending[pending.length - 1];
      const args = spelling.term
        ? []
        : (spelling.args ?? this.graph.argsOf(spelling.node).map((arg) => this.asMade(arg)));
      const height = pending.length;
      for (const arg of args) if (arg.term === undefined) pending.push(arg);
      if (pending.length > height) continue;
      if (spelling.args === undefined && ++this.termCount % 4096 === 0)
        this.budget.requireHeap(this.termCount * TERM_BYTES);
      spelling.term ??= this.symbols.build(
        this.graph.headerOf(spelling.node),
        args.map(({ term }) => term!),
      );
      pending.pop();
    }
    return root.term;
  }

  /** The spellings in a rule's slots, from the nodes that were in them. `valueOf` gives a variable's. */
  spell(rule: CompiledRule, nodes: ArrayLike<number>, valueOf = (node: number) => this.asMade(node)): Spelling[] {
    const spellings = new Array<Spelling>(nodes.length);
    for (const slot of rule.variables.values()) spellings[slot] = valueOf(nodes[slot]);
    for (const [slot, args] of rule.applications)
      spellings[slot] = { node: nodes[slot], args: args.map((arg) => spellings[arg]) };
    return spellings;
  }

  bindingsIn(rule: CompiledRule, spellings: readonly Spelling[]): Map<string, Term> {
    return new Map(Array.from(rule.variables, ([name, slot]) => [name, this.termOf(spellings[slot])]));
  }
}
