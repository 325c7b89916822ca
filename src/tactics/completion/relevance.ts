// Which laws bear on a goal, and whether a model of some equations extends to one of the whole theory.
import type { Logic } from "../../logic/logic.js";
import type { Budget } from "../../base/budget.js";
import { addTo } from "../../base/multimap.js";
import { substitute } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { termKey, Variable, type Term } from "../../term/term.js";
import { unify } from "../../term/unify.js";
import { variablesOf, visitSubterms } from "../../term/walk.js";
import type { Law } from "../shared/law.js";

/** The subterms that are no variables. */
export function partsOf(terms: readonly Term[]): Term[] {
  const parts: Term[] = [];
  for (const term of terms) visitSubterms(term, (part) => void (part.kind !== "variable" && parts.push(part)));
  return parts;
}

/** Literals all count as one symbol. */
const symbolsOf = (terms: readonly Term[]): Set<string> => new Set(partsOf(terms).map(termKey));

/** The laws that shared symbols connect to the terms, and those with no symbols at all. */
export function connectedLaws(laws: readonly Law[], terms: readonly Term[]): Set<Law> {
  const connected = new Set<Law>();
  const users = new Map<string, Law[]>();
  for (const law of laws) {
    const symbols = symbolsOf([law.lhs, law.rhs]);
    if (symbols.size === 0) connected.add(law);
    for (const symbol of symbols) addTo(users, symbol, law);
  }
  const reached = symbolsOf(terms);
  for (const symbol of reached) {
    for (const law of users.get(symbol) ?? []) {
      if (!connected.has(law)) for (const other of symbolsOf([law.lhs, law.rhs])) reached.add(other);
      connected.add(law);
    }
  }
  return connected;
}

const renamed = (term: Term, prefix: string): Term =>
  substitute(term, new Map(Array.from(variablesOf(term), (name) => [name, new Variable(prefix + name)])));

/** Whether the laws are left-linear rules that do not overlap. Those are confluent, and so equate no two variables. */
export function areOrthogonal(laws: readonly Law[], budget: Budget): boolean {
  const byHead = new Map<string, { law: Law; renamed: Term }[]>();
  for (const law of laws) {
    const { lhs, rhs } = law;
    const names = variablesOf(lhs);
    let places = 0;
    visitSubterms(lhs, (part) => void (places += Number(part.kind === "variable")));
    if (lhs.kind !== "application" || lhs.size > 200 || places > names.size) return false;
    if (variablesOf(rhs, new Set(names)).size > names.size) return false;
    const entry = { law, renamed: renamed(lhs, "a") };
    addTo(byHead, termKey(lhs), entry);
  }
  return laws.every((law) => {
    budget.checkTime();
    const lhs = renamed(law.lhs, "b");
    return partsOf([lhs]).every((part) =>
      (byHead.get(termKey(part)) ?? []).every(
        (other) => (other.law === law && part === lhs) || !unify(part, other.renamed),
      ),
    );
  });
}

/** Whether the terms hold nothing that has a meaning beyond the equations: a built-in, a constructor, a signature. */
export function arePlain(terms: readonly Term[], logic: Logic): boolean {
  const parts = partsOf(terms);
  // These two fold on numbers, which every model has unless the theory is bare.
  const hasNumbers = !logic.bare || parts.some(({ kind }) => kind === "number");
  return parts.every((part) => {
    const key = termKey(part);
    if (hasNumbers && (key === "-/1" || key === "//2")) return false;
    return !logic.isBuiltIn(key) && !logic.sorts.signatureOf(part);
  });
}

/** The literals and the free constants among the terms, each once. */
export function valuesIn(terms: readonly Term[], logic: Logic): Term[] {
  const seen = new TermMap<Term>();
  const isValue = (part: Term): boolean =>
    part.kind !== "application" || (part.args.length === 0 && logic.free.has(termKey(part)));
  return partsOf(terms).filter((part) => isValue(part) && !seen.get(part) && seen.set(part, part));
}
