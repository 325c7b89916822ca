// Under `use functions`: which names in a text are function values.
import { ARITHMETIC, INTEGER_OPERATIONS } from "../algebra/arithmetic.js";
import { TheoryError, type Place } from "../base/errors.js";
import { NEEDS_FUNCTIONS, type Declarations } from "../declarations/declarations.js";
import { isBuiltInKey } from "../declarations/builtins.js";
import { GUARDS } from "../declarations/guards.js";
import { addTo } from "../base/multimap.js";
import { applied, isApplied, withValuesCalled } from "../term/functions.js";
import { isLambda, mapWithBodies, quantify, type Opened } from "../term/quantifiers.js";
import { isReserved } from "../term/template.js";
import { apply, nameInKey, OpaqueTerm, symbolKey, termKey, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";
import { Rule } from "../declarations/rule.js";

export function refuseFunctionValues(root: Term, place: Place): void {
  visitSubterms(root, (part) => {
    if (part.kind === "application" && isReserved(part.name) && (isLambda(part) || isApplied(part)))
      throw new TheoryError(NEEDS_FUNCTIONS, place);
  });
}

export class FunctionNames {
  /** By name, the numbers of arguments with which it is declared or built in, or heads a rule. */
  private readonly arities = new Map<string, number[]>();
  private readonly ruled: ReadonlySet<string>;

  constructor(private readonly declarations: Declarations) {
    const { rules, functions, datatypes } = declarations;
    this.ruled = new Set(rules.map(({ lhs }) => termKey(lhs)));
    const keys = new Set([
      ...this.ruled,
      ...functions.map(({ name, parameters }) => symbolKey(name, parameters.length)),
      ...datatypes.flatMap(({ constructors }) =>
        constructors.map(({ name, fields }) => symbolKey(name, fields.length)),
      ),
    ]);
    // A name to which the theory gives a meaning of its own keeps that meaning.
    const own = new Set(Array.from(keys, nameInKey));
    const builtIn = ["not/1", ...ARITHMETIC.keys(), ...INTEGER_OPERATIONS.keys(), ...GUARDS.keys()];
    const others = [
      ...builtIn.filter((key) => isBuiltInKey(declarations, key)),
      ...Array.from(declarations.commutations.keys(), (name) => symbolKey(name, 2)),
    ];
    for (const key of others) if (!own.has(nameInKey(key))) keys.add(key);
    for (const key of keys) addTo(this.arities, nameInKey(key), Number(key.slice(key.lastIndexOf("/") + 1)));
  }

  isDefined(name: string, arity: number): boolean {
    return this.arities.get(name)?.includes(arity) === true || isBuiltInKey(this.declarations, symbolKey(name, arity));
  }

  /**
   * A bound name or a constant with arguments is applied to them. A function with too few waits for the rest, as in
   * `map(add(1), xs)`. `bound` are the names that a goal binds.
   */
  resolve(root: Term, bound: ReadonlySet<string> = new Set()): Term {
    const opening = (opened: Opened): Opened => ({
      ...opened,
      body: withValuesCalled(opened.body, (name) => (name === opened.name ? opened.bound : undefined)),
    });
    const called = mapWithBodies(root, (term) => term, opening);
    const change = (term: Term): Term => {
      if (term.kind !== "application") return term;
      const { name, args } = term;
      if (bound.has(name)) return applied(apply(name), args);
      const [arity, other] = this.arities.get(name) ?? [];
      if (arity === undefined || other !== undefined || this.isDefined(name, args.length)) return term;
      if (arity === 0) return applied(apply(name), args);
      // Too many arguments are more often a slip than a call of the result, so they are left for the warnings.
      if (args.length > arity) return term;
      const stem = name.startsWith("x") ? "y" : "x";
      const missing = Array.from({ length: arity - args.length }, () => new OpaqueTerm(Symbol()));
      return missing.reduceRight<Term>(
        (body, x, i) =>
          quantify("fn", missing.length > 1 ? stem + (i + 1) : stem, undefined, body, (leaf) => leaf === x),
        apply(name, [...args, ...missing]),
      );
    };
    // A constant that has rules must wait in its lambda, or `rule f -> fn x. f(x)` would never end.
    return mapWithBodies(called, change, undefined, (name) => this.ruled.has(symbolKey(name, 0)) && !bound.has(name));
  }

  /** A left side keeps its own symbol, and its names stay names. */
  resolveRule<T extends Rule>(rule: T): T {
    const conditions = rule.conditions.map((condition) =>
      "term" in condition ? { ...condition, term: this.resolve(condition.term) } : condition,
    );
    return { ...rule, conditions, rhs: this.resolve(rule.rhs) };
  }
}
