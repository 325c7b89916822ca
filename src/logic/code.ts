// Cases in the form that the evaluator runs: each variable is a slot in an array, and each symbol is looked up once.
// The checker trusts this file.
import type { Case } from "./cases.js";
import type { Logic } from "./logic.js";
import { equals, sameHead } from "../term/equality.js";
import { LAZY_KEYS } from "../declarations/builtins.js";
import { conditionTerms, type Condition } from "../declarations/rule.js";
import { nameInKey, termKey, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { callsOf } from "./recursion/calls.js";

/** What a symbol does with its arguments. A "lazy" one is a built-in whose first argument may decide it. */
export interface Head {
  readonly kind: "passive" | "defined" | "host" | "lazy" | "built-in";
  readonly cases: readonly Case[];
  /** Whether a case makes several calls, so that the same call may come up exponentially often. */
  readonly branches: boolean;
  /** Made when the symbol is first called. */
  procedure?: Procedure;
}

export interface Procedure {
  readonly clauses: readonly Clause[];
  /** The most slots that one of them uses. */
  readonly slots: number;
}

/** A term to evaluate: one with nothing to do in it, a variable's slot, or a symbol on further expressions. */
export interface Expression {
  readonly term: Term;
  readonly value: Term | undefined;
  readonly slot: number;
  readonly head: Head | undefined;
  readonly args: readonly Expression[];
  /** The slots of the variables in scope, by name. */
  readonly scope: ReadonlyMap<string, number>;
}

/** The term in slot `at` must fit the pattern's root, and its arguments then go to the slots from `to` on. */
interface Test {
  readonly at: number;
  /** Without one, the term must equal that in slot `to`. */
  readonly pattern: Term | undefined;
  readonly to: number;
}

/** A condition. The value of one that matches goes to `slot`, and its tests start from there. */
interface Guard {
  readonly condition: Condition;
  readonly parts: readonly Expression[];
  readonly slot: number;
  readonly tests: readonly Test[];
}

/** A case. A call's arguments are in the first slots. */
export interface Clause {
  readonly own: Case;
  /** Found when the case first matches, since a long table would take quadratic time. */
  shadows?: readonly Case[];
  readonly tests: readonly Test[];
  readonly guards: readonly Guard[];
  readonly body: Expression;
  readonly slots: number;
}

export function passes(tests: readonly Test[], slots: Term[]): boolean {
  for (let i = 0; i < tests.length; i++) {
    const { at, pattern, to } = tests[i];
    const term = slots[at];
    if (pattern === undefined || pattern.ground) {
      if (!equals(pattern ?? slots[to], term)) return false;
    } else if (!sameHead(pattern, term)) return false;
    else for (let k = 0; k < term.args.length; k++) slots[to + k] = term.args[k];
  }
  return true;
}

export class Code {
  private readonly heads = new Map<string, Head>();

  constructor(private readonly logic: Logic) {}

  /** A variable that is not in scope stands for itself. */
  expression(root: Term, scope: ReadonlyMap<string, number> = new Map()): Expression {
    return foldTerm<Expression>(root, (term, args) => {
      const slot = term.kind === "variable" ? (scope.get(term.name) ?? -1) : -1;
      const head = term.kind === "application" ? this.headOf(termKey(term)) : undefined;
      const isIdle = head ? head.kind === "passive" && args.every(({ value }) => value) : slot < 0;
      return { term, value: isIdle ? term : undefined, slot, head, args, scope };
    });
  }

  procedureOf(head: Head): Procedure {
    if (head.procedure) return head.procedure;
    const clauses = head.cases.map((own) => this.clause(own));
    return (head.procedure = { clauses, slots: clauses.reduce((most, { slots }) => Math.max(most, slots), 0) });
  }

  shadowsOf(clause: Clause): readonly Case[] {
    return (clause.shadows ??= this.logic.cases.shadowsOf(clause.own));
  }

  clause(own: Case): Clause {
    const scope = new Map<string, number>();
    let slots = 0;
    const testsFor = (patterns: readonly Term[]): Test[] => {
      const tests: Test[] = [];
      const pending = patterns.map((pattern): [Term, number] => [pattern, slots++]);
      for (const [pattern, at] of pending) {
        if (pattern.kind !== "variable") {
          tests.push({ at, pattern, to: slots });
          if (!pattern.ground) for (const arg of pattern.args) pending.push([arg, slots++]);
        } else if (scope.has(pattern.name)) tests.push({ at, pattern: undefined, to: scope.get(pattern.name)! });
        else scope.set(pattern.name, at);
      }
      return tests;
    };
    const tests = testsFor(own.lhs.args);
    const guards = own.conditions.map((condition): Guard => {
      const parts = conditionTerms(condition).map((term) => this.expression(term, new Map(scope)));
      return { condition, parts, slot: slots, tests: condition.kind === "match" ? testsFor([condition.pattern]) : [] };
    });
    return {
      own,
      tests,
      guards,
      body: this.expression(own.rhs, scope),
      slots,
    };
  }

  private headOf(key: string): Head {
    if (!this.heads.has(key)) {
      const { logic } = this;
      const cases = logic.cases.of(key);
      const builtIn = logic.hostFunctions.has(nameInKey(key)) ? "host" : LAZY_KEYS.has(key) ? "lazy" : "built-in";
      const kind = cases.length > 0 ? "defined" : logic.isBuiltIn(key) ? builtIn : "passive";
      this.heads.set(key, { kind, cases, branches: cases.some((own) => callsOf(logic, own).length > 1) });
    }
    return this.heads.get(key)!;
  }
}
