// From the solver's model back to terms.
import { AND, CHOICE, INPUT, ONE, XOR, type Bit, type Circuit } from "../../logic/circuit/circuit.js";
import type { Encoding } from "../../logic/circuit/encode.js";
import type { Word } from "../../logic/circuit/words.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { FALSE, TRUE, withArgs, WordTerm, type Term } from "../../term/term.js";
import { widthOf } from "../../algebra/words.js";
import { isOpenSymbol, type TableEntry } from "../shared/counterexample.js";

export type Valuation = (bit: Bit) => boolean;

/** The value of every bit, given those of the inputs. */
export function simulate(circuit: Circuit, input: (node: number) => boolean): Valuation {
  const values = [false, true];
  const known = (bit: Bit): boolean => values[Math.abs(bit)] === bit > 0;
  const evaluate = (node: number): boolean => {
    const kind = circuit.kindOf(node);
    if (kind === INPUT) return input(node);
    const [a, b, c] = [0, 1, 2].map((i) => known(circuit.inputOf(node, i)));
    return kind === AND ? a && b : kind === XOR ? a !== b : kind === CHOICE ? (a ? b : c) : a === b ? a : c;
  };
  return (bit) => {
    while (values.length <= Math.max(ONE, Math.abs(bit))) {
      circuit.tick();
      values.push(evaluate(values.length));
    }
    return known(bit);
  };
}

export interface Assignment {
  /** For all the claim's variables, by name. One that does not matter is zero or false. */
  readonly values: Map<string, Term>;
  readonly table: TableEntry[];
}

export function readAssignment(claim: Claim, logic: Logic, encoding: Encoding, valuation: Valuation): Assignment {
  const valueOf = (term: Term, bits: Word): Term => {
    const width = widthOf(claim.sorts.sortOf(term));
    const digits = bits.map((bit) => (valuation(bit) ? "1" : "0")).reverse();
    return width ? new WordTerm(BigInt(`0b0${digits.join("")}`), width) : digits[0] === "1" ? TRUE : FALSE;
  };
  const variables = [...claim.universals, ...claim.existentials];
  const values = new Map(variables.map((variable) => [variable.name, valueOf(variable, [])]));
  const table: TableEntry[] = [];
  for (const [term, bits] of encoding.unknowns) {
    if (term.kind === "variable") values.set(term.name, valueOf(term, bits));
    if (!isOpenSymbol(logic, term)) continue;
    const args = term.args.map((arg) => {
      const own = encoding.bitsOf(arg);
      return own ? valueOf(arg, own) : arg;
    });
    if (args.every(({ ground }) => ground)) table.push([withArgs(term, args), valueOf(term, bits)]);
  }
  return { values, table };
}
