// The built-in logic, one step at a time. The checker trusts this file.
import { ARITHMETIC, INTEGER_OPERATIONS, type Operation } from "../algebra/arithmetic.js";
import { hasBuiltIn, type Declarations } from "./declarations.js";
import { GUARDS } from "./guards.js";
import { equals, PairSet, sameHead } from "../term/equality.js";
import { FALSE, isApplication, termKey, TRUE, type Term } from "../term/term.js";
import { WORD_KEYS } from "../algebra/words.js";

export const LOGIC_KEYS: ReadonlySet<string> = new Set("true/0 false/0 not/1 and/2 or/2 =>/2 =/2 !=/2 if/3".split(" "));

/** What the symbol does with numbers, if the theory has that built in. */
export function numberOperation(declarations: Declarations, key: string): Operation | undefined {
  const operation = ARITHMETIC.get(key);
  if (operation) return hasBuiltIn(declarations, "arithmetic") ? operation : undefined;
  return hasBuiltIn(declarations, "integers") ? INTEGER_OPERATIONS.get(key) : undefined;
}

export function isBuiltInKey(declarations: Declarations, key: string): boolean {
  return (
    (!declarations.bare && LOGIC_KEYS.has(key)) ||
    numberOperation(declarations, key) !== undefined ||
    (hasBuiltIn(declarations, "bits") && WORD_KEYS.has(key)) ||
    (hasBuiltIn(declarations, "guards") && GUARDS.has(key))
  );
}

/** Only their first argument is sure to be evaluated. */
export const LAZY_KEYS: ReadonlySet<string> = new Set(["if/3", "and/2", "or/2", "=>/2"]);

export const CONNECTIVES: ReadonlySet<string> = new Set(["not/1", "and/2", "or/2", "=>/2"]);

export const isTrue = (term: Term): boolean => sameHead(term, TRUE);
export const isFalse = (term: Term): boolean => sameHead(term, FALSE);

export function isValue(term: Term, free: ReadonlySet<string>): boolean {
  return term.kind === "application" ? free.has(termKey(term)) : term.kind !== "variable" && term.kind !== "opaque";
}

/** Whether two terms are known to differ: they have different values at a place with only free constructors above it. */
export function apart(left: Term, right: Term, free: ReadonlySet<string>): boolean {
  const pending = [left, right];
  const seen = new PairSet<Term>();
  while (pending.length > 0) {
    const b = pending.pop()!;
    const a = pending.pop()!;
    if (a === b || !isValue(a, free) || !isValue(b, free)) continue;
    // A number may have been meant as a word.
    if (a.kind !== b.kind && [a, b].every(({ kind }) => kind === "number" || kind === "word")) continue;
    if (!sameHead(a, b)) return true;
    if (seen.add(a, b)) for (let i = a.args.length - 1; i >= 0; i--) pending.push(a.args[i], b.args[i]);
  }
  return false;
}

/** What a lazy symbol gives once its first argument decides it, whatever the others are. */
export function shortCircuit(term: Term): Term | undefined {
  const [first, second, third] = term.args;
  switch (termKey(term)) {
    case "and/2":
      return isFalse(first) ? FALSE : undefined;
    case "or/2":
      return isTrue(first) ? TRUE : undefined;
    case "=>/2":
      return isFalse(first) ? TRUE : undefined;
    case "if/3":
      return isTrue(first) ? second : isFalse(first) ? third : undefined;
  }
  return undefined;
}

/** The value that the built-in logic gives a term at its root, if it gives one. */
export function reduceLogic(term: Term, free: ReadonlySet<string>): Term | undefined {
  const decided = shortCircuit(term);
  if (decided) return decided;
  const [a, b] = term.args;
  switch (termKey(term)) {
    case "not/1":
      return isTrue(a) ? FALSE : isFalse(a) ? TRUE : undefined;
    case "and/2":
      return isTrue(a) ? b : isTrue(b) ? a : isFalse(b) ? FALSE : undefined;
    case "or/2":
      return isFalse(a) ? b : isFalse(b) ? a : isTrue(b) ? TRUE : undefined;
    case "=>/2":
      return isTrue(a) ? b : isTrue(b) ? TRUE : undefined;
    case "=/2":
      return equals(a, b) ? TRUE : apart(a, b, free) ? FALSE : undefined;
    case "!=/2":
      return equals(a, b) ? FALSE : apart(a, b, free) ? TRUE : undefined;
  }
  return undefined;
}

/** A value, or an opaque one: what a hypothesis is never turned to rewrite. */
export function isRigid(term: Term, free: ReadonlySet<string>): boolean {
  return term.kind === "opaque" || isValue(term, free);
}

/** The values that an equation may give: the branches of `if`, at any depth. */
export function outcomesOf(side: Term): Term[] {
  const outcomes: Term[] = [];
  for (let pending = [side], term; (term = pending.pop());) {
    if (isApplication(term, "if", 3)) pending.push(term.args[1], term.args[2]);
    else outcomes.push(term);
  }
  return outcomes;
}
