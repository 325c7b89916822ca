import type { Budget } from "../../base/budget.js";
import { callHost } from "../../declarations/host.js";
import { apply, list, Variable, type Term } from "../../term/term.js";
import { Builtin, Counter, Header, MemoPolicy, Op, Procedure } from "../layout.js";
import type { Symbols } from "../codec/symbols.js";
import { AutomatonWriter } from "./automaton.js";
import { CodeWriter, newLabel, type ProcedureCode } from "./code.js";
import { ClauseWriter, type Computation } from "./clause.js";
import { NOTHING } from "./constants.js";
import { Context, EVALUATE } from "./context.js";
import { ExpressionWriter } from "./expression.js";
import { operationOf } from "./formula.js";
import { assemble, type Image } from "./image.js";
import type { Definition, HostSymbol, RewriteSystem } from "./system.js";

/** A rule set translated for the register machine that both backends run. */
export interface Program {
  readonly symbols: Symbols;
  readonly procedures: readonly ProcedureCode[];
  readonly image: Image;
  readonly hostSymbols: readonly HostSymbol[];
  /** See Small. */
  readonly hasSmallNumbers: boolean;
  /** Combs of so many operands must count as short. It is 0 where there is no AC symbol. */
  readonly mostOperands: number;
  readonly counterCount: number;
  /** The largest frame. */
  readonly frameWords: number;
  /** How many steps make a slice: fewer where one step can be much work. */
  readonly sliceSteps: number;
}

const registersUpTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** A symbol applied to variables that are named after its registers. */
const callOn = (name: string, arity: number): Term =>
  apply(
    name,
    registersUpTo(arity).map((arg) => new Variable(`${arg}`)),
  );

/** Each way that a symbol has of computing a value from its arguments, as a function that writes the code for it. */
function computations(context: Context, code: CodeWriter, { name, arity, builtin, host }: Definition): Computation[] {
  const ways: Computation[] = [];
  const evaluated = (value: number): number => code.compute(Op.Call, EVALUATE, [value]);
  // A built-in gives a literal or a part of its arguments, and so a normal form, unless that is a truth value.
  const settled = (value: number): number => (context.rewritesTruthValues ? evaluated(value) : value);
  const operation = operationOf(context, callOn(name, arity), true);
  if (operation) {
    ways.push((args, fail) =>
      settled(code.calculate({ ...operation, args: args.map((register) => ({ register })) }, args, fail)),
    );
  }
  const isLookup = builtin === Builtin.Lookup;
  if (builtin !== undefined) {
    ways.push((args, fail) => {
      const exemplar = isLookup ? [code.compute(Op.Constant, context.constants.handleOf(list([NOTHING])))] : [];
      return settled(code.compute(Op.Builtin, builtin, [...args, ...exemplar], fail));
    });
  }
  if (host !== undefined) {
    ways.push((args, fail) => {
      const { onWords } = context.hostSymbols[host];
      if (onWords) code.compute(Op.Builtin, Builtin.HasWord, isLookup ? args.slice(1) : args, fail);
      return (onWords ? settled : evaluated)(code.compute(Op.Builtin, Builtin.Host + host, args, fail));
    });
  }
  return ways;
}

function writeComputations(context: Context, code: CodeWriter, definition: Definition): void {
  for (const compute of computations(context, code, definition)) {
    const next = code.reach(newLabel());
    code.emit(Op.Return, 0, [compute(registersUpTo(definition.arity), next)]);
    code.place(next);
  }
}

/** The procedure that applies a symbol to normal arguments: built-in, then clauses, and else the term stays. */
function symbolProcedure(context: Context, key: string, definition: Definition): ProcedureCode {
  const { name, arity, clauses } = definition;
  const code = new CodeWriter(arity);
  const args = registersUpTo(arity);
  for (const arg of args) if (context.isLeftAlone(key, arg)) code.markRaw(arg);
  writeComputations(context, code, definition);
  if (clauses.length > 0) {
    const stuck = newLabel();
    new AutomatonWriter(context, code).write(clauses, stuck);
    if (stuck.height < 0) return code.finish();
    code.place(stuck);
  }
  code.emit(Op.Return, 0, [code.compute(Op.Make, context.symbols.symbol(name, arity), args)]);
  return code.finish();
}

/** The same for an AC or commutative symbol, which first puts its operands in line. */
function commutingProcedure(context: Context, definition: Definition): ProcedureCode {
  const { name, clauses } = definition;
  const code = new CodeWriter(2);
  const root = apply(name, [NOTHING, NOTHING]);
  const associative = context.commutations.get(name) === "ac";
  writeComputations(context, code, definition);
  const expressions = new ExpressionWriter(context, code, new Map());
  const whole = expressions.onCombs(root, associative ? Builtin.Merge : Builtin.Ordered, [0, 1]);
  const sum = { whole, fresh: associative ? expressions.onCombs(root, Builtin.Shorter, [0, 1]) : whole };
  const attempt = (write: (writer: ClauseWriter) => void): void => {
    const next = code.reach(newLabel());
    write(new ClauseWriter(context, code, next));
    code.place(next);
  };
  for (const compute of associative ? computations(context, code, definition) : [])
    attempt((writer) => writer.writeComputationForSum(root, compute, sum));
  for (const clause of clauses) {
    attempt((writer) => (associative ? writer.writeForSum(clause, sum) : writer.writeEitherWay(clause, whole)));
  }
  code.emit(Op.Return, 0, [whole]);
  return code.finish();
}

/** Writes the code that applies a symbol to these registers, of which some may not be normal. */
const applying = (context: Context, code: CodeWriter, args: readonly number[]): ExpressionWriter =>
  new ExpressionWriter(context, code, new Map(args.map((register, i) => [`${i}`, register])));

/** The procedure that applies a lazy symbol to arguments of which only the first is normal. */
function lazyEntry(context: Context, { name, arity }: Definition): ProcedureCode {
  const code = new CodeWriter(arity);
  const args = registersUpTo(arity);
  for (const arg of args.slice(1)) code.markRaw(arg);
  applying(context, code, args).result(callOn(name, arity));
  return code.finish(1);
}

/** The procedure that normalises a node of an AC symbol. That may be a long comb, whose arguments are no terms. */
function combEntry(context: Context, name: string): ProcedureCode {
  const code = new CodeWriter(2);
  const call = callOn(name, 2);
  const own = applying(context, code, [code.markRaw(0), code.markRaw(1)]);
  const short = newLabel();
  own.requireConstant(1, NOTHING, short);
  const comb = code.compute(Op.Make, context.symbols.headerOf(call), [0, 1]);
  const place = own.onCombs(call, Builtin.LaterPlace, [comb, 1]);
  const total = code.compute(Op.Call, EVALUATE, [own.onCombs(call, Builtin.OperandAt, [comb, place])]);
  const done = code.reach(newLabel());
  const again = code.loop();
  code.assign(place, own.onCombs(call, Builtin.LaterPlace, [comb, place], done));
  const operand = code.markRaw(own.onCombs(call, Builtin.OperandAt, [comb, place]));
  code.assign(total, applying(context, code, [total, operand]).value(call));
  code.emit(Op.Jump, 0, [], again);
  code.place(done);
  code.emit(Op.Return, 0, [total]);
  code.place(short);
  own.result(call);
  return code.finish(0);
}

export function translate(system: RewriteSystem): Program {
  const context = new Context(system);
  const { symbols, definitions } = context;
  const procedures = Array.from(definitions, ([key, definition]) =>
    definition.arity === 2 && context.commutations.has(definition.name)
      ? commutingProcedure(context, definition)
      : symbolProcedure(context, key, definition),
  );
  const entries = new Map<number, number>();
  for (const [key, definition] of definitions) {
    const { name, arity } = definition;
    const isAc = arity === 2 && context.commutations.get(name) === "ac";
    const entry = isAc ? combEntry(context, name) : context.isLazy(key) && lazyEntry(context, definition);
    entries.set(
      symbols.symbol(name, arity) >> Header.IdShift,
      entry ? procedures.push(entry) - 1 : context.procedureOf(key)!,
    );
  }
  const frameWords = procedures.reduce((most, procedure) => Math.max(most, procedure.frameWords), 1);
  return {
    symbols,
    procedures,
    image: assemble(
      context.constants,
      procedures,
      Array.from({ length: symbols.count }, (_, id) => entries.get(id)),
    ),
    hostSymbols: context.hostSymbols,
    hasSmallNumbers: context.hasSmallNumbers,
    mostOperands: [...context.commutations.values()].includes("ac") ? Math.max(2, context.constants.mostOperands) : 0,
    counterCount: system.rules.length * Counter.PerRule,
    frameWords,
    sliceSteps: Math.min(2 ** 18, Math.ceil(2 ** 22 / frameWords)),
  };
}

/** Switches memoisation on, with a fresh account, for each procedure of a loaded image that could gain by it. */
export function openMemoAccounts({ procedures, image }: Program, words: Int32Array, start: number): void {
  for (let index = 0; index < procedures.length; index++) {
    if (procedures[index].leaf) continue;
    const record = start + image.procedureOffsets[index];
    words[record + Procedure.Memoized] = 1;
    words[record + Procedure.Credit] = words[record + Procedure.Grant] = MemoPolicy.FirstGrant;
  }
}

/** Whether a call must not use what earlier ones remembered: they would spare it steps that it is limited in, or calls to the host. */
export function needsFreshMemo({ hostSymbols }: Program, budget: Budget): boolean {
  return budget.maxSteps < Infinity || hostSymbols.some(({ onWords }) => !onWords);
}

/** Applies a Builtin from Host on. */
export function applyHostSymbol(
  { hostSymbols }: Program,
  builtin: number,
  args: Term[],
  budget: Budget,
): Term | undefined {
  const { name, call } = hostSymbols[builtin - Builtin.Host];
  const value = callHost(name, call, args);
  budget.checkTime();
  return value;
}
