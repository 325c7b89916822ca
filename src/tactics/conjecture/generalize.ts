// Makes a stuck goal as general as the tests allow: with fewer premises, and with variables for its parts.
import { LOGIC_KEYS } from "../../declarations/builtins.js";
import { implication } from "../../logic/requirements.js";
import { positions } from "../../term/all-positions.js";
import { equals, sameHead } from "../../term/equality.js";
import { replaceAt, subtermAt } from "../../term/position.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, termKey, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { bind } from "../induction/schemes.js";
import { not, underNots } from "../shared/fact.js";
import { signed } from "../shared/tableau.js";
import { MAX_SIZE, type Tester } from "./tester.js";
import type { Vocabulary } from "./vocabulary.js";

/** With more occurrences than this, a part is replaced at all of them or at none. */
const MAX_OCCURRENCES = 6;

/** Literals that cannot all hold, with the likeliest conclusion last. */
type Clause = readonly Term[];

function formulaOf(clause: Clause): Term {
  const literals = clause.map(underNots);
  const last = literals.filter(({ holds }) => !holds).at(-1) ?? literals.at(-1)!;
  return implication(
    clause.filter((_, i) => literals[i] !== last),
    signed(last.formula, !last.holds),
  );
}

/** The clause with `t` for `x` wherever it has `x = t`. Samples would seldom meet such a premise. */
function solved(clause: Clause, mayGo: (x: Term) => boolean = () => true): Clause {
  for (const literal of clause.filter((each) => isApplication(each, "=", 2))) {
    for (const [x, value] of [literal.args, [...literal.args].reverse()]) {
      if (x.kind !== "variable" || occursIn(x, value) || !mayGo(x)) continue;
      return solved(
        clause.filter((other) => other !== literal).map((other) => substitute(other, bind([x], [value]))),
        mayGo,
      );
    }
  }
  return clause;
}

/** Largest first. */
const partsOf = (clause: Clause): Term[] =>
  subtermsOf(clause.flatMap((literal) => underNots(literal).formula.args))
    .filter((part) => !LOGIC_KEYS.has(termKey(part)))
    .sort((a, b) => b.size - a.size);

export class Generalizer {
  private standIns = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly tester: Tester,
  ) {}

  /** Formulas that pass the tests, and would each refute the clause. */
  of(literals: Clause): Term[] {
    const clause = this.renamed(literals);
    if (!this.passes(clause)) return [];
    const lean = this.pruned(clause);
    // A premise that is idle now may be what lets a part become a variable, as `sorted(sort(l))` is.
    const guarded = this.pruned(this.abstracted(clause, partsOf(clause.slice(-1))));
    const general = [this.peeled(lean), guarded].map((each) =>
      this.peeled(this.pruned(this.abstracted(each, partsOf(each), true))),
    );
    return [...general, this.peeled(lean)].map((each) => formulaOf(solved(each)));
  }

  /** A formula in which calls have become variables, and what is known of those calls is its premises. */
  keeping(properties: Clause, literals: Clause): Term | undefined {
    const clause = this.renamed([...properties, ...literals]);
    if (properties.length === 0 || !this.passes(clause)) return undefined;
    const calls = clause.slice(0, properties.length).map((property) => property.args[0].args[0]);
    const general = this.pruned(this.abstracted(clause, calls));
    if (general.length < 2) return undefined;
    // Matching the conclusion must give each variable a value.
    const widest = this.abstracted(general, partsOf(general));
    return formulaOf(solved(widest, (x) => !occursIn(x, widest.at(-1)!)));
  }

  /** Names that have been used before have their samples worked out. */
  private renamed(clause: Clause): Clause {
    this.standIns = 0;
    return this.vocabulary.canonical(apply("", clause)).args;
  }

  private passes(clause: Clause): boolean {
    const rest = solved(clause);
    return rest.length > 0 && rest.every(({ size }) => size <= MAX_SIZE) && this.tester.passes(formulaOf(rest));
  }

  private pruned(clause: Clause): Clause {
    return clause.reduce((kept, literal) => {
      const fewer = kept.filter((other) => other !== literal);
      return this.passes(fewer) ? fewer : kept;
    }, clause);
  }

  /** Variables for the parts, in turn. With `apart`, also for just some of a part's occurrences. */
  private abstracted(clause: Clause, parts: readonly Term[], apart = false): Clause {
    let whole = apply("", clause);
    for (const part of parts) {
      const places = [...positions(whole)].filter((place) => equals(subtermAt(whole, place)!, part));
      const variable = this.vocabulary.standIn(part, this.standIns++);
      const all = 2 ** Math.min(places.length, MAX_OCCURRENCES + 1) - 1;
      const least = apart && places.length <= MAX_OCCURRENCES ? 1 : Math.max(all, 1);
      // For a variable, a choice and its complement come to the same.
      for (let chosen = part.kind === "variable" ? all >> 1 : all; chosen >= least; chosen--) {
        const next = places
          .filter((_, i) => chosen === all || (chosen >> i) & 1)
          .reduce((term, place) => replaceAt(term, place, variable), whole);
        if (!this.passes(next.args)) continue;
        whole = next;
        break;
      }
    }
    return whole.args;
  }

  /** The clause without what both sides of its conclusion have around the one place where they differ. */
  private peeled(clause: Clause): Clause {
    const { formula, holds } = underNots(clause.at(-1)!);
    if (holds || !isApplication(formula, "=", 2) || !sameHead(formula.args[0], formula.args[1])) return clause;
    const [left, right] = formula.args;
    const differing = left.args.flatMap((arg, i) =>
      equals(arg, right.args[i]) ? [] : [[...clause.slice(0, -1), not(apply("=", [arg, right.args[i]]))]],
    );
    return differing.length === 1 && this.passes(differing[0]) ? this.peeled(differing[0]) : clause;
  }
}
