// Linear constraints in which some atoms are whole. The simplex method solves them in fractions. Where that makes a sum
// of whole atoms a fraction, the problem is split: the sum is at most the whole number below, or at least the next. A cut
// is such a split with one side that closes at once. So all that a proof needs is that no whole number lies in between.
import type { LinearForm } from "../../algebra/linear-form.js";
import { linearTerm } from "../../algebra/sum-term.js";
import { add, divide, floor, gcd, multiply, negate, ONE, rational, ZERO, type Rational } from "../../base/rational.js";
import { INT } from "../../sorts/sort.js";
import { subtermsOf } from "../../term/subterms.js";
import type { TermMap } from "../../term/term-map.js";
import { apply, NumberTerm, type Term } from "../../term/term.js";
import {
  assume,
  byDenial,
  cases,
  derive,
  detach,
  falsify,
  mentionsAssumption,
  not,
  type Fact,
} from "../shared/fact.js";
import { numberLaw } from "../shared/numbers.js";
import { wholeSums } from "./lattice.js";
import { absurdity, atomsOf, type Premise, type Premises } from "./premises.js";
import { simplex } from "./simplex.js";

/** The search goes depth first, and then takes up what it has put off, so that no endless branch holds it. */
const DEPTH_AT_A_TIME = 12;
/** Sums with larger coefficients cut off slivers, and make the next ones larger still. */
const MAX_COEFFICIENT = 1n << 24n;

/** A contradiction, or values for the atoms. They are whole where they must be, unless the search was cut short. */
export type Outcome =
  | { readonly contradiction: Fact; readonly values?: undefined }
  | { readonly contradiction?: undefined; readonly values: TermMap<Rational> };

interface Node {
  readonly bounds: readonly Premise[];
  /** The node that was split to make this one, on a formula that holds on side 0. */
  readonly above?: { readonly node: Node; readonly formula: Term; readonly side: number; readonly ends: Fact[] };
  isClosed?: boolean;
}

export function valueIn({ constant, summands }: LinearForm, values: TermMap<Rational>): Rational {
  return summands.reduce(
    (sum, { atom, coefficient }) => add(sum, multiply(coefficient, values.get(atom) ?? ZERO)),
    constant,
  );
}

/** The formula that a whole sum is above a whole number, and from its holding, that the sum is at least the next. */
function gapAbove(bound: bigint, sum: LinearForm): [formula: Term, next: (above: Fact) => Fact] {
  const gap = numberLaw("gap", new NumberTerm(rational(bound)), linearTerm(sum));
  return [gap.lhs.args[0], (above) => detach(gap, above)];
}

/** Notes a node's contradiction, and joins it with its neighbours'. Gives the whole problem's, once there is one. */
function close(leaf: Node, contradiction: Fact): Fact | undefined {
  let [node, fact] = [leaf, contradiction];
  for (; ; node = node.above.node) {
    node.isClosed = true;
    if (!node.above) break;
    const { formula, side, ends } = node.above;
    if (!mentionsAssumption(fact, side === 0 ? formula : not(formula))) continue;
    ends[side] = fact;
    if (!ends[1 - side]) return undefined;
    fact = cases(formula, ends[0], ends[1]);
  }
  return fact;
}

function isSettled(leaf: Node): boolean {
  let node: Node | undefined = leaf;
  while (node && !node.isClosed) node = node.above?.node;
  return node !== undefined;
}

export class Branching {
  private readonly tight = new WeakMap<Premise, Premise>();

  constructor(private readonly premises: Premises) {}

  solve(given: readonly Premise[], maxNodes: number): Outcome {
    const { sorts, budget } = this.premises;
    const atoms = sorts.integers
      ? subtermsOf(given.flatMap(atomsOf), () => false).filter((atom) => sorts.has(atom, INT))
      : [];
    const start = atoms.length > 0 ? given.map((premise) => this.tightened(premise)) : given;
    const pending: Node[] = [{ bounds: [] }];
    const putOff: Node[] = [];
    let first: TermMap<Rational> | undefined;
    for (let count = 0, node; count < maxNodes && (node = pending.pop() ?? putOff.shift()); count++) {
      if (isSettled(node)) continue;
      const all = [...start, ...node.bounds];
      const { values, multipliers, isTight } = simplex(all, budget);
      if (multipliers) {
        const contradiction = close(node, absurdity(Array.from(multipliers, ([i, times]) => [all[i].fact, times])));
        if (contradiction) return { contradiction };
        continue;
      }
      first ??= values;
      if (atoms.every((atom) => (values.get(atom) ?? ZERO).denominator === 1n)) return { values };
      budget.spend(1);
      const sides = this.split(node, this.fractionalSum(atoms, start, node.bounds, values, isTight), values);
      (node.bounds.length % DEPTH_AT_A_TIME === DEPTH_AT_A_TIME - 1 ? putOff : pending).push(...sides);
    }
    return { values: first! };
  }

  /** That the term equals the number, if the premises leave it no other value. */
  forced(given: readonly Premise[], term: Term, value: Rational, maxNodes: number): Fact | undefined {
    const number = new NumberTerm(value);
    const denied = (less: Term): Fact | undefined => {
      const { contradiction } = this.solve([...given, this.premises.of(assume(less))!], maxNodes);
      return contradiction && falsify(byDenial(less, () => contradiction));
    };
    const below = denied(apply("<", [number, term]));
    const above = below && denied(apply("<", [term, number]));
    return above && derive("linear", term, number, [below, above]);
  }

  /** An inequality on whole atoms alone, with its bound moved to the nearest value that its sum can take. */
  tightened(premise: Premise): Premise {
    if (!this.tight.has(premise)) this.tight.set(premise, this.tighten(premise) ?? premise);
    return this.tight.get(premise)!;
  }

  private tighten({ fact, form, relation }: Premise): Premise | undefined {
    const held = form.summands.filter(({ coefficient }) => coefficient.numerator !== 0n);
    if (relation === "=" || held.length === 0 || !held.every(({ atom }) => this.premises.sorts.has(atom, INT)))
      return undefined;
    const unit = held
      .map(({ coefficient }) => coefficient)
      .reduce(
        (a, b) =>
          rational(gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator),
        ZERO,
      );
    const bound = divide(negate(form.constant), unit);
    if (bound.denominator === 1n && relation === "<=") return undefined;
    const summands = held.map(({ atom, coefficient }) => ({ atom, coefficient: divide(coefficient, unit) }));
    const [formula, next] = gapAbove(floor(bound) - BigInt(bound.denominator === 1n), { summands, constant: ZERO });
    return this.premises.of(
      falsify(
        byDenial(formula, (above) =>
          absurdity([
            [fact, ONE],
            [next(above), unit],
          ]),
        ),
      ),
    )!;
  }

  /**
   * The equations always shape the sums. Levels take turns in what else does: the given bounds that the values just meet,
   * nothing, and the splits' bounds as well. Each alone wanders off on some problems.
   */
  private fractionalSum(
    atoms: readonly Term[],
    given: readonly Premise[],
    bounds: readonly Premise[],
    values: TermMap<Rational>,
    isTight: (index: number) => boolean,
  ): LinearForm {
    const equations = given.filter(({ relation }) => relation === "=");
    const candidates = [given, [], [...given, ...bounds]][bounds.length % 3];
    const met = candidates.filter(({ relation }, i) => relation !== "=" && isTight(i));
    const find = (fixed: readonly Premise[], most?: bigint): LinearForm | undefined => {
      for (const coefficients of wholeSums(
        atoms,
        fixed.map(({ form }) => form),
        this.premises.budget,
      )) {
        if (most && coefficients.some((each) => each > most || -each > most)) continue;
        const sum = {
          constant: ZERO,
          summands: atoms.map((atom, i) => ({ atom, coefficient: rational(coefficients[i]) })),
        };
        if (valueIn(sum, values).denominator !== 1n) return sum;
      }
      return undefined;
    };
    return (met.length > 0 ? find([...equations, ...met], MAX_COEFFICIENT) : undefined) ?? find(equations)!;
  }

  /** The side that is nearer to zero comes last, and so is tried first. */
  private split(node: Node, sum: LinearForm, values: TermMap<Rational>): Node[] {
    const bound = floor(valueIn(sum, values));
    const [formula, next] = gapAbove(bound, sum);
    const ends: Fact[] = [];
    const sides = [next(assume(formula)), falsify(assume(not(formula)))].map((fact, side): Node => ({
      bounds: [...node.bounds, this.premises.of(fact)!],
      above: { node, formula, side, ends },
    }));
    return bound < 0n ? sides.reverse() : sides;
  }
}
