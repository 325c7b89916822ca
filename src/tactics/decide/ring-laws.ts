// Spares the circuit what the ring laws settle. Words that are the same polynomial become one term, which adds no gate.
// A word is multiplied out only where that leaves fewer products. Each hypothesis that is an equation serves what follows it.
import { degreeOf, type Polynomial } from "../../algebra/polynomial.js";
import { widthOf } from "../../algebra/words.js";
import type { Budget } from "../../base/budget.js";
import type { Sorts } from "../../sorts/sorts.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, FALSE, isApplication, TRUE, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { minus } from "../ring/identities.js";
import { asOneStep } from "../ring/summary.js";
import { assume, byDenial, cases, chain, clash, compute, connective, equation, equationHolds } from "../shared/fact.js";
import { falsify, not, reflexivity, replace, replaceArguments, symmetry, type Fact } from "../shared/fact.js";
import { takeApart, type Signed } from "../shared/tableau.js";
import { unlessLimited } from "../shared/tactic.js";
import { WordAlgebra } from "./word-algebra.js";

/** How many summands are worked out: for one word, and for a whole formula. Beyond that, words stay as they are. */
const MAX_SUMMANDS = 1000;
const MAX_WORK = 30_000;
/** No circuit with more products than this is worth making. */
const MAX_PRODUCTS = 32;
const TIME_SHARE = 0.5;

const isLiteral = ({ kind }: Term): boolean => kind === "word" || kind === "number";
const isEquality = (term: Term): boolean => isApplication(term, "=", 2) || isApplication(term, "!=", 2);

/** One that takes a whole multiplier. */
const isProduct = (term: Term): boolean => isApplication(term, "*", 2) && !term.args.some(isLiteral);
const productsIn = (formula: Term): number => subtermsOf([formula]).filter(isProduct).length;

function productsFor(polynomial: Polynomial): number {
  let count = 0;
  for (const { monomial } of polynomial.values()) count += Math.max(0, Number(degreeOf(monomial)) - 1);
  return count;
}

const keyOf = (polynomial: Polynomial): string =>
  Array.from(polynomial, ([key, { coefficient }]) => `${key}*${coefficient.numerator.toString(16)}`)
    .sort()
    .join();

/** That two equations, or two disequations, are equal, where the sides of each are equal just if the other's are. */
function equivalence(from: Term, to: Term, forth: (equal: Fact) => Fact, back: (equal: Fact) => Fact): Fact {
  const [first, second] = [from, to].map(({ args }) => apply("=", args));
  const isEquation = isApplication(from, "=", 2);
  const ifEqual = (term: Term, equal: Fact): Fact => {
    const moved = replace(term, [0], equal);
    return chain([moved, compute(moved.rhs, isEquation ? TRUE : FALSE)]);
  };
  const ifApart = (term: Term, denied: Fact): Fact => (isEquation ? falsify(denied) : connective(term, term, [denied]));
  const [equal, denied] = [equation(assume(first)), assume(not(first))];
  const alsoDenied = byDenial(second, (holds) => clash(equationHolds(back(equation(holds))), denied));
  return cases(
    first,
    chain([ifEqual(from, equal), symmetry(ifEqual(to, forth(equal)))]),
    chain([ifApart(from, denied), symmetry(ifApart(to, alsoDenied))]),
  );
}

/** From q = r, which may assume p: `p => q` equals `p => r`. */
function underHypothesis(hypothesis: Term, conclusion: Fact): Fact {
  const moved = replace(apply("=>", [hypothesis, conclusion.lhs]), [1], conclusion);
  if (moved.by === "reflexivity") return moved;
  const [before, after] = [moved.lhs, moved.rhs].map((whole) => connective(whole, whole, [assume(not(hypothesis))]));
  return cases(hypothesis, moved, chain([before, symmetry(after)]));
}

/** The words of one width. */
interface Words {
  readonly algebra: WordAlgebra;
  /** The first word that was met with each remainder. */
  firsts: Map<string, Term>;
}

class Simplifier {
  private readonly byWidth = new Map<number, Words>();
  /** For each word that has been expanded, how many products that went through. */
  private readonly products = new TermMap<number>();
  private work = 0;

  constructor(
    private readonly sorts: Sorts,
    private readonly budget: Budget,
    private readonly settings: { readonly multipliesOut: boolean; readonly usesHypotheses: boolean },
  ) {}

  formula(whole: Term): Fact {
    const hypotheses: Fact[] = [];
    let rest = whole;
    for (; this.settings.usesHypotheses && isApplication(rest, "=>", 2); rest = rest.args[1]) {
      hypotheses.push(this.simplify(rest.args[0]));
      takeApart(
        [assume(hypotheses.at(-1)!.rhs)],
        (literal) => this.learn(literal),
        () => undefined,
      );
    }
    return hypotheses.reduceRight(
      (conclusion, hypothesis) =>
        chain([
          replace(apply("=>", [hypothesis.lhs, conclusion.lhs]), [0], hypothesis),
          underHypothesis(hypothesis.rhs, conclusion),
        ]),
      this.simplify(rest),
    );
  }

  private simplify(root: Term): Fact {
    return foldTerm<Fact>(root, (term, args) => {
      const inner = replaceArguments(term, args);
      const outer = isEquality(inner.rhs) ? this.simplerEquality(inner.rhs) : this.simplerWord(inner.rhs);
      return outer ? chain([inner, outer]) : inner;
    });
  }

  private learn({ fact, formula, holds }: Signed): void {
    const words = holds && isApplication(formula, "=", 2) && this.wordsOfSides(formula);
    if (!words || !words.algebra.learn(equation(fact))) return;
    const earlier = [...words.firsts.values()];
    words.firsts = new Map();
    for (const word of earlier) if (this.work < MAX_WORK) this.firstLike(word, this.remainderOf(word, words), words);
  }

  /** Undefined for what is no word, or is too large to expand. Its operands must have been asked about. */
  private wordsOf(term: Term): Words | undefined {
    const width = widthOf(this.sorts.sortOf(term));
    if (width === undefined || this.work > MAX_WORK) return undefined;
    if (!this.byWidth.has(width))
      this.byWidth.set(width, { algebra: new WordAlgebra(width, this.sorts, this.budget), firsts: new Map() });
    const words = this.byWidth.get(width)!;
    const { ring } = words.algebra;
    if (!ring.isOperation(term) || this.products.get(term) !== undefined) return words;
    if (term.args.some((arg) => ring.isOperation(arg) && this.products.get(arg) === undefined)) return undefined;
    const [a, b = 0] = term.args.map((arg) => ring.read(arg).size);
    const summands = isApplication(term, "*", 2) ? a * b : a + b;
    if (summands > MAX_SUMMANDS) return undefined;
    this.work += summands;
    this.products.set(term, Number(isProduct(term)) + this.productsOf(term.args));
    return words;
  }

  private wordsOfSides({ args }: Term): Words | undefined {
    const [left, right] = args.map((side) => this.wordsOf(side));
    return left === right ? left : undefined;
  }

  private productsOf(terms: readonly Term[]): number {
    return terms.reduce((sum, term) => sum + (this.products.get(term) ?? 0), 0);
  }

  private remainderOf(word: Term, { algebra }: Words): Polynomial {
    const remainder = algebra.remainderOf(word);
    this.work += remainder.size;
    return remainder;
  }

  private firstLike(word: Term, remainder: Polynomial, { firsts }: Words): Term {
    const key = keyOf(remainder);
    if (!firsts.has(key)) firsts.set(key, word);
    return firsts.get(key)!;
  }

  private savesProducts(remainder: Polynomial, terms: readonly Term[]): boolean {
    return this.settings.multipliesOut && productsFor(remainder) < Math.min(this.productsOf(terms), MAX_PRODUCTS);
  }

  /** The polynomial as a word, with its parts made known. */
  private written(polynomial: Polynomial, { algebra }: Words): Term {
    return foldTerm<Term>(
      algebra.toTerm(polynomial),
      (term) => (this.wordsOf(term), term),
      (term) => (algebra.ring.isOperation(term) ? undefined : term),
    );
  }

  private simplerWord(word: Term): Fact | undefined {
    const words = isLiteral(word) ? undefined : this.wordsOf(word);
    if (words === undefined) return undefined;
    const remainder = this.remainderOf(word, words);
    const own = remainder.constant || this.savesProducts(remainder, [word]) ? this.written(remainder, words) : word;
    const first = this.firstLike(own, remainder, words);
    const best = remainder.constant || this.productsOf([own]) < this.productsOf([first]) ? own : first;
    return best === word ? undefined : words.algebra.equate(word, best);
  }

  /** Takes one side from the other, where products then cancel, or only a constant is left. */
  private simplerEquality(formula: Term): Fact | undefined {
    const words = this.wordsOfSides(formula);
    if (words === undefined || formula.args.every(isLiteral)) return undefined;
    const { algebra } = words;
    const [a, b] = formula.args;
    const remainder = this.remainderOf(minus(a, b), words);
    if (!remainder.constant && !this.savesProducts(remainder, formula.args)) return undefined;
    const [difference, zero, one] = [this.written(remainder, words), algebra.literal(0n), algebra.literal(1n)];
    const same = algebra.equate(difference, minus(a, b));
    return (
      same &&
      equivalence(
        formula,
        withArgs(formula, [difference, zero]),
        (equal) => chain([same, algebra.byCombining(same.rhs, zero, [[one, equal]])]),
        (equal) => algebra.byCombining(a, b, [[one, chain([symmetry(same), equal])]]),
      )
    );
  }
}

/** That a formula equals one whose circuit has no more multipliers, and is likely to be smaller. */
export function byRingLaws(formula: Term, sorts: Sorts, budget: Budget): Fact {
  if (!sorts.words) return reflexivity(formula);
  const products = productsIn(formula);
  const attempt = (multipliesOut: boolean): Fact | undefined =>
    unlessLimited(() =>
      new Simplifier(sorts, budget.share(TIME_SHARE), { multipliesOut, usesHypotheses: products > 0 }).formula(formula),
    );
  let fact = attempt(true);
  // A product that is multiplied out in one place may still be needed in another.
  if (fact && fact.by !== "reflexivity" && products > 0 && productsIn(fact.rhs) >= products) fact = attempt(false);
  return fact && fact.by !== "reflexivity" ? asOneStep(fact, "ring") : reflexivity(formula);
}
