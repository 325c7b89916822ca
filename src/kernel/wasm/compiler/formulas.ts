// Compiles a formula for its two likely uses: on whole numbers that fit 64 bits, and on words that all have one width.
// Each way checks its guess, and falls through where it is wrong. assembly/rewrite/calculate.ts then has the general way.
import { literalHeader, type Literal } from "../../codec/literals.js";
import { Builtin, Fixed, Header, NodeField, Operation, Own, Small } from "../../layout.js";
import type { Formula } from "../../program/code.js";
import { isComparison } from "../../program/formula.js";
import { Type, Wasm } from "./bytes.js";
import { coreCall } from "./core-calls.js";
import type { FunctionWriter, Target } from "./function-writer.js";

/** By operation, from Less on: the test on signed values, and the one on words. */
const SIGNED = [Wasm.LtS64, Wasm.LeS64, Wasm.GtS64, Wasm.GeS64, Wasm.Eq64, Wasm.Ne64];
const UNSIGNED = [Wasm.LtU64, Wasm.LeU64, Wasm.GtU64, Wasm.GeU64, Wasm.Eq64, Wasm.Ne64];
/** The operations that are one instruction on words. Negation is subtraction from 0. */
const ON_WORDS: Partial<Record<number, Wasm>> = {
  [Builtin.Divide]: Wasm.DivU64,
  [Builtin.Add]: Wasm.Add64,
  [Builtin.Subtract]: Wasm.Sub64,
  [Builtin.Multiply]: Wasm.Mul64,
  [Builtin.Modulo]: Wasm.RemU64,
  [Operation.And]: Wasm.And64,
  [Operation.Or]: Wasm.Or64,
  [Operation.Xor]: Wasm.Xor64,
  [Operation.ShiftLeft]: Wasm.Shl64,
  [Operation.ShiftRight]: Wasm.ShrU64,
  [Operation.ShiftSigned]: Wasm.ShrS64,
};

const partsOf = (formula: Formula): Formula[] => [formula, ...("args" in formula ? formula.args.flatMap(partsOf) : [])];
const isNumber = (formula: Formula): boolean => "constant" in formula && formula.constant.kind === "number";

const valueOf = (literal: Literal): bigint => (literal.kind === "number" ? literal.numerator : literal.value);

function suitsNumbers(part: Formula): boolean {
  return "args" in part ? part.onNumbers : "register" in part || literalHeader(part.constant) === Own.Long;
}

function suitsWords(part: Formula): boolean {
  if (!("args" in part)) return "register" in part || part.constant.kind === "word" || part.constant.denominator === 1n;
  const { operation, onWords, args } = part;
  const isEquation = operation === Operation.Equal || operation === Operation.Unequal;
  const isInline = operation in ON_WORDS || isComparison(operation) || args.length === 1;
  return onWords && isInline && !(isEquation ? args.some(isNumber) : args.every(isNumber));
}

export class FormulaWriter {
  /** 64-bit locals. Each formula uses them from the first on. */
  private readonly longs: number[] = [];
  private used = 0;
  private registers = 0;
  /** Where a way gives up. */
  private otherwise: Target = 0;

  constructor(private readonly out: FunctionWriter) {}

  /** Where one of the ways works, leaves the handle in `result` and jumps to `done`. */
  write(formula: Formula, registers: number, result: number, done: Target): void {
    const { out } = this;
    const parts = partsOf(formula);
    const attempt = (way: () => void): void => {
      this.used = 0;
      this.otherwise = out.open(Wasm.Block);
      way();
      out.set(result).jump(done).close();
    };
    this.registers = registers;
    if (parts.every(suitsNumbers)) attempt(() => this.onNumbers(formula, result, done));
    if (parts.every(suitsWords)) attempt(() => this.onWords(formula, parts, result));
  }

  /** Moves the value on the stack to a new local. */
  private keep(out = this.out): number {
    const local = (this.longs[this.used++] ??= out.locals(1, Type.I64));
    out.set(local);
    return local;
  }

  private truth(test: Wasm, a: number, b: number): void {
    this.out.constant(Fixed.True).constant(Fixed.False).get(a).get(b).op(test).op(Wasm.Select);
  }

  /** With the header on the stack. */
  private box(value: number): void {
    this.out.get(value).op(Wasm.Wrap).get(value).long(32n).op(Wasm.ShrU64).op(Wasm.Wrap);
    this.out.indexed(Wasm.Call, coreCall("makeBinaryInTable"));
  }

  private onNumbers(formula: Formula, result: number, done: Target): void {
    const { out } = this;
    if ("args" in formula && isComparison(formula.operation)) {
      const [a, b] = formula.args.map((arg) => this.number(arg));
      return this.truth(SIGNED[formula.operation - Builtin.Less], a, b);
    }
    const value = this.number(formula);
    out.get(value).op(Wasm.Wrap).plus(-Small.Bias).set(result);
    out
      .get(value)
      .long(BigInt(Small.Bias))
      .op(Wasm.Add64)
      .long(2n * BigInt(Small.Bias))
      .op(Wasm.LtU64)
      .jumpIf(done);
    out.constant(Own.Long);
    this.box(value);
  }

  /** Gives the local with the formula's value. */
  private number(formula: Formula): number {
    const { out, otherwise } = this;
    if ("constant" in formula) return this.keep(out.long(valueOf(formula.constant)));
    if ("register" in formula) {
      const handle = this.registers + formula.register;
      out.get(handle).plus(Small.Bias).op(Wasm.ExtendS);
      const value = this.keep();
      out.get(handle).constant(0).op(Wasm.GeS);
      out.when(() => {
        out.get(handle).memory(Wasm.Load, NodeField.Header).constant(Own.Long).op(Wasm.Ne).jumpIf(otherwise);
        out.get(handle).memory(Wasm.Load64, NodeField.Args).set(value);
      });
      return value;
    }
    const { operation } = formula;
    const args = formula.args.map((arg) => this.number(arg));
    const [a, b] = operation === Builtin.Negate ? [this.keep(out.long(0n)), args[0]] : args;
    if (operation === Builtin.Multiply) {
      // The product fits if the factors have no more than 62 bits between them, signs apart.
      for (const factor of args) out.get(factor).get(factor).long(63n).op(Wasm.ShrS64).op(Wasm.Xor64).op(Wasm.Clz64);
      out.op(Wasm.Add64).long(66n).op(Wasm.LtU64).jumpIf(otherwise).get(a).get(b).op(Wasm.Mul64);
      return this.keep();
    }
    if (operation === Builtin.Divide || operation === Builtin.Modulo) {
      out.get(b).long(0n).op(Wasm.LeS64).jumpIf(otherwise).get(a).get(b).op(Wasm.DivS64);
      const quotient = this.keep();
      out.get(a).get(quotient).get(b).op(Wasm.Mul64).op(Wasm.Sub64);
      const rest = this.keep();
      if (operation === Builtin.Divide) {
        out.get(rest).long(0n).op(Wasm.Ne64).jumpIf(otherwise);
        return quotient;
      }
      out.get(rest).long(63n).op(Wasm.ShrS64).get(b).op(Wasm.And64).get(rest).op(Wasm.Add64);
      return this.keep();
    }
    out
      .get(a)
      .get(b)
      .op(operation === Builtin.Add ? Wasm.Add64 : Wasm.Sub64);
    const value = this.keep();
    // It has overflowed if the sum has a sign that neither summand has.
    const [sum, other] = operation === Builtin.Add ? [value, a] : [a, value];
    out.get(sum).get(other).op(Wasm.Xor64).get(sum).get(b).op(Wasm.Xor64).op(Wasm.And64);
    out.long(0n).op(Wasm.LtS64).jumpIf(otherwise);
    return value;
  }

  /** `header` is a local that is free until the result goes there. */
  private onWords(formula: Formula, parts: readonly Formula[], header: number): void {
    const { out, otherwise } = this;
    const words = parts.filter((part) => !("args" in part) && !isNumber(part));
    const pushHeader = (word: Formula): void => {
      if ("constant" in word) out.constant(literalHeader(word.constant));
      if (!("register" in word)) return;
      out
        .get(this.registers + word.register)
        .constant(0)
        .op(Wasm.LtS)
        .jumpIf(otherwise);
      out.get(this.registers + word.register).memory(Wasm.Load, NodeField.Header);
    };
    // From a constant, the engine works out the width and all that follows from it while it compiles.
    const model = words.find((word) => "constant" in word) ?? words[0];
    pushHeader(model);
    out
      .tee(header)
      .constant(Header.Word | Header.ArityMask)
      .op(Wasm.And)
      .constant(Header.Word | 2)
      .op(Wasm.Ne)
      .jumpIf(otherwise);
    for (const word of words.filter((other) => other !== model)) {
      pushHeader(word);
      out.get(header).op(Wasm.Ne).jumpIf(otherwise);
    }
    // The bits above the width.
    out
      .constant(Own.MaxWidth + (Own.Word >> Header.IdShift))
      .get(header)
      .constant(Header.IdShift)
      .op(Wasm.ShrU)
      .op(Wasm.Sub)
      .op(Wasm.ExtendS);
    const spare = this.keep();
    if (!("args" in formula) || !isComparison(formula.operation)) {
      const value = this.word(formula, spare);
      out.get(header);
      return this.box(value);
    }
    const { operation } = formula;
    const isSigned = operation >= Operation.SignedLess;
    const [a, b] = formula.args
      .map((arg) => this.word(arg, spare))
      .map((value) => (isSigned ? this.signed(value, spare) : value));
    this.truth(isSigned ? SIGNED[operation - Operation.SignedLess] : UNSIGNED[operation - Builtin.Less], a, b);
  }

  private signed(word: number, spare: number): number {
    this.out.get(word).get(spare).op(Wasm.Shl64).get(spare).op(Wasm.ShrS64);
    return this.keep();
  }

  private word(formula: Formula, spare: number): number {
    const { out, otherwise } = this;
    if ("register" in formula)
      return this.keep(out.get(this.registers + formula.register).memory(Wasm.Load64, NodeField.Args));
    if ("constant" in formula) {
      const value = valueOf(formula.constant);
      // A number must fit the width.
      const bits = value === 0n || value === -1n ? 0 : (value < 0n ? ~value : value).toString(2).length;
      out
        .get(spare)
        .long(BigInt(Own.MaxWidth - bits))
        .op(Wasm.GtS64)
        .jumpIf(otherwise)
        .long(value);
    } else {
      const { operation } = formula;
      const [a, b] = formula.args.map((arg) => this.word(arg, spare));
      if (operation === Builtin.Negate) out.long(0n).get(a).op(Wasm.Sub64);
      else if (operation === Operation.Complement) out.get(a).long(-1n).op(Wasm.Xor64);
      else if (operation === Operation.Ones) out.get(a).op(Wasm.Popcnt64);
      else if (operation === Operation.LeadingZeros) out.get(a).op(Wasm.Clz64).get(spare).op(Wasm.Sub64);
      else if (operation === Operation.TrailingZeros) {
        out.long(-1n).get(spare).op(Wasm.ShrU64).long(-1n).op(Wasm.Xor64).get(a).op(Wasm.Or64).op(Wasm.Ctz64);
      } else {
        if (operation === Builtin.Divide || operation === Builtin.Modulo) out.get(b).op(Wasm.Eqz64).jumpIf(otherwise);
        if (operation >= Operation.ShiftLeft) out.get(b).long(64n).op(Wasm.GeU64).jumpIf(otherwise);
        out
          .get(operation === Operation.ShiftSigned ? this.signed(a, spare) : a)
          .get(b)
          .op(ON_WORDS[operation]!);
      }
    }
    out.long(-1n).get(spare).op(Wasm.ShrU64).op(Wasm.And64);
    return this.keep();
  }
}
