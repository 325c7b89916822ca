// A relation between values of codata, as a list of pairs, and the proof that it relates only equal ones.
import { conjunction } from "../../logic/requirements.js";
import { likenessAt, observationsOf } from "../../logic/sameness.js";
import type { Sorts } from "../../sorts/sorts.js";
import { witnessOf } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { apply, TRUE, type Term, type Variable } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { bind, variablesIn } from "../induction/schemes.js";
import { closedOver, generalize, witnessLink } from "../quantifiers/facts.js";
import {
  assume,
  byContradiction,
  cases,
  chain,
  conjoin,
  connective,
  derive,
  detach,
  discharge,
} from "../shared/fact.js";
import { clash, equation, instantiate, not, replaceArguments, type Fact } from "../shared/fact.js";

/** Two terms, which are related at all values of their variables for which the condition holds. */
export interface Pair {
  readonly sides: readonly Term[];
  readonly condition: Term;
}

export const variablesOfPair = ({ sides, condition }: Pair): Variable[] => variablesIn([...sides, condition]);

const operand = (fact: Fact, i: number): Fact => connective(fact.lhs, fact.lhs.args[i], [fact]);

/** From a fact that may assume what another one shows: the same, without that assumption. */
export const relyingOn = (given: Fact, fact: Fact): Fact => detach(discharge(given.lhs, fact), given);

/** From a contradiction that may deny each of a disjunction's parts, of which there are `count`: the disjunction. */
export function oneOf(whole: Term, count: number, contradiction: Fact): Fact {
  let denied = assume(not(whole));
  for (let i = 1; i < count; i++) {
    const either = denied.lhs.args[0];
    const [first, rest] = either.args.map((part) => connective(either, not(part), [denied]));
    [contradiction, denied] = [relyingOn(first, contradiction), rest];
  }
  return byContradiction(whole, relyingOn(denied, contradiction));
}

export class Bisimulation {
  readonly pairs: Pair[] = [];
  /** For each pair, the formula that says that it holds of the `ends`. */
  private readonly formulas: Term[] = [];

  /** `ends` are two new variables of the codata's sort. */
  constructor(
    readonly ends: readonly Variable[],
    private readonly sorts: Sorts,
  ) {}

  add(pair: Pair): number {
    this.formulas.push(closedOver("exists", variablesOfPair(pair), this.bodyOf(pair), this.sorts));
    return this.pairs.push(pair) - 1;
  }

  /** That two terms are an instance of a pair. */
  instanceFormula(index: number, sides: readonly Term[]): Term {
    return substitute(this.formulas[index], bind(this.ends, sides));
  }

  /** From a contradiction that may deny that the sides are equal, and that they fit each pair: they are equal, or related. */
  equalOrRelated(sides: readonly Term[], contradiction: Fact): Fact {
    const whole = apply("or", [apply("=", sides), substitute(this.formula(), bind(this.ends, sides))]);
    return oneOf(whole, 1 + this.pairs.length, contradiction);
  }

  /**
   * A contradiction from `equalOrRelated` for two terms that are assumed to differ. `alike` has, for each pair, a fact for each observation of its
   * sides, which may assume its condition.
   */
  conclude(start: Fact, alike: readonly (readonly Fact[])[]): Fact {
    const kept = this.pairs
      .map((pair, i) => this.keeps(pair, alike[i]))
      .reduceRight((rest, own) => {
        const [either, first] = [apply("or", [own.lhs.args[0], rest.lhs.args[0]]), own.lhs.args[0]];
        const second = connective(either, either.args[1], [assume(either), assume(not(first))]);
        return discharge(either, cases(first, detach(own, assume(first)), detach(rest, second)));
      });
    const [formula, [same, related]] = [this.formula(), start.lhs.args];
    const step = derive(
      "coinduction",
      apply("=>", [formula, apply("=", this.ends)]),
      TRUE,
      [kept],
      [...this.ends, formula],
    );
    const instance = instantiate(
      step,
      this.ends.map((end, i) => [end, same.args[i]]),
    );
    const differ = assume(not(same));
    return clash(detach(instance, connective(start.lhs, related, [start, differ])), differ);
  }

  formula(): Term {
    return this.formulas.reduceRight((rest, own) => apply("or", [own, rest]));
  }

  private bodyOf({ sides, condition }: Pair): Term {
    return conjunction([...this.ends.map((end, i) => apply("=", [end, sides[i]])), condition]);
  }

  /** That the pair's formula implies the likeness. */
  private keeps(pair: Pair, alike: readonly Fact[]): Fact {
    const body = assume(this.bodyOf(pair));
    const rest = operand(body, 1);
    const values = [operand(body, 0), operand(rest, 0)].map(equation);
    const toSides = (term: Term, args: (Fact | undefined)[]): Fact | undefined =>
      args.some(Boolean) ? replaceArguments(term, args) : values[this.ends.indexOf(term as Variable)];
    const [x, y] = this.ends;
    const ofEnds = observationsOf(x, this.sorts)!.map((observation, i) => {
      const moved = foldTerm(likenessAt(observation, x, y, this.formula()), toSides)!;
      return generalize(chain([moved, alike[i]]), observation.inputs, this.sorts);
    });
    return variablesOfPair(pair).reduceRight(
      (implied, variable) => {
        const some = closedOver("exists", [variable], implied.lhs.args[0], this.sorts);
        const atWitness = instantiate(implied, [[variable, witnessOf(some)]]);
        return discharge(some, detach(atWitness, detach(witnessLink(some), assume(some))));
      },
      discharge(body.lhs, relyingOn(operand(rest, 1), conjoin(ofEnds))),
    );
  }
}
