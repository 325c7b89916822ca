// Remainders of products, as in `a * a % 4`. With `4 * div(a, 4) + r` in place of `a`, for each r, they are linear.
import { isRingOperation } from "../../algebra/operations.js";
import { rational, ZERO } from "../../base/rational.js";
import { INT } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals } from "../../term/equality.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, NumberTerm, TRUE, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { chain, compute, detach, equation, reflexivity, replace, replaceArguments, type Fact } from "../shared/fact.js";
import { numberLaw } from "../shared/numbers.js";
import type { Refinement } from "./operations.js";
import { byOrder, type Given, type Search } from "./splits.js";

const MAX_MODULUS = 16n;

/** From x = t: the polynomial equals itself with t for x. */
const putIn = (polynomial: Term, fact: Fact): Fact =>
  foldTerm<Fact>(polynomial, replaceArguments, (part) =>
    equals(part, fact.lhs) ? fact : isRingOperation(part) ? undefined : reflexivity(part),
  );

function byResidue(x: Term, modulus: NumberTerm, products: readonly Term[]): Refinement {
  const remainder = apply("%", [x, modulus]);
  const isNotZero = compute(apply("!=", [modulus, new NumberTerm(ZERO)]), TRUE);
  const division = equation(detach(numberLaw("division", x, modulus), isNotZero));
  const rewritten = (equal: Fact): Fact[] => {
    const value = chain([division, replace(division.rhs, [1], equal)]);
    return products.map((product) => putIn(product, value)).filter(({ by }) => by !== "reflexivity");
  };
  const from = (residue: bigint, bounds: Fact[], given: Given): Search =>
    byOrder(
      remainder,
      new NumberTerm(rational(residue)),
      (less) =>
        equals(less.lhs.args[0], remainder) || residue + 1n === modulus.numerator
          ? given(...bounds, less)
          : from(residue + 1n, [less], given),
      (equal) => given(equal, ...rewritten(equal)),
    );
  return { subject: apply("residue", [remainder]), isLinear: false, split: (given) => from(0n, [], given) };
}

/** A split for each whole factor inside a remainder or a quotient by a small number. */
export function residueSplits(atoms: readonly Term[], sorts: Sorts): Refinement[] {
  if (!sorts.integers) return [];
  const products = atoms.filter(isRingOperation);
  return atoms.flatMap((atom) => {
    const [dividend, modulus] = atom.args;
    if (!isApplication(atom, "%", 2) || modulus.kind !== "number" || modulus.denominator !== 1n) return [];
    if (modulus.numerator < 2n || modulus.numerator > MAX_MODULUS) return [];
    const inside = subtermsOf([dividend], isRingOperation).filter((part) => products.some((p) => equals(p, part)));
    return subtermsOf(inside, isRingOperation)
      .filter((part) => !isRingOperation(part) && part.kind !== "number" && sorts.has(part, INT))
      .map((factor) => byResidue(factor, modulus, products));
  });
}
