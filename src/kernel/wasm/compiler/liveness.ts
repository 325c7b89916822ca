import { Op } from "../../layout.js";
import type { Instruction } from "../../program/code.js";

/** A set of registers, a bit for each. */
export type Registers = bigint;

export function has(registers: Registers, register: number): boolean {
  return ((registers >> BigInt(register)) & 1n) === 1n;
}

/** For each instruction, and for the end, the registers that are still to be read. */
export function liveRegisters(instructions: readonly Instruction[]): Registers[] {
  const live = new Array<Registers>(instructions.length + 1).fill(0n);
  const loops = instructions.some(({ label }) => label?.loops);
  for (let changed = true; changed;) {
    changed = false;
    for (let i = instructions.length - 1; i >= 0; i--) {
      const { op, target, operand, args, label, cases } = instructions[i];
      const branches = op === Op.Switch || op === Op.Select;
      const goesOn = !branches && op !== Op.Jump && op !== Op.Return && op !== Op.TailCall;
      let later = goesOn ? live[i + 1] : 0n;
      for (const { label } of cases) later |= live[label.index];
      // Whatever any other instruction writes is at its target or above.
      later = op === Op.Move ? later & ~(1n << BigInt(target)) : BigInt.asUintN(target, later);
      if (label) later |= live[label.index];
      for (const arg of branches ? [operand] : args) later |= 1n << BigInt(arg);
      changed ||= loops && later !== live[i];
      live[i] = later;
    }
  }
  return live;
}
