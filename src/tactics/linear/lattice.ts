// Chooses the sum of whole atoms to branch on, after Dillig, Dillig and Aiken's cuts from proofs.
//
// Euclid's steps on the columns of some equations change the atoms for sums of them, which are all whole just when the
// atoms are, and of which each equation fixes one more. If a fixed one is a fraction, the equations have no whole
// solution, and a branch on that sum cuts off all their solutions at once.
import type { LinearForm } from "../../algebra/linear-form.js";
import type { Budget } from "../../base/budget.js";
import { add, divide, floor, multiply, negate, rational, ZERO, type Rational } from "../../base/rational.js";
import { TermMap } from "../../term/term-map.js";
import type { Term } from "../../term/term.js";

type Row = Rational[];

const HALF = rational(1n, 2n);
const sizeOf = ({ numerator, denominator }: Rational): number => Math.abs(Number(numerator) / Number(denominator));

/** The rows with the columns from `first` on eliminated. */
function projected(rows: Row[], first: number, budget: Budget): Row[] {
  for (let column = first; column < rows[0]?.length; column++) {
    budget.checkTime();
    const pivot = rows.find((row) => row[column].numerator !== 0n);
    if (pivot === undefined) continue;
    rows = rows.flatMap((row) => {
      const factor = negate(divide(row[column], pivot[column]));
      return row === pivot ? [] : [row.map((entry, i) => add(entry, multiply(factor, pivot[i])))];
    });
  }
  return rows;
}

/** Sums that are all whole just when the atoms are, as their coefficients. Those that the equations fix come first. */
export function* wholeSums(
  atoms: readonly Term[],
  equations: readonly LinearForm[],
  budget: Budget,
): Generator<bigint[]> {
  const columns = new TermMap<number>();
  let count = 0;
  for (const atom of [...atoms, ...equations.flatMap(({ summands }) => summands.map((each) => each.atom))])
    if (columns.get(atom) === undefined) columns.set(atom, count++);
  const dense = equations.map(({ summands }) => {
    const row = new Array<Rational>(count).fill(ZERO);
    for (const { atom, coefficient } of summands) row[columns.get(atom)!] = coefficient;
    return row;
  });
  const rows = projected(dense, atoms.length, budget);
  const sums = atoms.map((_, i) => atoms.map((_, j) => BigInt(i === j)));
  const open = new Set(sums.keys());
  for (const row of rows) {
    for (let held; (held = [...open].filter((i) => row[i].numerator !== 0n)).length > 0;) {
      budget.checkTime();
      const least = held.reduce((a, b) => (sizeOf(row[b]) < sizeOf(row[a]) ? b : a));
      if (held.length === 1) {
        open.delete(least);
        yield sums[least];
      }
      for (const other of held.filter((i) => i !== least)) {
        const times = floor(add(divide(row[other], row[least]), HALF));
        for (const each of rows) each[other] = add(each[other], multiply(rational(-times), each[least]));
        sums[least] = sums[least].map((entry, i) => entry + times * sums[other][i]);
      }
    }
  }
  for (const i of open) yield sums[i];
}
