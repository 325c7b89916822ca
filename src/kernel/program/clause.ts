import { isApplication, TRUE, termKey, type Term } from "../../term/term.js";
import { Counter, Op } from "../layout.js";
import { newLabel, type CodeWriter, type Label } from "./code.js";
import type { Context } from "./context.js";
import { ExpressionWriter, rawFact, valueFact } from "./expression.js";
import { type Clause } from "./system.js";

/** A pattern that a register has yet to match. */
export interface Test {
  readonly register: number;
  readonly pattern: Term;
}

/** Records what is known once a Switch has put the arguments of the register's node on top. Gives the first of them. */
export function learnUnpacked(context: Context, code: CodeWriter, { register, pattern }: Test): number {
  const first = code.height - pattern.args.length;
  const args = pattern.args.map((_, i) => first + i);
  const raw = code.known(rawFact(register)) !== undefined;
  const key = termKey(pattern);
  for (const arg of args) if (raw || context.isLeftAlone(key, arg - first)) code.learn(rawFact(arg), arg);
  if (!raw) code.learn(valueFact(context.symbols.headerOf(pattern), args), register);
  return first;
}

const COMPARISONS = { same: Op.Same, different: Op.Different, apart: Op.Apart } as const;

/** Writes the code for one clause: the tests that the automaton has left, the conditions, and the right side. */
export class ClauseWriter {
  private readonly variables = new Map<string, number>();
  private readonly expressions: ExpressionWriter;

  constructor(
    private readonly context: Context,
    private readonly code: CodeWriter,
    private readonly fail: Label,
  ) {
    this.expressions = new ExpressionWriter(context, code, this.variables);
  }

  write({ conditions, rhs, rule }: Clause, tests: readonly Test[]): void {
    const count = (op: Op, counter: Counter): void => {
      if (rule !== undefined) this.code.emit(op, rule * Counter.PerRule + counter);
    };
    this.match(tests);
    count(Op.Step, conditions.length > 0 ? Counter.Tried : Counter.Fired);
    for (const condition of conditions) {
      if (condition.kind === "holds") this.holds(condition.term);
      else if (condition.kind !== "match") this.compare(COMPARISONS[condition.kind], condition.left, condition.right);
      else this.match([{ register: this.expressions.value(condition.term), pattern: condition.pattern }]);
    }
    if (conditions.length > 0) count(Op.Count, Counter.Fired);
    this.expressions.result(rhs);
  }

  private match(tests: readonly Test[]): void {
    const { context, code, fail } = this;
    const pending = [...tests];
    for (const test of pending) {
      const { register, pattern } = test;
      if (pattern.kind === "variable") {
        const bound = this.variables.get(pattern.name);
        if (bound === undefined) this.variables.set(pattern.name, register);
        else code.emit(Op.Same, 0, [bound, register], fail);
      } else if (pattern.ground) {
        this.expressions.requireConstant(register, pattern, fail);
      } else {
        const label = newLabel();
        code.branch(
          Op.Switch,
          register,
          [{ key: context.symbols.headerOf(pattern), arity: pattern.args.length, label }],
          fail,
        );
        code.place(label);
        const first = learnUnpacked(context, code, test);
        pattern.args.forEach((arg, i) => pending.push({ register: first + i, pattern: arg }));
      }
    }
  }

  /** Tests the parts of a condition directly where no rule of the user's could change their meaning. */
  private holds(condition: Term): void {
    const pending = [condition];
    for (let term; (term = pending.pop());) {
      const plain = this.context.isPlainLogic(termKey(term));
      const [left, right] = term.args;
      if (plain && isApplication(term, "and", 2)) pending.push(right, left);
      else if (plain && isApplication(term, "=", 2)) this.compare(Op.Same, left, right);
      else if (plain && isApplication(term, "!=", 2)) this.compare(Op.Apart, left, right);
      else this.expressions.requireConstant(this.expressions.value(term), TRUE, this.fail);
    }
  }

  private compare(op: Op, left: Term, right: Term): void {
    const register = this.expressions.value(left);
    if (op === Op.Same && this.context.isInert(right)) this.expressions.requireConstant(register, right, this.fail);
    else this.code.emit(op, 0, [register, this.expressions.value(right)], this.fail);
  }
}
