import type { Budget } from "../../base/budget.js";
import { callHost } from "../../declarations/host.js";
import { apply, Variable, type Term } from "../../term/term.js";
import { Builtin, Counter, Header, MemoPolicy, Op, Procedure } from "../layout.js";
import type { Symbols } from "../codec/symbols.js";
import { AutomatonWriter } from "./automaton.js";
import { CodeWriter, newLabel, type ProcedureCode } from "./code.js";
import { ClauseWriter, type Computation } from "./clause.js";
import { NOTHING } from "./constants.js";
import { Context, EVALUATE } from "./context.js";
import { ExpressionWriter } from "./expression.js";
import { assemble, type Image } from "./image.js";
import type { Definition, HostSymbol, RewriteSystem } from "./system.js";

/** A rule set translated for the register machine that both backends run. */
export interface Program {
  readonly symbols: Symbols;
  readonly procedures: readonly ProcedureCode[];
  readonly image: Image;
  readonly hostSymbols: readonly HostSymbol[];
  readonly counterCount: number;
  /** The largest frame. */
  readonly frameWords: number;
  /** How many steps make a slice: fewer where one step can be much work. */
  readonly sliceSteps: number;
}

const registersUpTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** Each way that a symbol has of computing a value from its arguments, as a function that writes the code for it. */
function computations(context: Context, code: CodeWriter, { builtin, host }: Definition): Computation[] {
  const ways: Computation[] = [];
  if (builtin !== undefined) {
    ways.push((args, fail) => {
      const value = code.compute(Op.Builtin, builtin, args, fail);
      return context.rewritesTruthValues ? code.compute(Op.Call, EVALUATE, [value]) : value;
    });
  }
  if (host !== undefined) {
    ways.push((args, fail) => {
      if (context.hostSymbols[host].onWords) code.compute(Op.Builtin, Builtin.HasWord, args, fail);
      return code.compute(Op.Call, EVALUATE, [code.compute(Op.Builtin, Builtin.Host + host, args, fail)]);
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
  const exemplar = new ExpressionWriter(context, code, new Map()).constant(root);
  const whole = code.compute(Op.Builtin, associative ? Builtin.Merge : Builtin.Ordered, [exemplar, 0, 1]);
  const sum = { whole, fresh: associative ? code.compute(Op.Builtin, Builtin.Shorter, [exemplar, 0, 1]) : whole };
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

/** The procedure that applies a lazy symbol to arguments of which only the first is normal. */
function lazyProcedure(context: Context, { name, arity }: Definition): ProcedureCode {
  const code = new CodeWriter(arity);
  const args = registersUpTo(arity);
  for (const arg of args.slice(1)) code.markRaw(arg);
  const variables = new Map(args.map((arg) => [`${arg}`, arg]));
  new ExpressionWriter(context, code, variables).result(
    apply(
      name,
      args.map((arg) => new Variable(`${arg}`)),
    ),
  );
  return code.finish(1);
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
    const id = symbols.symbol(definition.name, definition.arity) >> Header.IdShift;
    entries.set(
      id,
      context.isLazy(key) ? procedures.push(lazyProcedure(context, definition)) - 1 : context.procedureOf(key)!,
    );
  }
  const frameWords = procedures.reduce((most, procedure) => Math.max(most, procedure.frameWords), 1);
  return {
    symbols,
    procedures,
    image: assemble(
      context.constants.words,
      procedures,
      Array.from({ length: symbols.count }, (_, id) => entries.get(id)),
    ),
    hostSymbols: context.hostSymbols,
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
  return budget.maxSteps < Infinity || hostSymbols.length > 0;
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
