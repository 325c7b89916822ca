import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { clausesFor } from "../../src/logic/circuit/clauses.ts";
import { Circuit } from "../../src/logic/circuit/circuit.ts";
import { Encoding, ENCODING_VERSION } from "../../src/logic/circuit/encode.ts";
import { Sorts } from "../../src/sorts/sorts.ts";
import { simulate } from "../../src/tactics/decide/model.ts";
import { Budget } from "../../src/base/budget.ts";
import { satisfies } from "../../src/kernel/sat.ts";
import { apply, list, TRUE, Variable, WordTerm } from "../../src/term/term.ts";
import { bitsSort, reduceWords, WORD_COMPARISONS, WORD_OPERATIONS } from "../../src/algebra/words.ts";
import { parse } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";

const sorts = new Sorts(new Map(), false, true, { functions: false });
const number = (n) => parse(String(n));

/** Each operation, as a function from two operands to a term. */
function operationsAt(width) {
  const plain = [...WORD_OPERATIONS.keys(), ...WORD_COMPARISONS.keys()].map(
    (key) => (a, b) => apply(key.slice(0, -2), [a, b].slice(0, Number(key.at(-1)))),
  );
  return [
    ...plain,
    (a) => apply("zext", [a, number(width + 3)]),
    (a) => apply("sext", [a, number(width + 3)]),
    (a) => apply("slice", [a, number(width >> 1), number(width >> 2)]),
    (a, b) => apply("concat", [a, b]),
    (a, b) => apply("lookup", [list([a, new WordTerm(1n, width), a, new WordTerm(0n, width), b]), b]),
  ];
}

const variablesAt = (width) => ["a", "b"].map((name) => new Variable(name, bitsSort(width)));

function valueOf(term, encoding, values) {
  const inputs = new Map();
  for (const [{ name }, bits] of encoding.unknowns)
    bits.forEach((bit, i) => inputs.set(bit, name in values && ((values[name].value >> BigInt(i)) & 1n) === 1n));
  const valuation = simulate(encoding.circuit, (node) => inputs.get(node) ?? false);
  if (WORD_COMPARISONS.has(`${term.name}/2`)) return valuation(encoding.holds);
  return encoding.bitsOf(term).reduceRight((sum, bit) => 2n * sum + BigInt(valuation(bit)), 0n);
}

test.each([1, 3, 8, 32, 64])("each operation's circuit gives what evaluation does, at width %i", (width) => {
  const top = 2n ** BigInt(width);
  const anyWord = fc
    .oneof(
      fc.bigInt(0n, top - 1n),
      fc.bigInt(-2n, BigInt(width) + 1n),
      fc.constantFrom(0n, top / 2n, top / 2n - 1n),
      fc.nat(width).map((n) => 3n << BigInt(n)),
    )
    .map((value) => new WordTerm(BigInt.asUintN(width, value), width));
  const [x, y] = variablesAt(width);
  for (const operation of operationsAt(width)) {
    const general = operation(x, y);
    const encoded = new Encoding(general, sorts, new Budget());
    const property = fc.property(anyWord, anyWord, (a, b) => {
      const result = reduceWords(operation(a, b));
      if (result === undefined) return void expect(general.name).toBe("lookup");
      const expected = result.kind === "word" ? result.value : result === TRUE;
      expect(valueOf(general, encoded, { a, b }), String(general)).toBe(expected);
      const folded = a.value % 2n ? operation(a, y) : operation(x, b);
      expect(valueOf(folded, new Encoding(folded, sorts, new Budget()), { a, b }), String(folded)).toBe(expected);
    });
    fc.assert(property, seeded(40));
  }
});

const GATES = {
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
  choose: (a, b, c) => (a ? b : c),
  majority: (a, b, c) => a + b + c >= 2,
};

test("simplified gates keep their truth tables, and the clauses allow those values alone", () => {
  const gate = fc.tuple(fc.constantFrom(...Object.keys(GATES)), fc.nat(999), fc.nat(999), fc.nat(999));
  const property = fc.property(fc.array(gate, { minLength: 1, maxLength: 10, size: "max" }), (gates) => {
    for (let row = 0; row < 8; row++) {
      const circuit = new Circuit(new Budget());
      const wires = [[1, true], ...[0, 1, 2].map((i) => [circuit.input(), Boolean((row >> i) & 1)])];
      for (const [name, ...choices] of gates) {
        const inputs = choices.map((n) => {
          const [bit, value] = wires[(n >> 1) % wires.length];
          return n & 1 ? [-bit, !value] : [bit, value];
        });
        wires.push([circuit[name](...inputs.map(([bit]) => bit)), GATES[name](...inputs.map(([, value]) => value))]);
      }
      const valuation = simulate(circuit, (node) => wires[node - 1][1]);
      expect(wires.map(([bit]) => valuation(bit))).toEqual(wires.map(([, value]) => value));

      const [last, value] = wires.at(-1);
      const { cnf, variableOf } = clausesFor(circuit, last);
      const model = new Uint8Array(cnf.variables + 1);
      variableOf.forEach((variable, node) => variable && (model[variable] = Number(valuation(node))));
      expect(satisfies(cnf, model)).toBe(value);
      if (Math.abs(last) > 4) {
        model[cnf.variables] ^= 1;
        expect(satisfies(cnf, model)).toBe(false);
      }
    }
  });
  fc.assert(property, seeded(500));
});

test("the clauses that stored proofs rest on change only with the version", () => {
  const hash = createHash("sha256");
  const [x, y] = variablesAt(5);
  for (const operation of operationsAt(5)) {
    const formula = apply("or", [operation(x, y), apply("=", [operation(x, y), operation(y, apply("~", [x]))])]);
    const encoding = new Encoding(formula, sorts, new Budget());
    hash.update(clausesFor(encoding.circuit, encoding.fails).cnf.literals.join());
  }
  expect([ENCODING_VERSION, hash.digest("hex").slice(0, 16)]).toEqual([1, "2cb0bd38b7ab48f3"]);
});
