// Compiles matching up to associativity and commutativity into backtracking loops. Each choice of an operand, or of a
// subset for a variable, is a loop, and a failure goes on with the latest one.
import { commutationOf } from "../../term/ac.js";
import { rational } from "../../base/rational.js";
import { apply, NumberTerm, termKey, type Application, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { Builtin, Op, SubsetOrder } from "../layout.js";
import { planOperands, type OperandPlan } from "../operands.js";
import { newLabel, type CodeWriter, type Label } from "./code.js";
import { NOTHING } from "./constants.js";
import { EVALUATE, type Context } from "./context.js";
import { valueFact, type ExpressionWriter } from "./expression.js";

/** A pattern that a register has yet to match. */
export interface Test {
  readonly register: number;
  readonly pattern: Term;
}

/** The registers of an AC symbol's procedure. Its two arguments, in 0 and 1, are normal. */
export interface Sum {
  /** All the operands, as one comb. */
  readonly whole: number;
  /** The shorter argument. The longer is normal, so a match must take an operand from this one. */
  readonly fresh: number;
}

/** Records what is known once a Switch has put the arguments of the register's node on top. Gives the first of them. */
export function learnUnpacked(context: Context, code: CodeWriter, { register, pattern }: Test): number {
  const first = code.height - pattern.args.length;
  const args = pattern.args.map((_, i) => first + i);
  const raw = code.isRaw(register);
  const key = termKey(pattern);
  for (const arg of args) if (raw || context.isLeftAlone(key, arg - first)) code.markRaw(arg);
  if (!raw && pattern.kind !== "number") code.learn(valueFact(context.symbols.headerOf(pattern), args), register);
  return first;
}

/** Whether the first operand's pattern shares a variable with each other one. Then all that match share a leaf with it. */
function tiesAllTogether({ structured: [first, ...others], ground, variables }: OperandPlan): boolean {
  const own = variablesOf(first);
  const shares = (part: Term): boolean => [...variablesOf(part)].some((name) => own.has(name));
  return ground.length === 0 && others.every(shares) && [...variables.keys()].every((name) => own.has(name));
}

/** Writes the code that matches one clause's patterns. Where there are several ways to match, that code is a loop over them. */
export class PatternWriter {
  constructor(
    private readonly context: Context,
    private readonly code: CodeWriter,
    private readonly expressions: ExpressionWriter,
    private readonly variables: Map<string, number>,
    /** Where failure leads: to the next way of the latest loop, or else to the next clause. */
    public fail: Label,
  ) {}

  /** All that has one way to match comes first, since it binds variables that narrow the loops. */
  match(tests: readonly Test[]): void {
    const { code } = this;
    const loops: [Test, number][] = [];
    for (let pending = [...tests].reverse(), test; (test = pending.pop());) {
      const { register, pattern } = test;
      if (pattern.kind === "variable") {
        const bound = this.variables.get(pattern.name);
        if (bound === undefined) this.variables.set(pattern.name, register);
        else code.emit(Op.Same, 0, [bound, register], this.fail);
      } else if (pattern.ground) {
        this.expressions.requireConstant(register, this.context.canonical(pattern), this.fail);
      } else {
        const first = this.unpack(test);
        if (commutationOf(pattern, this.context.commutations)) loops.push([test, first]);
        else
          for (let i = pattern.args.length - 1; i >= 0; i--)
            pending.push({ register: first + i, pattern: pattern.args[i] });
      }
    }
    for (const [test, first] of loops) {
      if (commutationOf(test.pattern, this.context.commutations) === "ac") this.matchOperands(test);
      else this.matchEitherWay(test.pattern, first);
    }
  }

  /** Requires the pattern's root, and gives the register of the first argument. */
  unpack(test: Test, isNormal = true): number {
    const { context, code } = this;
    const label = newLabel();
    code.branch(
      Op.Switch,
      test.register,
      [{ key: context.symbols.headerOf(test.pattern), arity: test.pattern.args.length, label }],
      this.fail,
    );
    code.place(label);
    return isNormal ? learnUnpacked(context, code, test) : code.height - test.pattern.args.length;
  }

  /** A Builtin on the combs of the pattern's symbol. */
  onCombs(pattern: Term, builtin: Builtin, args: readonly number[], fail = this.fail): number {
    const exemplar = this.expressions.constant(apply((pattern as Application).name, [NOTHING, NOTHING]));
    return this.code.compute(Op.Builtin, builtin, [exemplar, ...args], fail);
  }

  /** Matches a pattern with a commutative root against the two arguments from register `x` on. */
  matchEitherWay(pattern: Term, x: number): void {
    const { code } = this;
    const y = x + 1;
    const registers = [x, y].map((arg) => this.like(arg, code.compute(Op.Move, 0, [arg])));
    this.loop((exhausted) => {
      code.emit(Op.Different, 0, [registers[0], y], exhausted);
      code.assign(registers[0], y);
      code.assign(registers[1], x);
    });
    this.match(pattern.args.map((arg, i) => ({ register: registers[i], pattern: arg })));
  }

  /** Matches a pattern with an AC root against a comb. In a Sum, operands may be left over, and it gives a function that writes the code for those. */
  matchOperands({ register: whole, pattern }: Test, sum?: Sum): () => number {
    const { code, context, expressions, variables } = this;
    const plan = planOperands(pattern as Application);
    const taken: number[] = [];
    plan.structured.forEach((part, i) => {
      const isLast = i === plan.structured.length - 1 && plan.ground.length + plan.variables.size === 0;
      const source = sum && isLast ? this.candidates(pattern, sum, taken) : whole;
      const related = i === 0 && tiesAllTogether(plan) ? sum?.fresh : undefined;
      const operand = this.like(whole, this.eachOperand(pattern, source, related));
      if (taken.length > 0) this.onCombs(pattern, Builtin.HasSpare, [whole, operand, ...taken]);
      taken.push(operand);
      this.match([{ register: operand, pattern: part }]);
    });
    // Taking operands out is dear, so where it cannot fail it waits until the conditions have held.
    if (sum && plan.ground.length + plan.variables.size === 0)
      return () => this.onCombs(pattern, Builtin.Remove, [whole, ...taken]);
    for (const part of plan.ground) taken.push(expressions.constant(context.canonical(part)));
    const unbound = [...plan.variables].filter(([name]) => !variables.has(name));
    for (const [name, copies] of plan.variables)
      for (let i = 0; i < copies && variables.has(name); i++) taken.push(variables.get(name)!);
    if (sum && unbound.length === 0) this.onCombs(pattern, Builtin.Touches, [sum.fresh, ...taken]);
    let rest = taken.length > 0 ? this.onCombs(pattern, Builtin.Remove, [whole, ...taken]) : whole;
    unbound.forEach(([name, copies], i) => {
      const order =
        i < unbound.length - 1 ? SubsetOrder.SmallestFirst : sum ? SubsetOrder.LargestFirst : SubsetOrder.LargestOnly;
      if (order === SubsetOrder.LargestOnly && copies === 1) {
        code.emit(Op.Different, 0, [rest, expressions.constant(NOTHING)], this.fail);
        variables.set(name, this.like(whole, rest));
        rest = expressions.constant(NOTHING);
        return;
      }
      const subset = this.eachSubset(pattern, rest, copies, order);
      rest = this.onCombs(pattern, Builtin.Remove, [rest, ...new Array<number>(copies).fill(subset)]);
      variables.set(name, sum ? this.settled(pattern, subset) : this.like(whole, subset));
    });
    if (!sum) expressions.requireConstant(rest, NOTHING, this.fail);
    return () => rest;
  }

  /** Part of a Sum. It is normal if it lies within one argument; else using it evaluates it. */
  settled(pattern: Term, part: number): number {
    const register = this.onCombs(pattern, Builtin.Settle, [part, 0, 1]);
    return this.code.markRaw(register);
  }

  /** A part of a term that may not be normal may not be normal either. */
  private like(source: number, part: number): number {
    return this.code.isRaw(source) ? this.code.markRaw(part) : part;
  }

  /** From here on, failure runs `advance` and comes back here, until that fails in turn. */
  private loop(advance: (exhausted: Label) => void, advanceFirst = false): void {
    const { code } = this;
    const exhausted = code.reach(this.fail);
    const [retry, body] = [code.reach(newLabel()), code.reach(newLabel())];
    if (!advanceFirst) code.emit(Op.Jump, 0, [], body);
    code.place(retry);
    advance(exhausted);
    code.place(body);
    code.loops = true;
    this.fail = retry;
  }

  /** Where the last operand of a match may come from. */
  private candidates(pattern: Term, { whole, fresh }: Sum, taken: readonly number[]): number {
    const { code } = this;
    const join = code.reach(newLabel(), code.height + 1);
    const untouched = code.reach(newLabel());
    this.onCombs(pattern, Builtin.Touches, [fresh, ...taken], untouched);
    code.joinWith(whole, join);
    code.place(untouched);
    code.joinWith(fresh, join);
    code.place(join);
    return code.height - 1;
  }

  /** With `related`, operands that have nothing in common with that term may be passed over. */
  private eachOperand(pattern: Term, comb: number, related?: number): number {
    const { code } = this;
    const skip = (from: number, fail: Label): number =>
      related === undefined ? from : this.onCombs(pattern, Builtin.SkipUnrelated, [from, related], fail);
    const cursor = code.compute(Op.Move, 0, [skip(comb, this.fail)]);
    this.loop((exhausted) =>
      code.assign(cursor, skip(this.onCombs(pattern, Builtin.EarlierOperands, [cursor], exhausted), exhausted)),
    );
    return this.onCombs(pattern, Builtin.LastOperand, [cursor]);
  }

  private eachSubset(pattern: Term, comb: number, copies: number, order: SubsetOrder): number {
    const { code, expressions } = this;
    const settings = [copies, order].map((value) => expressions.constant(new NumberTerm(rational(BigInt(value)))));
    const subset = code.compute(Op.Move, 0, [expressions.constant(NOTHING)]);
    this.loop((exhausted) => {
      code.assign(subset, this.onCombs(pattern, Builtin.NextSubset, [comb, subset, ...settings], exhausted));
      // Subsets can be very many, and only a call lets the collector in.
      code.compute(Op.Call, EVALUATE, [expressions.constant(NOTHING)]);
    }, true);
    return subset;
  }
}
