// Conjectures equations that would rewrite a stuck goal: the top of one of its calls, and a simpler term with the same values.
import type { Logic } from "../../logic/logic.js";
import { match, substitute } from "../../term/substitution.js";
import { replaceAt } from "../../term/position.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, withArgs, type Term, type Variable } from "../../term/term.js";
import { foldTerm, occursIn } from "../../term/walk.js";
import { isCall } from "../induction/lemmas.js";
import { bind, variablesIn } from "../induction/schemes.js";
import type { PathOrder } from "./order.js";
import { GLANCE, Terms } from "./terms.js";
import type { Tester } from "./tester.js";
import type { Former, Vocabulary } from "./vocabulary.js";

const MAX_LEFT_SYMBOLS = 4;
const MAX_RIGHT_CALLS = 3;
const MAX_VARIABLES = 3;
const MAX_LEFT_SIDES = 60;
const COMPARISONS_PER_STEP = 128;

export class Equations {
  private readonly terms = new TermMap<Terms>();
  private readonly found = new TermMap<readonly Term[]>();

  constructor(
    private readonly logic: Logic,
    private readonly vocabulary: Vocabulary,
    private readonly tester: Tester,
    private readonly order: PathOrder,
  ) {}

  about(formulas: readonly Term[]): Term[] {
    const equations: Term[] = [];
    const rewritten: Term[] = [];
    for (const left of this.leftSides(formulas)) {
      // What a smaller equation would rewrite needs none of its own.
      if (subtermsOf([left]).some((part) => rewritten.some((smaller) => match(smaller, part)))) continue;
      for (const right of this.solve(left)) {
        equations.push(apply("=", [left, right]));
        if (this.order.exceeds(left, right)) rewritten.push(left);
      }
    }
    return equations;
  }

  /** Each function applied to another. Laws such as associativity may help where their left sides never show. */
  aboutPairs(): Term[] {
    const { formers, sorts } = this.vocabulary;
    let count = 0;
    const blank = ({ name, parameters }: Former): Term =>
      apply(
        name,
        parameters.map((sort) => this.vocabulary.variableOf(sorts[sort], count++)),
      );
    const functions = formers.filter((former) => isCall(blank(former), this.logic));
    return this.about(
      functions.flatMap((outer) =>
        functions.flatMap((inner) =>
          outer.parameters.flatMap((sort, i) =>
            sort === inner.result ? [replaceAt(blank(outer), [i], blank(inner))] : [],
          ),
        ),
      ),
    );
  }

  /** What functions of one argument seem to say of the small calls, as in `length(rev(l)) = length(l)`. */
  propertiesIn(formulas: readonly Term[]): Term[] {
    const { vocabulary, logic } = this;
    const calls = subtermsOf(formulas).filter((term) => isCall(term, logic) && term.size <= MAX_LEFT_SYMBOLS);
    return calls.flatMap((call) => {
      const sort = vocabulary.placeOf(vocabulary.sortFor(call));
      return vocabulary.formers.flatMap(({ name, parameters, result }) => {
        const observed = apply(name, [call]);
        if (parameters.length !== 1 || parameters[0] !== sort || result === sort || !isCall(observed, logic)) return [];
        const left = vocabulary.canonical(observed);
        return this.solve(left).map((right) => apply("=", [observed, substitute(right, match(left, observed)!)]));
      });
    });
  }

  private solve(left: Term): readonly Term[] {
    return this.found.get(left) ?? this.found.set(left, this.rightSides(left));
  }

  private termsOver(variables: readonly Variable[]): Terms {
    const key = apply(
      "",
      [...variables].sort((a, b) => (a.name < b.name ? -1 : 1)),
    );
    return this.terms.get(key) ?? this.terms.set(key, new Terms(variables, this.vocabulary, this.tester));
  }

  /** The calls, cut off below a few symbols. Equal parts below the cut get one variable, and also one each. */
  private leftSides(formulas: readonly Term[]): Term[] {
    const { vocabulary } = this;
    const holes = new TermMap<Variable>();
    let count = 0;
    const tops = (term: Term, room: number): [top: Term, room: number][] => {
      const hole = holes.get(term) ?? holes.set(term, vocabulary.standIn(term, count++));
      if (room === 0 || term.kind === "variable") return [[hole, room]];
      let rows: [Term[], number][] = [[[], room - 1]];
      for (const arg of term.args) {
        rows = rows
          .slice(0, MAX_LEFT_SIDES)
          .flatMap(([row, left]) => tops(arg, left).map(([top, rest]): [Term[], number] => [[...row, top], rest]));
      }
      return [[hole, room], ...rows.map(([row, left]): [Term, number] => [withArgs(term, row), left])];
    };
    const apart = (top: Term): Term =>
      foldTerm<Term>(top, withArgs, (part) =>
        part.kind === "variable" ? vocabulary.standIn(part, count++) : undefined,
      );
    const sides = subtermsOf(formulas)
      .filter((term) => isCall(term, this.logic))
      .flatMap((call) => tops(call, MAX_LEFT_SYMBOLS).slice(1))
      .sort((a, b) => b[1] - a[1])
      .flatMap(([top]) => [apart(top), top])
      .filter((top) => variablesIn([top]).length <= MAX_VARIABLES)
      .map((top) => vocabulary.canonical(top));
    this.tester.budget.spend(sides.length);
    return subtermsOf(sides, () => false).slice(0, MAX_LEFT_SIDES);
  }

  /** The simplest terms that pass for the left side, or else that side with two variables swapped. */
  private rightSides(left: Term): Term[] {
    const { vocabulary, tester, order } = this;
    const agrees = (right: Term): boolean => {
      for (let sample = 0; sample < GLANCE; sample++) {
        const wanted = tester.valueAt(left, sample);
        if (wanted && (tester.valueAt(right, sample) ?? wanted) !== wanted) return false;
      }
      return true;
    };
    const passes = (right: Term): boolean => tester.passes(apply("=", [left, right]));
    if (!passes(left)) return [];
    const variables = variablesIn([left]);
    const [terms, sort] = [this.termsOver(variables), vocabulary.placeOf(vocabulary.sortFor(left))];
    const others: Term[] = [];
    for (let calls = 0; calls <= MAX_RIGHT_CALLS; calls++) {
      const listed = terms.of(calls, sort);
      tester.budget.spend(Math.ceil(listed.length / COMPARISONS_PER_STEP));
      const alike = listed.filter(agrees);
      const simpler = alike.filter((right) => order.exceeds(left, right) && passes(right));
      // The simplest may be much harder to prove than the next.
      if (simpler.length > 0) return simpler.sort((a, b) => (order.exceeds(a, b) ? 1 : -1)).slice(0, 2);
      others.push(...alike);
    }
    const swaps = variables.flatMap((x, i) =>
      variables
        .slice(0, i)
        .filter((y) => String(y.sort) === String(x.sort))
        .map((y) => substitute(left, bind([x, y], [y, x]))),
    );
    // As in `f(a, b) = b + f(a, 0)`, which is no rule, but says what a gathering argument does.
    const isRestart = (right: Term): boolean =>
      left.size === variables.length + 1 &&
      !occursIn(left, right) &&
      subtermsOf(right.args).some((part) => match(left, part) && part.args.some(({ ground }) => ground));
    const isNews = (swap: Term): boolean =>
      agrees(swap) && !left.args.every((arg, i) => tester.passes(apply("=", [arg, swap.args[i]])));
    const fallback = [...swaps.filter(isNews), ...others.filter(isRestart)].find(passes);
    return fallback ? [fallback] : [];
  }
}
