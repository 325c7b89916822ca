import { apply, Variable } from "../../term/term.js";
import { Counter, Header, MemoPolicy, Op, Procedure } from "../layout.js";
import type { Symbols } from "../symbols.js";
import { AutomatonWriter } from "./automaton.js";
import { CodeWriter, newLabel, type ProcedureCode } from "./code.js";
import { Context } from "./context.js";
import { ExpressionWriter, rawFact } from "./expression.js";
import { assemble, type Image } from "./image.js";
import type { Definition, RewriteSystem } from "./system.js";

/** A rule set translated for the register machine that both backends run. */
export interface Program {
  readonly symbols: Symbols;
  readonly procedures: readonly ProcedureCode[];
  readonly image: Image;
  readonly counterCount: number;
  /** The largest frame. */
  readonly frameWords: number;
  /** How many steps make a slice: fewer where one step can be much work. */
  readonly sliceSteps: number;
}

const registersUpTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The procedure that applies a symbol to normal arguments: built-in, then clauses, and else the term stays. */
function symbolProcedure(context: Context, key: string, { name, arity, builtin, clauses }: Definition): ProcedureCode {
  const code = new CodeWriter(arity);
  const args = registersUpTo(arity);
  for (const arg of args) if (context.isLeftAlone(key, arg)) code.learn(rawFact(arg), arg);
  if (builtin !== undefined) {
    const next = newLabel();
    code.emit(Op.Return, 0, [code.compute(Op.Builtin, builtin, args, next)]);
    code.place(next);
  }
  if (clauses.length > 0) {
    const stuck = newLabel();
    new AutomatonWriter(context, code).write(clauses, stuck);
    if (stuck.height < 0) return code.finish();
    code.place(stuck);
  }
  code.emit(Op.Return, 0, [code.compute(Op.Make, context.symbols.symbol(name, arity), args)]);
  return code.finish();
}

/** The procedure that applies a lazy symbol to arguments of which only the first is normal. */
function lazyProcedure(context: Context, { name, arity }: Definition): ProcedureCode {
  const code = new CodeWriter(arity);
  const args = registersUpTo(arity);
  for (const arg of args.slice(1)) code.learn(rawFact(arg), arg);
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
  const procedures = Array.from(definitions, ([key, definition]) => symbolProcedure(context, key, definition));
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
