import { Address, Field, Op, Postfix, Procedure, Stub } from "../layout.js";
import type { Formula, Instruction, ProcedureCode } from "./code.js";
import type { Constants } from "./constants.js";
import { EVALUATE } from "./context.js";

/** A program as both backends load it. All offsets are in words. */
export interface Image {
  readonly words: Int32Array;
  /** Constants lie from Stub.End up to here. */
  readonly constantsEnd: number;
  /** The handles of the constants that have no node. */
  readonly smallConstants: ReadonlySet<number>;
  /** From here on: by symbol id, the procedure that applies the symbol, or 0. */
  readonly entries: number;
  /** The byte address, in a workspace, of the 64-bit counters that follow the image. */
  readonly countersAddress: number;
  /** Where each procedure's record is, and each of its instructions. */
  readonly procedureOffsets: readonly number[];
  readonly instructionOffsets: readonly (readonly number[])[];
}

export function procedureOffset({ procedureOffsets }: Pick<Image, "procedureOffsets">, procedure: number): number {
  return procedure === EVALUATE ? Stub.Evaluate : procedureOffsets[procedure];
}

function writeStubs(words: Int32Array): void {
  const resumed = [
    [Stub.Halt, Op.Halt],
    [Stub.AfterArgument, Op.AfterArgument],
    [Stub.AfterApply, Op.AfterApply],
    [Stub.AfterMemoized, Op.AfterMemoized],
  ];
  for (const [stub, op] of resumed) {
    words[stub] = Op.Call;
    words[stub + Field.Args] = op;
  }
  words[Stub.ScanArguments] = Op.ScanArguments;
  words[Stub.Recall] = Op.Recall;
  words[Stub.ReturnFirst] = Op.Return;
  words[Stub.Evaluate + Procedure.Arity] = 1;
  words[Stub.Evaluate + Procedure.Code] = Op.Evaluate;
}

function postfix(formula: Formula): number[] {
  if ("handle" in formula) return [formula.handle];
  if ("register" in formula) return [(formula.register << Postfix.Shift) | Postfix.Register];
  const domains = (formula.onNumbers ? Postfix.OnNumbers : 0) | (formula.onWords ? Postfix.OnWords : 0);
  return [...formula.args.flatMap(postfix), (formula.operation << Postfix.Shift) | domains | Postfix.Operation];
}

const argumentWords = ({ args, formula }: Instruction): readonly number[] => (formula ? postfix(formula) : args);
const lengthOf = (instruction: Instruction): number =>
  Field.Args + argumentWords(instruction).length + 2 * instruction.cases.length;

/** `entries` has an index into `procedures`, or nothing, for each symbol id. */
export function assemble(
  { words: constants, small }: Constants,
  procedures: readonly ProcedureCode[],
  entries: readonly (number | undefined)[],
): Image {
  const constantsEnd = Stub.End + constants.length;
  let end = constantsEnd;
  const take = (length: number): number => (end += length) - length;
  const procedureOffsets: number[] = [];
  const instructionOffsets = procedures.map(({ instructions }) => {
    procedureOffsets.push(take(Procedure.Code));
    return instructions.map((instruction) => take(lengthOf(instruction)));
  });
  const offsetOf = (procedure: number): number => procedureOffset({ procedureOffsets }, procedure);

  const words = new Int32Array(end + entries.length);
  writeStubs(words);
  words.set(constants, Stub.End);
  procedures.forEach(({ arity, strict, instructions }, index) => {
    const offsets = instructionOffsets[index];
    words[offsetOf(index) + Procedure.Arity] = arity;
    words[offsetOf(index) + Procedure.Strict] = strict;
    instructions.forEach((instruction, i) => {
      const { op, target, operand, label, cases } = instruction;
      const args = argumentWords(instruction);
      let at = offsets[i];
      words[at + Field.Op] = op;
      words[at + Field.Target] = target;
      words[at + Field.Operand] = op === Op.Call || op === Op.TailCall ? offsetOf(operand) : operand;
      words[at + Field.Label] = label ? offsets[label.index] : 0;
      words[at + Field.Count] = args.length + cases.length;
      at += Field.Args;
      for (const arg of args) words[at++] = arg;
      for (const { key, label } of cases) {
        words[at++] = key;
        words[at++] = offsets[label.index];
      }
    });
  });
  entries.forEach((procedure, id) => (words[end + id] = procedure === undefined ? 0 : offsetOf(procedure)));
  const countersAddress = Address.Image + 8 * Math.ceil(words.length / 2);
  return {
    words,
    constantsEnd,
    smallConstants: small,
    entries: end,
    countersAddress,
    procedureOffsets,
    instructionOffsets,
  };
}
