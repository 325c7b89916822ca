// Compiles matching up to associativity and commutativity into backtracking loops. Each choice of an operand, or of a
// subset for a variable, is a loop, and a failure goes on with the latest one.
import { commutationOf } from "../../term/ac.js";
import { termKey, TRUE, type Application, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { literalHeader } from "../codec/literals.js";
import { Builtin, Op, SubsetOrder } from "../layout.js";
import { planOperands, type OperandPlan } from "../operands.js";
import { newLabel, type CodeWriter, type Label } from "./code.js";
import { NOTHING, numberConstant } from "./constants.js";
import { EVALUATE, type Context } from "./context.js";
import { valueFact, type ExpressionWriter } from "./expression.js";
import { demandsNumber, leadingGuards, type Guards } from "./guards.js";
import { pathTo } from "./paths.js";
import type { Clause } from "./system.js";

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
  if (!raw && !literalHeader(pattern)) code.learn(valueFact(context.symbols.headerOf(pattern), args), register);
  return first;
}

/** Writes the code that matches one clause's patterns. Where there are several ways to match, that code is a loop over them. */
export class PatternWriter {
  private guards: Guards = new Map();
  /** Those that may be tried as soon as their variables have values. */
  private earlyGuards = this.guards;
  private inLoop = false;

  constructor(
    private readonly context: Context,
    private readonly code: CodeWriter,
    private readonly expressions: ExpressionWriter,
    private readonly variables: Map<string, number>,
    /** Where failure leads: to the next way of the latest loop, or else to the next clause. */
    public fail: Label,
  ) {}

  /** Says whose patterns these are. */
  expect(clause: Clause): void {
    this.guards = this.earlyGuards = leadingGuards(this.context, clause);
  }

  /** All that has one way to match comes first, since it binds variables that narrow the loops. */
  match(tests: readonly Test[]): void {
    const { code } = this;
    const loops: [Test, number][] = [];
    for (let pending = [...tests].reverse(), test; (test = pending.pop());) {
      const { register, pattern } = test;
      if (pattern.kind === "variable") {
        const bound = this.variables.get(pattern.name);
        if (bound === undefined) this.bind(pattern.name, register);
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
    return this.expressions.onCombs(pattern, builtin, args, fail);
  }

  /** Matches a pattern with a commutative root against the two arguments from register `x` on. */
  matchEitherWay(pattern: Term, x: number): void {
    const { code, expressions } = this;
    const y = x + 1;
    const nothing = expressions.constant(NOTHING);
    const [first, second] = [x, y].map((arg) => this.like(arg, code.compute(Op.Move, 0, [nothing])));
    const exhausted = this.loop();
    code.emit(Op.Different, 0, [first, y], exhausted);
    const [chosen, again] = [code.reach(newLabel()), code.reach(newLabel())];
    const choose = (...args: number[]): void => {
      code.assign(first, args[0]);
      code.assign(second, args[1]);
      code.emit(Op.Jump, 0, [], chosen);
    };
    code.emit(Op.Same, 0, [first, nothing], again);
    choose(x, y);
    code.place(again);
    choose(y, x);
    code.place(chosen);
    this.match([first, second].map((register, i) => ({ register, pattern: pattern.args[i] })));
  }

  /** Matches a pattern with an AC root against a comb. In a Sum, operands may be left over, and it gives a function that writes the code for those. */
  matchOperands({ register, pattern }: Test, sum?: Sum): () => number {
    const { code, context, expressions, variables } = this;
    const whole = code.isRaw(register) ? code.markRaw(this.onCombs(pattern, Builtin.Arrange, [register])) : register;
    const plan = planOperands(pattern as Application);
    const taken: number[] = [];
    plan.structured.forEach((part, i) => {
      const isLast = i === plan.structured.length - 1 && plan.ground.length + plan.variables.size === 0;
      let source = whole;
      if (sum && isLast) source = i === 0 ? sum.fresh : this.lastCandidates(pattern, sum, taken);
      else if (sum && i === 0) source = this.firstCandidates(pattern, plan, sum);
      if (!code.isRaw(whole)) source = this.narrowed(pattern, part, source);
      const operand = this.like(whole, this.eachOperand(pattern, part, source));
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
        this.bind(name, this.like(whole, rest));
        rest = expressions.constant(NOTHING);
        return;
      }
      const guards = this.earlyGuards;
      const singles = demandsNumber(guards, name) ? SubsetOrder.Numbers : SubsetOrder.Singles;
      // A guard sees the normal form, so several operands may pass unless they are known to be one already.
      const isSingle = guards.has(name) && !sum && !code.isRaw(whole) && order !== SubsetOrder.LargestOnly;
      const subset = this.eachSubset(pattern, rest, copies, isSingle ? singles : order);
      // Subsets can be too many to try without counting steps, so from here on guards wait for the whole match.
      if (!isSingle && order !== SubsetOrder.LargestOnly) this.earlyGuards = new Map();
      rest = this.onCombs(pattern, Builtin.Remove, [rest, ...new Array<number>(copies).fill(subset)]);
      this.bind(name, sum ? this.settled(pattern, subset) : this.like(whole, subset));
    });
    if (!sum) expressions.requireConstant(rest, NOTHING, this.fail);
    return () => rest;
  }

  /** Part of a Sum. It is normal if it lies within one argument; else using it evaluates it. */
  private settled(pattern: Term, part: number): number {
    const register = this.onCombs(pattern, Builtin.Settle, [part, 0, 1]);
    return this.code.markRaw(register);
  }

  /** A part of a term that may not be normal may not be normal either. */
  private like(source: number, part: number): number {
    return this.code.isRaw(source) ? this.code.markRaw(part) : part;
  }

  /** In a loop, a guard is tried at once, which spares all the ways to match the rest. */
  private bind(name: string, register: number): void {
    const { code } = this;
    const guard = this.earlyGuards.get(name);
    this.variables.set(name, register);
    if (guard !== undefined && this.inLoop && !code.isRaw(register))
      this.expressions.requireConstant(code.compute(Op.Builtin, guard, [register]), TRUE, this.fail);
  }

  /** From here on, failure comes back here. Gives the label for when the loop has no more to try. */
  private loop(): Label {
    const exhausted = this.code.reach(this.fail);
    this.fail = this.code.loop();
    this.inLoop = true;
    return exhausted;
  }

  /** Where the last operand of a match may come from. */
  private lastCandidates(pattern: Term, { whole, fresh }: Sum, taken: readonly number[]): number {
    return this.code.either(
      (untouched) => {
        this.onCombs(pattern, Builtin.Touches, [fresh, ...taken], untouched);
        return whole;
      },
      () => fresh,
    );
  }

  /**
   * Where the first operand of a match may come from. Some part of the pattern takes a fresh operand. If that is not the
   * first part, it fixes a variable of the first, by which the candidates are looked up.
   */
  private firstCandidates(pattern: Term, plan: OperandPlan, { whole, fresh }: Sum): number {
    const { code, context, expressions } = this;
    const [first, ...others] = plan.structured;
    const ties = [...others.map((part) => [...variablesOf(part)]), ...[...plan.variables.keys()].map((name) => [name])];
    const links = ties.map((names) => this.firstPath(pattern, first, names));
    if (links.includes(undefined)) return whole;
    const gather = (all: Label): number => {
      this.onCombs(pattern, Builtin.Dwarfs, [whole, fresh], all);
      for (const part of plan.ground) {
        const untouched = code.reach(newLabel());
        this.onCombs(pattern, Builtin.Touches, [fresh, expressions.constant(context.canonical(part))], untouched);
        code.emit(Op.Jump, 0, [], all);
        code.place(untouched);
      }
      const found = code.compute(Op.Move, 0, [fresh]);
      links.forEach((link, i) => {
        const done = code.reach(newLabel());
        const trial = new PatternWriter(context, code, expressions, new Map(), done);
        trial.guards = trial.earlyGuards = this.guards;
        const operand = trial.eachOperand(pattern, others[i], fresh);
        if (i < others.length) trial.match([{ register: operand, pattern: others[i] }]);
        const value = trial.variables.get(link!.name) ?? operand;
        if (code.isRaw(value)) code.emit(Op.Jump, 0, [], all);
        const having = this.onCombs(pattern, Builtin.Having, [whole, value, expressions.constant(link!.path)], all);
        code.assign(found, expressions.onCombs(pattern, Builtin.Merge, [found, having]));
        code.emit(Op.Jump, 0, [], trial.fail);
        code.place(done);
      });
      return found;
    };
    return code.either(gather, () => whole);
  }

  /** The first of these variables that can be found in an operand's pattern, and the way to it. */
  private firstPath(pattern: Term, part: Term, names: readonly string[]): { name: string; path: Term } | undefined {
    for (const name of names) {
      const path = pathTo(this.context, pattern, part, name, this.guards);
      if (path) return { name, path };
    }
    return undefined;
  }

  /** The comb, or just those of its operands that agree with a variable of the part that has its value already. */
  private narrowed(pattern: Term, part: Term, comb: number): number {
    const { code, variables } = this;
    const bound = [...variablesOf(part)].filter((name) => variables.has(name) && !code.isRaw(variables.get(name)!));
    const link = this.firstPath(pattern, part, bound);
    if (link === undefined) return comb;
    const args = [comb, variables.get(link.name)!, this.expressions.constant(link.path)];
    return code.either(
      (many) => this.onCombs(pattern, Builtin.Having, args, many),
      () => comb,
    );
  }

  /** Loops over the operands that have the part's root; over all, if there is no part. */
  private eachOperand(pattern: Term, part: Term | undefined, comb: number): number {
    const { code, expressions } = this;
    const like = part ? expressions.exemplar(part) : expressions.constant(NOTHING);
    const place = code.compute(Op.Move, 0, [expressions.constant(NOTHING)]);
    code.assign(place, this.onCombs(pattern, Builtin.EarlierPlace, [comb, place, like], this.loop()));
    return expressions.onCombs(pattern, Builtin.OperandAt, [comb, place]);
  }

  private eachSubset(pattern: Term, comb: number, copies: number, order: SubsetOrder): number {
    const { code, expressions } = this;
    const settings = [copies, order].map((value) => expressions.constant(numberConstant(value)));
    const nothing = expressions.constant(NOTHING);
    const subset = code.compute(Op.Move, 0, [nothing]);
    code.assign(subset, this.onCombs(pattern, Builtin.NextSubset, [comb, subset, ...settings], this.loop()));
    // Subsets can be very many, and only a call lets the collector in.
    code.compute(Op.Call, EVALUATE, [nothing]);
    return subset;
  }
}
