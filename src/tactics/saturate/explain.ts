// Proves equalities in an e-graph. The mergers form a forest over the nodes, as in Nieuwenhuis and Oliveras's congruence
// closure, so two nodes of a class have one path between them. Each edge rests only on earlier ones.
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { Merger, Reason, RuleWord } from "../../kernel/egraph/layout.js";
import { equals } from "../../term/equality.js";
import { withArgs, type Term } from "../../term/term.js";
import { chain, derive, reflexivity, replace, symmetry, type Fact } from "../shared/fact.js";
import type { Equation, Spelling, TermGraph } from "./term-graph.js";

/** What a fact costs in the JavaScript heap, roughly, with its terms. */
const FACT_BYTES = 1000;

/** From an equation for each argument: the one between the two applications of `head`'s symbol. */
function congruence(head: Term, facts: readonly Fact[]): Fact {
  const sides = (side: "lhs" | "rhs"): Term =>
    withArgs(
      head,
      facts.map((fact) => fact[side]),
    );
  const [start, end] = [sides("lhs"), sides("rhs")];
  if (equals(start, end)) return reflexivity(start);
  // `-` and `/` fold once their arguments are numbers, so the way starts where they are not, and brings numbers in last.
  if (start.args.length === 0 && end.args.length > 0) return symmetry(congruence(head, facts.map(symmetry)));
  // Two numbers have become equal. The checker will refuse this step, but the laws behind it can be named.
  if (start.args.length === 0) return derive("transitivity", start, end, facts);
  const steps = [reflexivity(start)];
  for (const toNumber of [false, true]) {
    facts.forEach((fact, i) => {
      if ((fact.rhs.kind === "number") === toNumber && !equals(fact.lhs, fact.rhs))
        steps.push(replace(steps[steps.length - 1].rhs, [i], fact));
    });
  }
  return chain(steps);
}

export class Explainer {
  /** By node: the next node on the way to its tree's root, or 0; and where the merger between them lies in the log. */
  private next = new Int32Array(0);
  private mergers = new Int32Array(0);
  private logRead = 0;
  private readonly byMerger = new Map<number, Fact>();
  private readonly byPair = new Map<string, Fact>();
  private readonly bySpelling = new Map<Spelling, Fact>();
  private work = 0;

  constructor(private readonly terms: TermGraph) {}

  /** That the terms of two spellings in one class are equal. */
  explain(left: Spelling, right: Spelling): Fact {
    this.readLog();
    const { budget } = this.terms;
    const [down, across, up] = [this.respell(left), this.between(left.node, right.node), this.respell(right)].map(
      (work) =>
        trampoline(work, (depth) => {
          if (++this.work % 1024 !== 0) return;
          budget.checkTime();
          budget.requireHeap((this.byMerger.size + this.byPair.size + this.bySpelling.size + depth) * FACT_BYTES);
        }),
    );
    return chain([symmetry(down), across, up]);
  }

  private readLog(): void {
    const { log, end } = this.terms.graph;
    if (this.next.length < end) {
      this.next = new Int32Array(2 * end);
      this.mergers = new Int32Array(2 * end);
      this.logRead = 0;
    }
    const { next, mergers } = this;
    while (this.logRead < log.length) {
      let merger = this.logRead;
      const [reason, left, right] = [Merger.Reason, Merger.Left, Merger.Right].map((word) => log.items[merger + word]);
      this.logRead += Merger.Words + (this.terms.rules.get(reason)?.code[RuleWord.Slots] ?? 0);
      // The end that is nearer to its root becomes the root, and hangs from the other.
      let [a, b] = [left, right];
      for (; a !== 0 && b !== 0; b = next[b]) a = next[a];
      for (let [node, above] = a === 0 ? [left, right] : [right, left]; node !== 0;) {
        const [old, oldMerger] = [next[node], mergers[node]];
        next[node] = above;
        mergers[node] = merger;
        [above, node, merger] = [node, old, oldMerger];
      }
    }
  }

  /** That the terms that two nodes were made as are equal. */
  private *between(from: number, to: number): Recursion<Fact> {
    const { terms, next } = this;
    const known = from === to ? reflexivity(terms.termOf(terms.asMade(from))) : this.byPair.get(`${from} ${to}`);
    if (known) return known;
    // Both climb in turn, so a short path in a deep tree is quick to find.
    const ways = [new Set([from]), new Set([to])];
    let meeting = 0;
    for (const tips = [from, to]; meeting === 0;) {
      for (const side of [0, 1]) {
        if (next[tips[side]] !== 0) ways[side].add((tips[side] = next[tips[side]]));
        if (meeting === 0 && ways[1 - side].has(tips[side])) meeting = tips[side];
      }
    }
    const halves: Fact[][] = [[], []];
    for (const side of [0, 1]) {
      for (let node = side === 0 ? from : to; node !== meeting; node = next[node]) {
        const merger = this.mergers[node];
        const fact = this.byMerger.get(merger) ?? (yield this.edge(merger));
        halves[side].push(
          (terms.graph.log.items[merger + Merger.Left] === node) === (side === 0) ? fact : symmetry(fact),
        );
      }
    }
    const fact = chain([...halves[0], ...halves[1].reverse()]);
    this.byPair.set(`${from} ${to}`, fact);
    return fact;
  }

  /** The same for the two nodes of a merger. */
  private *edge(merger: number): Recursion<Fact> {
    const { left, right, fact } = this.equationAt(merger);
    const whole = chain([yield this.respell(left), fact(), symmetry(yield this.respell(right))]);
    this.byMerger.set(merger, whole);
    return whole;
  }

  private equationAt(merger: number): Equation {
    const { terms } = this;
    const { items } = terms.graph.log;
    const reason = items[merger + Merger.Reason];
    if (reason <= Reason.Host) return terms.equationFor(reason);
    if (reason === Reason.Congruence) {
      const right = terms.asMade(items[merger + Merger.Right]);
      const args = terms.graph.argsOf(right.node).map((arg) => terms.asMade(arg));
      return { left: { node: items[merger + Merger.Left], args }, right, fact: () => reflexivity(terms.termOf(right)) };
    }
    const rule = terms.rules.get(reason)!;
    const first = merger + Merger.Words;
    const spellings = terms.spell(rule, items.subarray(first, first + rule.code[RuleWord.Slots]));
    return {
      left: spellings[0],
      right: spellings[rule.result],
      fact: () => rule.instance(terms.bindingsIn(rule, spellings)),
    };
  }

  /** That the term that a spelling's node was made as equals the spelling's. */
  private *respell(spelling: Spelling): Recursion<Fact> {
    const { terms } = this;
    const { node, args = [] } = spelling;
    const known = args.length === 0 ? reflexivity(terms.termOf(spelling)) : this.bySpelling.get(spelling);
    if (known) return known;
    const facts: Fact[] = [];
    for (const [i, own] of terms.graph.argsOf(node).entries())
      facts.push(chain([yield this.between(own, args[i].node), yield this.respell(args[i])]));
    const isAsMade = facts.every(({ by }) => by === "reflexivity");
    const fact = isAsMade ? reflexivity(terms.termOf(spelling)) : congruence(terms.headOf(node), facts);
    this.bySpelling.set(spelling, fact);
    return fact;
  }
}
