import { commutationOf } from "../../term/ac.js";
import { FALSE, TRUE, termKey, type Term, type Variable } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { literalHeader } from "../codec/literals.js";
import { Builtin, Counter, Op } from "../layout.js";
import { newLabel, type CodeWriter, type Label } from "./code.js";
import { exemplarOf } from "./constants.js";
import { EVALUATE, type Context } from "./context.js";
import { formulaOf, operationOf } from "./formula.js";
import { IF, SHORT_CIRCUITS } from "./system.js";

/** Below this depth a term is built as it stands and handed to the core, which bounds the recursion here. */
const MAX_DEPTH = 240;
/** An `if` also builds its branches as they stand, so nesting costs quadratic space, and counts for more. */
const IF_DEPTH = 4;

const INLINED_SIZE = 16;

/** The fact that a register holds the normal form of a symbol applied to other registers. */
export function valueFact(header: number, args: readonly number[]): string {
  return `${header}:${args}`;
}

/** Translates the terms of one rule, whose variables are in registers, to code that normalises them. */
export class ExpressionWriter {
  constructor(
    private readonly context: Context,
    private readonly code: CodeWriter,
    private readonly variables: ReadonlyMap<string, number>,
    /** The largest right side that is inlined. */
    private readonly room = INLINED_SIZE,
  ) {}

  /** Gives the register that will hold the term's normal form. */
  value(term: Term, depth = 0): number {
    return this.translate(term, depth, false);
  }

  /** Ends the procedure with the term's normal form. */
  result(term: Term, depth = 0): void {
    const register = this.translate(term, depth, true);
    if (register >= 0) this.code.emit(Op.Return, 0, [register]);
  }

  /** Goes on only if the register holds the ground term. */
  requireConstant(register: number, ground: Term, otherwise: Label): void {
    this.code.place(this.select(register, [ground], otherwise)[0]);
  }

  /** In tail position, gives -1 if the code has already left the procedure. */
  private translate(term: Term, depth: number, tail: boolean): number {
    const { context, code } = this;
    if (term.kind === "variable") {
      const register = this.variables.get(term.name)!;
      return code.isRaw(register) ? this.evaluate(register, tail) : register;
    }
    if (context.isInert(term)) return this.constant(term);
    if (depth > MAX_DEPTH) return this.evaluate(this.quote(term), tail);
    const key = termKey(term);
    if (context.isLazy(key)) return this.lazy(term, key, depth, tail);
    if (operationOf(context, term)) return this.arithmetic(term, depth, tail);
    return this.apply(
      term,
      term.args.map((arg) => this.value(arg, depth + 1)),
      tail,
    );
  }

  /** Tries a whole formula at once, and else applies its symbols one by one. */
  private arithmetic(root: Term, depth: number, tail: boolean): number {
    const { context, code } = this;
    const { formula, leaves } = formulaOf(context, root, (leaf, below) => this.value(leaf, depth + below));
    const stepwise = (term: Term): number =>
      leaves.get(term) ??
      (literalHeader(term) ? this.constant(term) : this.apply(term, term.args.map(stepwise), tail && term === root));
    const quickly = (fail: Label): number => code.calculate(formula, [...new Set(leaves.values())], fail);
    const fact = `calculated ${JSON.stringify(formula, (key, value: unknown) => (key === "constant" ? 0 : value))}`;
    const known = code.known(fact);
    if (known !== undefined) return known;
    if (!tail)
      return code.learn(
        fact,
        code.either(quickly, () => stepwise(root)),
      );
    const otherwise = code.reach(newLabel());
    code.emit(Op.Return, 0, [quickly(otherwise)]);
    code.place(otherwise);
    return stepwise(root);
  }

  private apply(term: Term, args: readonly number[], tail: boolean): number {
    const header = this.context.symbols.headerOf(term);
    const procedure = this.context.procedureOf(termKey(term));
    const fact = valueFact(header, args);
    if (procedure !== undefined) return this.inline(term, fact, args, tail) ?? this.call(fact, procedure, args, tail);
    return this.code.known(fact) ?? this.code.learn(fact, this.code.compute(Op.Make, header, args));
  }

  /** Writes a short rule that always applies in place of its call, so that it shares subterms with the caller. */
  private inline(call: Term, fact: string, args: readonly number[], tail: boolean): number | undefined {
    const { context, code } = this;
    const clause = code.known(fact) === undefined ? context.soleClause(call) : undefined;
    if (clause === undefined) return undefined;
    const size = context.isInert(clause.rhs) ? 1 : clause.rhs.size;
    if (size > this.room) return undefined;
    code.emit(Op.Step, clause.rule! * Counter.PerRule + Counter.Fired);
    const variables = new Map(clause.lhs.args.map((arg, i) => [(arg as Variable).name, args[i]]));
    const register = new ExpressionWriter(context, code, variables, (this.room - size) >> 1).translate(
      clause.rhs,
      0,
      tail,
    );
    return register < 0 ? register : code.learn(fact, register);
  }

  private evaluate(register: number, tail: boolean): number {
    return this.call(`evaluate ${register}`, EVALUATE, [register], tail);
  }

  private call(fact: string, procedure: number, args: readonly number[], tail: boolean): number {
    const { code } = this;
    const known = code.known(fact);
    if (known !== undefined) return known;
    if (!tail) return code.learn(fact, code.compute(Op.Call, procedure, args));
    code.emit(Op.TailCall, procedure, args);
    return -1;
  }

  constant(ground: Term): number {
    const handle = this.context.constants.handleOf(ground);
    const fact = `constant ${handle}`;
    return this.code.known(fact) ?? this.code.learn(fact, this.code.compute(Op.Constant, handle));
  }

  /** A constant with the term's root, by which a Builtin knows that symbol. */
  exemplar(term: Term): number {
    return this.constant(exemplarOf(term));
  }

  /** A Builtin on the combs of the term's symbol. */
  onCombs(term: Term, builtin: Builtin, args: readonly number[], fail?: Label): number {
    return this.code.compute(Op.Builtin, builtin, [this.exemplar(term), ...args], fail);
  }

  private select(register: number, grounds: readonly Term[], otherwise: Label): Label[] {
    const cases = grounds.map((ground) => ({
      key: this.context.constants.handleOf(ground),
      arity: 0,
      label: newLabel(),
    }));
    this.code.branch(Op.Select, register, cases, otherwise);
    return cases.map(({ label }) => label);
  }

  private lazy(term: Term, key: string, depth: number, tail: boolean): number {
    const { code } = this;
    const [first, ...rest] = term.args;
    const left = this.value(first, depth + 1);
    const circuit = SHORT_CIRCUITS.get(key);
    const [tests, outcomes] = circuit ? [[circuit.left], [circuit.value]] : [[TRUE, FALSE], rest];
    // The same lazy term may come again in the rule, with the same registers for its variables.
    const fact = `lazy ${this.describe(term)}`;
    const known = code.known(fact);
    if (known !== undefined) return known;

    const join = code.reach(newLabel(), code.height + 1);
    const finish = (register: number): void => {
      if (!tail) code.joinWith(register, join);
      else if (register >= 0) code.emit(Op.Return, 0, [register]);
    };
    const undecided = newLabel();
    this.select(left, tests, undecided).forEach((label, i) => {
      code.place(label);
      finish(this.translate(outcomes[i], depth + IF_DEPTH, tail));
    });
    code.place(undecided);
    const others = rest.map((arg) => (key === IF ? this.quote(arg) : this.value(arg, depth + 1)));
    finish(this.apply(term, [left, ...others], tail));
    if (tail) return -1;
    code.place(join);
    return code.learn(fact, code.height - 1);
  }

  /** A text that two terms share only if they are the same once their variables are replaced by registers. */
  private describe(root: Term): string {
    return foldTerm<string>(root, (term, args) =>
      term.kind === "variable"
        ? `r${this.variables.get(term.name)}`
        : `${this.context.symbols.headerOf(term)}(${args})`,
    );
  }

  /** Builds the term as it stands. */
  private quote(root: Term): number {
    const { context, code } = this;
    const build = (term: Term, args: number[]): number => {
      const header = context.symbols.headerOf(term);
      const folding = context.definitions.get(termKey(term))?.builtin;
      const make = (): number => code.compute(Op.Make, header, args);
      if (commutationOf(term, context.commutations) === "ac") return this.onCombs(term, Builtin.Append, args);
      if (folding === undefined || folding > Builtin.Divide) return make();
      return code.either((unfolded) => code.compute(Op.Builtin, folding, args, unfolded), make);
    };
    return foldTerm(root, build, (term) => {
      if (term.kind === "variable") return this.variables.get(term.name);
      return term.ground ? this.constant(term) : undefined;
    });
  }
}
