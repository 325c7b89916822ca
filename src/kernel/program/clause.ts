import { isApplication, termKey, TRUE, type Term } from "../../term/term.js";
import { Builtin, Counter, Op } from "../layout.js";
import { newLabel, type CodeWriter, type Label } from "./code.js";
import { NOTHING } from "./constants.js";
import { EVALUATE, type Context } from "./context.js";
import { ExpressionWriter } from "./expression.js";
import { operationOf } from "./formula.js";
import { PatternWriter, type Sum, type Test } from "./patterns.js";
import type { Clause } from "./system.js";

/** Writes the code that computes a value from these registers or fails, and gives the value's register. */
export type Computation = (args: readonly number[], fail: Label) => number;

const COMPARISONS = { same: Op.Same, different: Op.Different, apart: Op.Apart } as const;

/** Writes the code for one clause: its patterns, its conditions, and its right side. */
export class ClauseWriter {
  readonly expressions: ExpressionWriter;
  readonly patterns: PatternWriter;

  constructor(
    private readonly context: Context,
    private readonly code: CodeWriter,
    fail: Label,
  ) {
    const variables = new Map<string, number>();
    this.expressions = new ExpressionWriter(context, code, variables);
    this.patterns = new PatternWriter(context, code, this.expressions, variables, fail);
  }

  /** `tests` are those that the automaton has left. */
  write(clause: Clause, tests: readonly Test[]): void {
    this.patterns.expect(clause);
    this.patterns.match(tests);
    this.conditions(clause);
    this.expressions.result(clause.rhs);
  }

  /** For a clause of a commutative symbol. `whole` has its two normal arguments, but is not known to be normal itself. */
  writeEitherWay(clause: Clause, whole: number): void {
    this.patterns.expect(clause);
    this.patterns.matchEitherWay(clause.lhs, this.patterns.unpack({ register: whole, pattern: clause.lhs }, false));
    this.conditions(clause);
    this.expressions.result(clause.rhs);
  }

  /** For a clause of an AC symbol, which may match a part of the operands. */
  writeForSum(clause: Clause, sum: Sum): void {
    this.patterns.expect(clause);
    const rest = this.patterns.matchOperands({ register: sum.whole, pattern: clause.lhs }, sum);
    this.conditions(clause);
    const left = rest();
    this.rejoin(clause.lhs, this.expressions.value(clause.rhs), left);
  }

  /** Numbers and words come first in a comb, so an AC symbol's built-in looks at the first two operands. */
  writeComputationForSum(root: Term, compute: Computation, { whole }: Sum): void {
    const { patterns } = this;
    const pair = patterns.onCombs(root, Builtin.FirstPair, [whole]);
    const first = patterns.unpack({ register: pair, pattern: root }, false);
    const value = compute([first, first + 1], patterns.fail);
    this.rejoin(root, value, patterns.onCombs(root, Builtin.Remove, [whole, pair]));
  }

  /** Ends the procedure with a result, joined to the operands that took no part in it. */
  private rejoin(root: Term, result: number, rest: number): void {
    const { code } = this;
    const someLeft = newLabel();
    this.expressions.requireConstant(rest, NOTHING, someLeft);
    code.emit(Op.Return, 0, [result]);
    code.place(someLeft);
    const others = code.compute(Op.Call, EVALUATE, [this.expressions.onCombs(root, Builtin.Regroup, [rest, 0, 1])]);
    code.emit(Op.TailCall, this.context.procedureOf(termKey(root))!, [result, others]);
  }

  private conditions({ conditions, rule }: Clause): void {
    const count = (op: Op, counter: Counter): void => {
      if (rule !== undefined) this.code.emit(op, rule * Counter.PerRule + counter);
    };
    count(Op.Step, conditions.length > 0 ? Counter.Tried : Counter.Fired);
    for (const condition of conditions) {
      if (condition.kind === "holds") this.holds(condition.term);
      else if (condition.kind !== "match") this.compare(COMPARISONS[condition.kind], condition.left, condition.right);
      else this.patterns.match([{ register: this.expressions.value(condition.term), pattern: condition.pattern }]);
    }
    if (conditions.length > 0) count(Op.Count, Counter.Fired);
  }

  /** Tests the parts of a condition directly where no rule of the user's could change their meaning. */
  private holds(condition: Term): void {
    const pending = [condition];
    for (let term; (term = pending.pop());) {
      const plain = this.context.isPlainLogic(termKey(term));
      const [left, right] = term.args;
      if (plain && isApplication(term, "and", 2)) pending.push(right, left);
      else if (operationOf(this.context, term)?.onWords)
        this.expressions.requireConstant(this.expressions.value(term), TRUE, this.patterns.fail);
      else if (plain && isApplication(term, "=", 2)) this.compare(Op.Same, left, right);
      else if (plain && isApplication(term, "!=", 2)) this.compare(Op.Apart, left, right);
      else this.expressions.requireConstant(this.expressions.value(term), TRUE, this.patterns.fail);
    }
  }

  private compare(op: Op, left: Term, right: Term): void {
    const { expressions, patterns } = this;
    const register = expressions.value(left);
    if (op === Op.Same && this.context.isInert(right)) expressions.requireConstant(register, right, patterns.fail);
    else this.code.emit(op, 0, [register, expressions.value(right)], patterns.fail);
  }
}
