import { PROOF_VERSION, type Proof, type ProofStep, type TermEntry } from "../check/proof.js";
import { Bank } from "../term/bank.js";
import { TermMap } from "../term/term-map.js";
import type { Term } from "../term/term.js";
import { foldTerm, opaquesOf } from "../term/walk.js";
import type { Fact } from "../tactics/shared/fact.js";

/** Writes derivations in order, the last as the proof of `formula`, and each term and each fact once. `rename` may replace leaves. */
export function serialize(
  roots: readonly Fact[],
  formula: Term,
  witnesses: readonly Term[],
  poll: () => void,
  rename?: (leaf: Term) => Term,
): Proof {
  const bank = new Bank(rename);
  const ordinals = new Map(opaquesOf(formula).map((opaque, i) => [bank.intern(opaque), i]));
  const entries: TermEntry[] = [];
  const termIndices = new Map<Term, number>();

  const entryOf = (term: Term, args: number[]): TermEntry => {
    switch (term.kind) {
      case "application":
        return ["apply", term.name, ...args];
      case "variable":
        return term.sort ? ["variable", term.name, sortIndexOf(term.sort)] : ["variable", term.name];
      case "number":
        return ["number", String(term.numerator), String(term.denominator)];
      case "string":
        return ["string", term.value];
      case "word":
        return ["word", String(term.value), term.width];
      case "opaque":
        return ["opaque", ordinals.get(term) ?? -1];
    }
  };
  const add = (term: Term, args: number[]): number => {
    const entry = entryOf(term, args);
    termIndices.set(term, entries.length);
    return entries.push(entry) - 1;
  };
  const indexOf = (term: Term): number => foldTerm(bank.intern(term), add, (part) => termIndices.get(part));
  // Sorts are small, and their names are never renamed.
  const sortIndices = new TermMap<number>();
  const sortIndexOf = (sort: Term): number =>
    sortIndices.get(sort) ?? sortIndices.set(sort, entries.push(entryOf(sort, sort.args.map(sortIndexOf))) - 1);

  const steps: ProofStep[] = [];
  const stepIndices = new Map<Fact, number>();
  const pending = [...roots].reverse();
  for (let fact; (fact = pending.at(-1));) {
    const depth = pending.length;
    if (!stepIndices.has(fact)) {
      for (let i = fact.from.length - 1; i >= 0; i--) if (!stepIndices.has(fact.from[i])) pending.push(fact.from[i]);
      if (pending.length > depth) continue;
      const step: { -readonly [Key in keyof ProofStep]: ProofStep[Key] } = { by: fact.by };
      if (fact.from.length > 0) step.from = fact.from.map((premise) => stepIndices.get(premise)!);
      if (fact.terms.length > 0) step.terms = fact.terms.map(indexOf);
      if (fact.data.length > 0) step.data = Array.from(fact.data);
      stepIndices.set(fact, steps.push(step) - 1);
      if (steps.length % 256 === 0) poll();
    }
    pending.pop();
  }
  const proof = { version: PROOF_VERSION, terms: entries, steps };
  return witnesses.length > 0 ? { ...proof, witnesses: witnesses.map(indexOf) } : proof;
}
