// The Horn clauses that a search may use: those of the relations, and those that hypotheses and lemmas come to.
import { addTo } from "../../base/multimap.js";
import { isTrue, LOGIC_KEYS } from "../../declarations/builtins.js";
import { conditionOf } from "../../declarations/relations.js";
import type { Rule } from "../../declarations/rule.js";
import type { Logic } from "../../logic/logic.js";
import type { Sorts } from "../../sorts/sorts.js";
import { quantifierOf } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { isReserved } from "../../term/template.js";
import { isApplication, termKey, type Term, type Variable } from "../../term/term.js";
import { templateOf } from "../induction/instances.js";
import { across, byClause, instanceLink, speaksOfAll, witnessLink } from "../quantifiers/facts.js";
import { assume, chain, detach, discharge, instantiate, symmetry, type Fact } from "../shared/fact.js";
import type { Law } from "../shared/law.js";
import { takeApart, type Signed } from "../shared/tableau.js";
import { unknownsIn, type Unknowns } from "./unknowns.js";

/** Of the parts of one formula, since a rule may unfold it for ever. */
const MAX_PARTS = 64;

export interface HornClause {
  readonly head: Term;
  readonly premises: readonly Term[];
  readonly variables: readonly Variable[];
  /** That the first premise implies that the second does, and so on to the head. The evidence shows values to be whole. */
  instance(values: readonly Term[], evidence: readonly Fact[]): Fact;
}

export class Program {
  private readonly byHead = new Map<string, HornClause[]>();

  constructor(
    private readonly logic: Logic,
    private readonly sorts: Sorts,
    private readonly unknowns: Unknowns,
  ) {}

  /** Undefined if the symbol is no relation, and nothing that has been added speaks of it. */
  clausesFor(key: string): readonly HornClause[] | undefined {
    if (!this.byHead.has(key) && this.logic.relations.has(key))
      this.byHead.set(
        key,
        this.logic.clausesOf(key).map((clause) => this.declared(clause)),
      );
    return this.byHead.get(key);
  }

  addLaw(law: Law, normalize: (term: Term) => Fact): void {
    if (!isTrue(law.rhs) || law.spelled) return;
    const bindings = new Map(Array.from(law.variables, ([name, sort]) => [name, this.unknowns.fresh(sort)]));
    this.addFact(templateOf(law, this.logic).instance(bindings, []), normalize);
  }

  /** Adds what a formula says under `forall`, `and` and to the right of `=>`. Its `exists` are taken at their witnesses. */
  addFact(root: Fact, normalize: (term: Term) => Fact): void {
    const parts: [Fact, premises: readonly Term[]][] = [[root, []]];
    for (const [fact, premises] of parts) {
      if (parts.length > MAX_PARTS) return;
      const onLiteral = (item: Signed): void => {
        const { formula, holds } = item;
        const key = termKey(formula);
        const isHead =
          formula.kind === "application" && !LOGIC_KEYS.has(key) && (isReserved(key) || !this.logic.isBuiltIn(key));
        const normal = isHead && holds && !formula.ground ? normalize(formula) : undefined;
        if (normal && normal.by !== "reflexivity" && !isTrue(normal.rhs)) {
          parts.push([chain([symmetry(normal), item.fact]), premises]);
          return;
        }
        if (isHead && holds)
          this.add(
            formula,
            premises,
            premises.reduceRight((rest, each) => discharge(each, rest), item.fact),
          );
        if (!quantifierOf(formula)) return;
        const link = speaksOfAll(item)
          ? instanceLink(formula, this.unknowns.fresh(this.sorts.rangeOf(formula)))
          : witnessLink(formula);
        parts.push([across(item, link), premises]);
      };
      takeApart([fact], onLiteral, (split) => {
        const [premise] = split.formula.args;
        if (isApplication(split.formula, "=>", 2))
          parts.push([detach(split.fact, assume(premise)), [...premises, premise]]);
      });
    }
  }

  private add(head: Term, premises: readonly Term[], fact: Fact): void {
    const variables = unknownsIn([fact.lhs]);
    const instance: HornClause["instance"] = (values, evidence) =>
      instantiate(
        fact,
        variables.map((variable, i) => [variable, values[i]]),
        evidence,
      );
    // What is given comes before the relation's own clauses.
    const given = { head, premises, variables, instance };
    if (this.clausesFor(termKey(head))) this.byHead.get(termKey(head))!.unshift(given);
    else addTo(this.byHead, termKey(head), given);
  }

  private declared(clause: Rule): HornClause {
    const { logic, unknowns } = this;
    const names = new Map(Array.from(logic.variablesOf(clause, false), ([name, sort]) => [name, unknowns.fresh(sort)]));
    return {
      head: substitute(clause.lhs, names),
      premises: [substitute(conditionOf(clause), names)],
      variables: [...names.values()],
      instance: (values, evidence) =>
        byClause(logic, clause, new Map([...names.keys()].map((name, i) => [name, values[i]])), evidence),
    };
  }
}
