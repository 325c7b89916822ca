// Evaluates formulas in one model, with no circuit, to confirm what the solver found.
import type { Budget } from "../../base/budget.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { CONNECTIVES, isFalse, isTrue, reduceLogic, shortCircuit } from "../../declarations/builtins.js";
import { bodyAt, quantifierOf } from "../../term/quantifiers.js";
import { TermMap } from "../../term/term-map.js";
import { apply, FALSE, termKey, TRUE, withArgs, type Application, type Term } from "../../term/term.js";
import { areSame, isStrict, MAX_UNFOLDINGS, meaningOf } from "./meaning.js";
import type { Universe } from "./universe.js";

export interface Model {
  /** The elements of the universe that it does without. */
  readonly absent: ReadonlySet<Term>;
  /** The result of each row. */
  readonly tables: ReadonlyMap<Term, Term>;
}

const UNSURE = apply("\u0004");
const ENTRY_BYTES = 300;

export const isIn = (universe: Universe, { absent }: Pick<Model, "absent">, value: Term): boolean =>
  universe.elementsIn(value).every((element) => !absent.has(element));

/** Whether the model is sure to make all the problem's formulas true. */
export function satisfies(universe: Universe, model: Model, budget: Budget): boolean {
  const { logic, formulas } = universe.problem;
  const known = new TermMap<Term>();
  const truth = (holds: boolean): Term => universe.intern(holds ? TRUE : FALSE);
  let [entries, unfoldings] = [0, 0];

  function* valueOf(term: Term): Recursion<Term> {
    return known.get(term) ?? known.set(term, yield* quantifierOf(term) ? quantified(term) : applied(term));
  }

  function* quantified(formula: Term): Recursion<Term> {
    const usual = truth(quantifierOf(formula)!.kind === "forall");
    const { values, isAll } = universe.rangeOf(formula as Application);
    let result = isAll ? usual : UNSURE;
    for (const value of values.filter((each) => isIn(universe, model, each))) {
      const found = yield valueOf(bodyAt(formula, value));
      if (found === usual) continue;
      if (isTrue(found) || isFalse(found)) return found;
      result = UNSURE;
    }
    return result;
  }

  function* applied(term: Term): Recursion<Term> {
    budget.spend(1);
    budget.checkTime();
    budget.requireHeap(++entries * ENTRY_BYTES);
    const key = termKey(term);
    const args = [...term.args];
    for (let i = 0; i < args.length && isStrict(term); i++) {
      args[i] = yield valueOf(args[i]);
      const decided = i === 0 && shortCircuit(withArgs(term, [...args]));
      if (decided) return yield valueOf(decided);
      if (key === "if/3") return UNSURE;
    }
    const call = withArgs(term, args);
    if (CONNECTIVES.has(key)) return universe.intern(reduceLogic(call, logic.free) ?? UNSURE);
    if (args.includes(UNSURE)) return UNSURE;
    if (key === "=/2" || key === "!=/2") {
      const same = areSame(universe, args[0], args[1]);
      return same === undefined ? UNSURE : truth(same === (key === "=/2"));
    }
    const meaning = meaningOf(universe, call, budget);
    if (!meaning) return UNSURE;
    if ("value" in meaning) return meaning.value;
    if ("row" in meaning) {
      const value = model.tables.get(meaning.row);
      return value && isIn(universe, model, value) && logic.sorts.has(value, meaning.sort) ? value : UNSURE;
    }
    const earlier = known.get(call);
    if (earlier) return earlier;
    known.set(call, UNSURE);
    const result = ++unfoldings > MAX_UNFOLDINGS ? UNSURE : yield valueOf(meaning.equalTo);
    unfoldings--;
    return known.set(call, result);
  }

  universe.intern(UNSURE);
  const isInhabited = universe.named.every(
    (sort) => universe.mayBeEmpty(sort) || isIn(universe, model, universe.valuesOf(sort)[0]),
  );
  return isInhabited && formulas.every((formula) => isTrue(trampoline(valueOf(formula))));
}
