// Rules with runs, written as rules without. The kernel and the checker see only the result, so both agree on it, and the
// checker trusts this file.
//
// A run in a pattern becomes a call to a helper, which tries the rest of the pattern, and the conditions, at each tail of
// the list in turn. So `f([...?a, 0, ...?b]) -> r` becomes `f(?list) -> r when hit(?a, ?b) := find(?list, start)`.
import { equals } from "../term/equality.js";
import { SPLICE, WILDCARD } from "../term/notation.js";
import { substitute } from "../term/substitution.js";
import { apply, EMPTY_LIST, isApplication, Variable, withArgs, type Term } from "../term/term.js";
import { foldTerm, variablesOf, visitSubterms } from "../term/walk.js";
import { conditionTerms, mapRule, ruleLabel, ruleTerms, type Condition, type Rule } from "./rule.js";

/** `[...run, ...rest]`. */
export const isSplice = (term: Term): boolean => isApplication(term, SPLICE, 2);

export function holdsSplice(root: Term): boolean {
  let found = false;
  visitSubterms(root, (part) => !(found ||= isSplice(part)));
  return found;
}

const cons = (item: Term, rest: Term): Term => apply("::", [item, rest]);
const hidden = (name: string, ...args: Term[]): Term => apply(SPLICE + name, args);
const namesIn = (terms: readonly Term[]): Set<string> =>
  terms.reduce((names, term) => variablesOf(term, names), new Set<string>());
const termsOf = (condition: Condition): Term[] =>
  condition.kind === "match" ? [condition.term, condition.pattern] : conditionTerms(condition);

/** Joins the lists that a term splices, as far as they are written out. */
export function spliced(root: Term): Term {
  return foldTerm<Term>(root, (term, args) => {
    if (!isSplice(term)) return withArgs(term, args);
    const items: Term[] = [];
    let [run] = args;
    for (; isApplication(run, "::", 2); run = run.args[1]) items.push(run.args[0]);
    const rest = equals(run, EMPTY_LIST) ? args[1] : withArgs(term, [run, args[1]]);
    return items.reduceRight((tail, item) => cons(item, tail), rest);
  });
}

/** A rule whose whole left side starts with a run, as rules for `[]` and `::`. */
export function withHeadSymbol(rule: Rule): Rule[] {
  const { lhs, rhs, conditions } = rule;
  if (!isSplice(lhs)) return [rule];
  const [run, rest] = lhs.args;
  // A rule applies at every tail, so a run that only passes the list's start along adds nothing.
  const passes = isSplice(rhs) && equals(rhs.args[0], run) && isApplication(rest, "::", 2);
  if (passes && !namesIn([rest, rhs.args[1], ...conditions.flatMap(termsOf)]).has((run as Variable).name))
    return [{ ...rule, lhs: rest, rhs: rhs.args[1] }];
  const split = (whole: Rule, { name }: Variable): Rule[] =>
    [EMPTY_LIST, cons(new Variable(`${WILDCARD}first ${name}`), new Variable(name))].map((value) =>
      mapRule(whole, (term) => spliced(substitute(term, new Map([[name, value]])))),
    );
  const [empty, longer] = split(rule, run as Variable);
  return [...(empty.lhs.kind === "variable" ? split(empty, empty.lhs) : withHeadSymbol(empty)), longer];
}

class Lowering {
  readonly helpers: Rule[] = [];
  private count = 0;

  lower(rule: Rule, written: Rule): Rule {
    const [lhs, runs] = this.cut(rule.lhs);
    const owner = { name: ruleLabel(written), line: written.line, column: written.column, file: written.file };
    const conditions = this.conditions([...runs, ...rule.conditions], variablesOf(lhs), variablesOf(rule.rhs), owner);
    return { ...rule, ...owner, lhs, conditions, written };
  }

  /** What splicing means, and the way from the items that a helper has passed to a list of them. */
  sharedRules(): Rule[] {
    const [item, rest, tail] = [this.fresh(), this.fresh(), this.fresh()];
    const splice = (run: Term): Term => apply(SPLICE, [run, tail]);
    return [
      [splice(EMPTY_LIST), tail],
      [splice(cons(item, rest)), cons(item, splice(rest))],
      [hidden("unwind", hidden("start"), tail), tail],
      [hidden("unwind", hidden("passed", item, rest), tail), hidden("unwind", rest, cons(item, tail))],
    ].map(([lhs, rhs]) => ({ name: "...", lhs, rhs, conditions: [], line: 1, column: 1, isHelper: true }));
  }

  private fresh(): Variable {
    return new Variable(`${WILDCARD}run ${this.count++}`);
  }

  /** The pattern with a variable for each outermost splice, and the conditions that match those. */
  private cut(pattern: Term): [Term, Condition[]] {
    const runs: Condition[] = [];
    const plain = foldTerm<Term>(pattern, withArgs, (part) => {
      if (!isSplice(part)) return undefined;
      const term = this.fresh();
      runs.push({ kind: "match", pattern: part, term });
      return term;
    });
    return [plain, runs];
  }

  /** `bound` are the variables that have values so far, and `wanted` those that must have them at the end. */
  private conditions(
    given: readonly Condition[],
    bound: Set<string>,
    wanted: ReadonlySet<string>,
    owner: Omit<Rule, "lhs" | "rhs" | "conditions">,
  ): Condition[] {
    const done: Condition[] = [];
    for (let pending = [...given], condition; (condition = pending.shift());) {
      if (condition.kind !== "match") done.push(condition);
      else if (!isSplice(condition.pattern)) {
        const [pattern, runs] = this.cut(condition.pattern);
        done.push({ ...condition, pattern });
        variablesOf(pattern, bound);
        pending.unshift(...runs);
      } else {
        const [run, after] = condition.pattern.args as [Variable, Term];
        const [list, passed, item] = [this.fresh(), this.fresh(), this.fresh()];
        const inner: Condition[] = [{ kind: "match", pattern: after, term: list }, ...pending];
        const isUsed = [bound, wanted, namesIn(inner.flatMap(termsOf))].some((names) => names.has(run.name));
        // Making the run's list takes time, so that waits until it is needed.
        const reader = inner.findIndex((each) => namesIn(conditionTerms(each)).has(run.name));
        const binding: Condition = { kind: "match", pattern: run, term: hidden("unwind", passed, EMPTY_LIST) };
        if (isUsed) inner.splice(reader < 0 ? inner.length : reader, 0, binding);

        const mentioned = [...namesIn(inner.flatMap(termsOf))];
        const variables = (keep: (name: string) => boolean): Term[] =>
          mentioned.filter(keep).map((name) => new Variable(name));
        const inputs = variables((name) => bound.has(name));
        const hit = hidden("hit", ...variables((name) => wanted.has(name) && !bound.has(name)));
        const name = `find ${this.count++}`;
        const find = (rest: Term, before: Term): Term => hidden(name, rest, before, ...inputs);
        const lhs = find(list, passed);
        const add = (left: Term, rhs: Term, conditions: Condition[] = []): number =>
          this.helpers.push({ ...owner, lhs: left, rhs, conditions, isHelper: true });
        add(lhs, hit, this.conditions(inner, variablesOf(lhs), variablesOf(hit), owner));
        add(find(cons(item, list), passed), find(list, isUsed ? hidden("passed", item, passed) : passed));
        add(lhs, hidden("miss"));
        return [...done, { kind: "match", pattern: hit, term: find(condition.term, hidden("start")) }];
      }
    }
    return done;
  }
}

/** The rules in order, and after them their helpers. Stored proofs cite these by their order, so never change it. */
export function withoutRuns(rules: readonly Rule[]): Rule[] {
  const lowering = new Lowering();
  const lowered = rules.flatMap((rule) =>
    ruleTerms(rule).some(holdsSplice) ? withHeadSymbol(rule).map((each) => lowering.lower(each, rule)) : rule,
  );
  return [...lowered, ...lowering.helpers, ...lowering.sharedRules()];
}

/** The rules as their author wrote them. */
export function writtenRules(rules: readonly Rule[]): Rule[] {
  return [...new Set(rules.flatMap((rule) => (rule.isHelper ? [] : (rule.written ?? rule))))];
}
