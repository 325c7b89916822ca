// Tseitin's clauses for a circuit. The checker trusts this file.
import type { Cnf } from "../../base/cnf.js";
import { AND, CHOICE, MAJORITY, ONE, XOR, type Bit, type Circuit } from "./circuit.js";

export interface Clauses {
  /** It has a model exactly when some inputs make the bit one. */
  readonly cnf: Cnf;
  /** By node: its variable, or 0 if the bit does not depend on it. */
  readonly variableOf: Int32Array;
}

/** Variables are numbered in the order of their nodes. The first is the constant. */
export function clausesFor(circuit: Circuit, bit: Bit): Clauses {
  const last = Math.abs(bit);
  const variableOf = new Int32Array(last + 1);
  variableOf[ONE] = variableOf[last] = 1;
  for (let node = last; node > ONE; node--)
    if (variableOf[node]) for (let i = 0; i < 3; i++) variableOf[Math.abs(circuit.inputOf(node, i))] = 1;
  variableOf[0] = 0;

  const literalOf = (of: Bit): number => Math.sign(of) * variableOf[Math.abs(of)];
  const literals = [ONE, 0];
  let variables = 1;
  for (let node = ONE + 1; node <= last; node++) {
    if (!variableOf[node]) continue;
    circuit.tick();
    const out = (variableOf[node] = ++variables);
    const [a, b, c] = [0, 1, 2].map((i) => literalOf(circuit.inputOf(node, i)));
    switch (circuit.kindOf(node)) {
      case AND:
        literals.push(-out, a, 0, -out, b, 0, out, -a, -b, 0);
        break;
      case XOR:
        literals.push(-out, a, b, 0, -out, -a, -b, 0, out, -a, b, 0, out, a, -b, 0);
        break;
      case CHOICE:
        literals.push(-out, -a, b, 0, -out, a, c, 0, out, -a, -b, 0, out, a, -c, 0);
        // These two follow, and let equal branches propagate before the condition is known.
        literals.push(-out, b, c, 0, out, -b, -c, 0);
        break;
      case MAJORITY:
        literals.push(-out, a, b, 0, -out, a, c, 0, -out, b, c, 0, out, -a, -b, 0, out, -a, -c, 0, out, -b, -c, 0);
    }
  }
  literals.push(literalOf(bit), 0);
  return { cnf: { variables, literals: Int32Array.from(literals) }, variableOf };
}
