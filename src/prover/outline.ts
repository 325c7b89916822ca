// Lays a proof out as a person would write it: the goal, the cases of each induction, and each lemma once.
import { foundLemmas } from "../tactics/conjecture/found.js";
import { summaryOf } from "../tactics/ring/summary.js";
import type { Fact } from "../tactics/shared/fact.js";
import { asWritten } from "../tactics/shared/show.js";
import type { Context } from "../tactics/shared/tactic.js";
import { isTrue } from "../declarations/builtins.js";
import { printBriefly } from "../term/print.js";
import { apply, termKey, Variable, type Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";
import { labelOf, ownChains, sourceOf, type Citation, type Step } from "./steps.js";
import { clauseLabel } from "./derivation-tree.js";

/** A part of a proof, under a title such as "Case n = z" or "Lemma 1: e * x = x". */
export interface Section {
  /** What this part shows. */
  readonly title: string;
  /** 0 for the goal and the lemmas, and one more for the cases of each induction. */
  readonly depth: number;
  /** Its chains of equations. A step that uses a lemma has the lemma's number in its `rule`, as in "lemma 1". */
  readonly chains: readonly (readonly Step[])[];
}

const GIVEN = ["assume", "rule", "axiom"];
const LONGEST_STATEMENT = 400;

const statementOf = ({ lhs, rhs }: Fact): Term => (isTrue(rhs) ? lhs : apply("=", [lhs, rhs]));

export function outlineOf(root: Fact, context: Context): Section[] {
  const { logic } = context;
  // Completion numbers its variables, after underscores. They read better as ?x1 and ?x2.
  const named = variablesOf(root.lhs);
  const leafFor = (name: string): Term =>
    /^_+\d+$/.test(name) && !named.has(name) ? new Variable(name.replace(/_+/, "x")) : apply(name);
  const display = (term: Term): Term => asWritten(logic, term, leafFor);
  const show = (term: Term): string => printBriefly(display(term), LONGEST_STATEMENT);
  const found = foundLemmas.get(root) ?? [];
  const lemmas = new Map(found.map((lemma, i) => [lemma, i + 1]));
  const cite = (fact: Fact): Citation => {
    if (summaryOf(fact)) return { rule: labelOf(logic, fact), reversed: false };
    const [source, reversed] = sourceOf(fact, found);
    if (source === fact || source.rule || GIVEN.includes(source.by)) return { rule: labelOf(logic, source), reversed };
    if (!lemmas.has(source)) lemmas.set(source, lemmas.size + 1);
    return { rule: `lemma ${lemmas.get(source)}`, reversed };
  };

  const casesOf = ({ by, terms, from, data }: Fact, depth: number): [Fact, string, number][] => {
    if (by === "derivation") {
      const clauses = terms.slice(1, 2 * data[0]).flatMap((atom, i) => (i % 2 ? [] : logic.clausesOf(termKey(atom))));
      return from.map((proof, i) => [
        proof,
        `Case ${clauseLabel(clauses[i])}, of ${show(terms[0])}: ${printBriefly(clauses[i].lhs)}`,
        depth,
      ]);
    }
    const width = (terms.length - 1) / (from.length + 1);
    const variables = terms.slice(1, 1 + width);
    return from.map((proof, i) => {
      const row = variables.map((name, j) => show(apply("=", [name, terms[1 + width * (i + 1) + j]])));
      return [proof, `Case ${row.join(", ")}: ${show(proof.lhs)}`, depth];
    });
  };

  const sections: Section[] = [];
  const layOut = (top: Fact, topTitle: string): void => {
    const pending: [Fact, string, number][] = [[top, topTitle, 0]];
    for (let next; (next = pending.pop());) {
      const [fact, title, depth] = next;
      const inductions: Fact[] = [];
      const chains = ownChains(fact, context, {
        display,
        cite,
        apart: found,
        onInduction: (induction) => inductions.push(induction),
      });
      sections.push({ title, depth, chains });
      for (const part of inductions.flatMap((induction) => casesOf(induction, depth + 1)).reverse()) pending.push(part);
    }
  };
  layOut(root, `Goal: ${show(statementOf(root))}`);
  // Laying one lemma out may add more.
  for (const [lemma, number] of lemmas) layOut(lemma, `Lemma ${number}: ${show(statementOf(lemma))}`);
  return sections;
}
