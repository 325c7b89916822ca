import { Op } from "../../layout.js";
import type { Program } from "../../program/program.js";
import { FRAME } from "./body.js";
import { Bytes, Type, Wasm } from "./bytes.js";
import { CORE_CALLS } from "./core-calls.js";
import { FunctionWriter } from "./function-writer.js";
import { Plan } from "./plan.js";
import { ProcedureWriter } from "./procedure.js";

/** A program's second tier. It imports the core's exports as "core", and puts an entry for each procedure in their table. */
export interface CompiledProgram {
  readonly module: WebAssembly.Module;
  /** The procedures that have entries, in the table's order from FIRST_ENTRY on. */
  readonly procedures: readonly number[];
  /** How far up the explicit stack compiled calls may go before they hand over, to spare the native one. */
  readonly windowBytes: number;
}

/** Entry 0 of a table stands for none. */
export const FIRST_ENTRY = 1;

/** An eighth of V8's default stack: the rest is the caller's. */
const NATIVE_STACK_BYTES = 120_000;
const nativeFrameBytes = (locals: number): number => 64 + 8 * locals;

const enum Section {
  Type = 1,
  Import = 2,
  Function = 3,
  Element = 9,
  Code = 10,
}
const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const IMPORT = { function: [0x00], table: [0x01, 0x70, 0x00, 0], memory: [0x02, 0x00, 0] };

interface Definition {
  readonly parameters: number;
  readonly code: Uint8Array;
}

/** The function by which the interpreter enters a procedure whose arguments are in its frame. */
function entryFor(arity: number, target: number): Definition {
  const out = new FunctionWriter(1).get(FRAME);
  for (let i = 0; i < arity; i++) out.get(FRAME).memory(Wasm.Load, 4 * i);
  return { parameters: 1, code: out.indexed(Wasm.ReturnCall, target).finish() };
}

function encode(bodies: readonly Definition[], entries: readonly Definition[]): Uint8Array<ArrayBuffer> {
  const functions = [...bodies, ...entries];
  const types = [...new Set([...CORE_CALLS, ...functions].map(({ parameters }) => parameters))];
  const imports = [
    ...CORE_CALLS.map(({ name, parameters }) => ({
      name,
      description: [...IMPORT.function, types.indexOf(parameters)],
    })),
    { name: "memory", description: IMPORT.memory },
    { name: "table", description: IMPORT.table },
  ];
  const module = new Bytes();
  PREAMBLE.forEach((byte) => module.byte(byte));
  const section = <T>(id: Section, items: readonly T[], write: (out: Bytes, item: T) => void): void => {
    const out = new Bytes();
    module.byte(id).sized(out.vector(items, (item) => write(out, item)).finish());
  };
  section(Section.Type, types, (out, parameters) =>
    out.byte(FUNCTION_TYPE).sized(new Array(parameters).fill(Type.I32)).sized([Type.I32]),
  );
  section(Section.Import, imports, (out, { name, description }) =>
    description.reduce((to, byte) => to.byte(byte), out.name("core").name(name)),
  );
  section(Section.Function, functions, (out, { parameters }) => out.unsigned(types.indexOf(parameters)));
  section(Section.Element, [entries.map((_, i) => CORE_CALLS.length + bodies.length + i)], (out, indices) => {
    out
      .byte(0)
      .byte(Wasm.Const)
      .signed(FIRST_ENTRY)
      .byte(Wasm.End)
      .vector(indices, (index) => out.unsigned(index));
  });
  section(Section.Code, functions, (out, { code }) => out.sized(code));
  return module.finish();
}

/** Throws where the engine will not compile: without tail calls, or past its limit on a synchronous module's size. */
export function compile(program: Program, memoize: boolean): CompiledProgram {
  const plan = new Plan(program, memoize);
  let windowBytes = NATIVE_STACK_BYTES;
  const bodies = plan.compiled.map((index): Definition => {
    const { arity, instructions } = program.procedures[index];
    const writer = new ProcedureWriter(plan, index);
    writer.write();
    const depth = NATIVE_STACK_BYTES / nativeFrameBytes(writer.out.localCount);
    for (const { op, target } of instructions)
      if (op === Op.Call) windowBytes = Math.min(windowBytes, Math.floor(depth) * 4 * (target + 1));
    return { parameters: 1 + arity, code: writer.out.finish() };
  });
  const entries = plan.compiled.map((index) => entryFor(program.procedures[index].arity, plan.functionOf(index)!));
  return { module: new WebAssembly.Module(encode(bodies, entries)), procedures: plan.compiled, windowBytes };
}
