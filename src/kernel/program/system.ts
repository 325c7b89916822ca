import { ARITHMETIC } from "../../algebra/arithmetic.js";
import { ZERO } from "../../base/rational.js";
import { hasBuiltIn, type Declarations } from "../../declarations/declarations.js";
import { GUARDS } from "../../declarations/guards.js";
import type { HostFunction } from "../../declarations/host.js";
import type { Condition, Rule } from "../../declarations/rule.js";
import { apply, FALSE, NumberTerm, symbolKey, TRUE, Variable, type Application, type Term } from "../../term/term.js";
import { LOOKUP, reduceWords, WORD_KEYS } from "../../algebra/words.js";
import { Builtin } from "../layout.js";

export interface HostSymbol {
  readonly name: string;
  readonly arity: number;
  readonly call: HostFunction;
  /** Whether it is a built-in operation on words, which is called only where it has one to work on. */
  readonly onWords?: boolean;
}

/** All that normalisation needs of a theory. */
export interface RewriteSystem extends Pick<Declarations, "bare" | "uses" | "commutations"> {
  /** Runnable, in order. */
  readonly rules: readonly Rule[];
  readonly hostSymbols?: readonly HostSymbol[];
  /** The keys of the constructors that are known to be distinct and injective. */
  readonly freeConstructors: ReadonlySet<string>;
}

/** A rule of the user's, or a built-in written as one. */
export interface Clause {
  readonly lhs: Term;
  readonly rhs: Term;
  readonly conditions: readonly (Condition | { readonly kind: "apart"; readonly left: Term; readonly right: Term })[];
  /** Its index in the system's rules. Built-ins have none, and are not counted as steps. */
  readonly rule?: number;
}

/** A symbol that may rewrite. */
export interface Definition {
  readonly name: string;
  readonly arity: number;
  /** Tried before the clauses. */
  builtin?: Builtin;
  /** Tried after that: an index into the host symbols. */
  host?: number;
  readonly clauses: Clause[];
}

const P = new Variable("p");
const Q = new Variable("q");

function logicClauses(): Clause[] {
  const clause = (name: string, args: Term[], rhs: Term, conditions: Clause["conditions"] = []): Clause => ({
    lhs: apply(name, args),
    rhs,
    conditions,
  });
  const apart = [{ kind: "apart", left: P, right: Q }] as const;
  return [
    clause("not", [TRUE], FALSE),
    clause("not", [FALSE], TRUE),
    clause("and", [TRUE, P], P),
    clause("and", [P, TRUE], P),
    clause("and", [P, FALSE], FALSE),
    clause("or", [FALSE, P], P),
    clause("or", [P, FALSE], P),
    clause("or", [P, TRUE], TRUE),
    clause("=>", [TRUE, P], P),
    clause("=>", [P, TRUE], TRUE),
    clause("=", [P, P], TRUE),
    clause("=", [P, Q], FALSE, apart),
    clause("!=", [P, P], FALSE),
    clause("!=", [P, Q], TRUE, apart),
  ];
}

/** The guard `isNumber`, for the clauses below, under a name that no rule has. */
const IS_NUMBER = "\0isNumber";

/** The operations of `use integers`, in terms of the kernel's own. */
function integerClauses(): Clause[] {
  const op = (name: string, ...args: Term[]): Term => apply(name, args);
  const zero = new NumberTerm(ZERO);
  const clause = (lhs: Term, rhs: Term, ...tests: Term[]): Clause => ({
    lhs,
    rhs,
    conditions: [...lhs.args.map((arg) => op(IS_NUMBER, arg)), ...tests].map((term) => ({ kind: "holds", term })),
  });
  return [
    clause(op("div", P, Q), op("/", op("-", P, op("%", P, Q)), Q), op("!=", Q, zero)),
    clause(op("abs", P), op("if", op("<", P, zero), op("-", P), P)),
    clause(op("min", P, Q), op("if", op("<", P, Q), P, Q)),
    clause(op("max", P, Q), op("if", op("<", P, Q), Q, P)),
  ];
}

/** For each connective: the left side that decides it, and its value then. */
export const SHORT_CIRCUITS: ReadonlyMap<string, { readonly left: Term; readonly value: Term }> = new Map([
  [symbolKey("and", 2), { left: FALSE, value: FALSE }],
  [symbolKey("or", 2), { left: TRUE, value: TRUE }],
  [symbolKey("=>", 2), { left: FALSE, value: TRUE }],
]);

export const IF = symbolKey("if", 3);

/** The host computes with the words that are too wide for the core, and with all words for the JS backend. */
export function hostSymbolsOf(system: RewriteSystem): HostSymbol[] {
  const onWords = Array.from(hasBuiltIn(system, "bits") ? WORD_KEYS : [], (key): HostSymbol => {
    const name = key.slice(0, -2);
    return {
      name,
      arity: Number(key.at(-1)),
      call: (...args) => reduceWords(apply(name, args)),
      onWords: true,
    };
  });
  return [...onWords, ...(system.hostSymbols ?? [])];
}

/** Groups the built-ins and the rules by the symbol at their head, keeping their order. */
export function definitionsOf(system: RewriteSystem): Map<string, Definition> {
  const { rules, bare, commutations } = system;
  const definitions = new Map<string, Definition>();
  const define = (name: string, arity: number): Definition => {
    const key = symbolKey(name, arity);
    if (!definitions.has(key)) definitions.set(key, { name, arity, clauses: [] });
    return definitions.get(key)!;
  };
  const add = (clause: Clause): void => {
    define((clause.lhs as Application).name, clause.lhs.args.length).clauses.push(clause);
  };
  const defineBuiltins = (keys: readonly string[], first: Builtin): void =>
    keys.forEach((key, i) => (define(key.slice(0, -2), Number(key.at(-1))).builtin = first + i));
  // The first two fold wherever a term is built, so even in a bare theory.
  defineBuiltins([...ARITHMETIC.keys()].slice(0, hasBuiltIn(system, "arithmetic") ? undefined : 2), Builtin.Negate);
  if (hasBuiltIn(system, "guards")) defineBuiltins([...GUARDS.keys()], Builtin.IsNumber);
  if (hasBuiltIn(system, "bits")) defineBuiltins([LOOKUP], Builtin.Lookup);
  hostSymbolsOf(system).forEach(({ name, arity }, i) => (define(name, arity).host = i));
  for (const name of commutations.keys()) define(name, 2);
  if (!bare) {
    define("if", 3);
    logicClauses().forEach(add);
  }
  if (hasBuiltIn(system, "integers")) {
    define(IS_NUMBER, 1).builtin = Builtin.IsNumber;
    integerClauses().forEach(add);
  }
  rules.forEach(({ lhs, rhs, conditions }, rule) => add({ lhs, rhs, conditions, rule }));
  return definitions;
}
