// Gathers what might help a stuck case, in one spelling for each conjecture.
import { isTrue } from "../../declarations/builtins.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { match } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, type Term } from "../../term/term.js";
import { conclusionLast, fertilized, goalOf, signsIn } from "../induction/conjectures.js";
import { isCall } from "../induction/lemmas.js";
import type { Patterns } from "../induction/patterns.js";
import type { Item } from "../induction/simplifier.js";
import { Equations } from "./equations.js";
import { Generalizer } from "./generalize.js";
import type { PathOrder } from "./order.js";
import { MAX_SIZE, type Tester } from "./tester.js";
import { Vocabulary } from "./vocabulary.js";

const MAX_STUCK_CASES = 4;
const MAX_HYPOTHESES = 8;
const MAX_FERTILIZED = 2;

const formulasOf = (items: readonly Item[]): Term[] => items.map(({ formula }) => formula);
const clauseOf = (items: readonly Item[]): Term[] => items.map(({ fact }) => fact.lhs);

export class Conjecturer {
  private readonly vocabulary: Vocabulary;
  private readonly equations: Equations;
  private readonly generalizer: Generalizer;

  constructor(
    claim: Claim,
    private readonly logic: Logic,
    tester: Tester,
    private readonly order: PathOrder,
  ) {
    this.vocabulary = new Vocabulary(claim, logic, order);
    this.equations = new Equations(logic, this.vocabulary, tester, order);
    this.generalizer = new Generalizer(this.vocabulary, tester);
  }

  /** The one spelling of a formula: with the vocabulary's variables, and the simpler side of its conclusion on the right. */
  spelled(formula: Term): Term {
    const oriented = (part: Term): Term => {
      const [left, right] = part.args;
      if (isApplication(part, "=>", 2)) return apply("=>", [left, oriented(right)]);
      if (!isApplication(part, "=", 2)) return part;
      return isTrue(right) ? left : this.order.exceeds(right, left) ? apply("=", [right, left]) : part;
    };
    return this.vocabulary.canonical(oriented(formula));
  }

  /** Laws of the functions at large, which no stuck case has asked for. */
  unasked(): Term[] {
    return this.equations.aboutPairs().map((each) => this.spelled(each));
  }

  /** For a formula whose attempts were stuck on these cases. */
  for(formula: Term, stuck: readonly (readonly Item[])[], patterns: Patterns): Term[] {
    const failed = this.spelled(formula);
    const all = stuck
      .slice(0, MAX_STUCK_CASES)
      .flatMap((items) => this.forCase(items, patterns))
      .filter((each) => subtermsOf([each]).some((part) => isCall(part, this.logic)))
      .map((each) => this.spelled(each));
    // An instance of another, or of what has just failed, is no easier to prove.
    const general = all.filter((each) => ![failed, ...all].some((other) => match(other, each) && !match(each, other)));
    const partners = isApplication(failed, "and", 2) ? [] : general.filter((each) => this.areMutual(failed, each));
    return [...general, ...partners.map((each) => apply("and", [failed, each]))];
  }

  private forCase(items: readonly Item[], patterns: Patterns): Term[] {
    const { equations, generalizer } = this;
    const own = conclusionLast(items.filter(({ ofGoal }) => ofGoal));
    const goal = goalOf(own);
    if (own.length === 0 || goal.size > MAX_SIZE) return [];
    const given = items
      .filter(({ ofGoal, formula }) => !ofGoal && formula.size <= MAX_SIZE)
      .sort((a, b) => b.formula.size - a.formula.size)
      .slice(-MAX_HYPOTHESES);
    const variants = fertilized(own, given).slice(0, MAX_FERTILIZED);
    return [
      ...signsIn(goal, this.logic, patterns),
      ...equations.about(formulasOf([...own, ...given])),
      ...[[...given, ...own], ...variants].flatMap((variant) => generalizer.of(clauseOf(variant))),
      ...[own, ...variants].flatMap((variant) => {
        const properties = equations.propertiesIn(formulasOf(variant));
        const general = generalizer.keeping(properties, clauseOf(variant));
        return general ? [...properties, general] : [];
      }),
    ];
  }

  /** Whether the second has a function that the first lacks, and that recurs through one of the first's. Each may then need the other. */
  private areMutual(first: Term, second: Term): boolean {
    const own = symbolsIn([first]);
    const leads = (from: string, to: string): boolean => this.logic.cases.reach([from]).has(to);
    return [...symbolsIn([second])].some((g) => !own.has(g) && [...own].some((f) => leads(f, g) && leads(g, f)));
  }
}
