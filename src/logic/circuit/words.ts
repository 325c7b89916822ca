// A circuit for each operation of src/algebra/words.ts. The checker trusts this file.
import { ONE, ZERO, type Bit, type Circuit } from "./circuit.js";

/** The lowest bit first. */
export type Word = readonly Bit[];

export function constantWord(value: bigint, width: number): Word {
  const digits = value.toString(2);
  return Array.from({ length: width }, (_, i) => (digits[digits.length - 1 - i] === "1" ? ONE : ZERO));
}

const filled = (width: number, bit: Bit): Bit[] => new Array<Bit>(width).fill(bit);
const invert = (a: Word): Word => a.map((bit) => -bit);
const signOf = (a: Word): Bit => a[a.length - 1];
const any = (c: Circuit, a: Word): Bit => a.reduce((found, bit) => c.or(found, bit), ZERO);

export const extend = (a: Word, width: number, fill: Bit): Word => a.concat(filled(width - a.length, fill));

export function chooseWord(c: Circuit, condition: Bit, a: Word, b: Word): Word {
  return a.map((bit, i) => c.choose(condition, bit, b[i]));
}

export function equalWords(c: Circuit, a: Word, b: Word): Bit {
  return a.reduce((same, bit, i) => c.and(same, -c.xor(bit, b[i])), ONE);
}

function add(c: Circuit, a: Word, b: Word, carry = ZERO): Word {
  return a.map((bit, i) => {
    const sum = c.xor(c.xor(bit, b[i]), carry);
    carry = c.majority(bit, b[i], carry);
    return sum;
  });
}

const subtract = (c: Circuit, a: Word, b: Word): Word => add(c, a, invert(b), ONE);
const negate = (c: Circuit, a: Word): Word => subtract(c, filled(a.length, ZERO), a);
const negateIf = (c: Circuit, condition: Bit, a: Word): Word => chooseWord(c, condition, negate(c, a), a);
const magnitude = (c: Circuit, a: Word): Word => negateIf(c, signOf(a), a);

function less(c: Circuit, a: Word, b: Word): Bit {
  return a.reduce((borrow, bit, i) => c.majority(-bit, b[i], borrow), ZERO);
}

function signedLess(c: Circuit, a: Word, b: Word): Bit {
  const biased = (word: Word): Word => word.map((bit, i) => (i === word.length - 1 ? -bit : bit));
  return less(c, biased(a), biased(b));
}

const isConstant = (a: Word): boolean => a.every((bit) => Math.abs(bit) === ONE);

/** A run of ones in the constant costs one sum and one difference: 255 is 256 - 1. */
function scale(c: Circuit, a: Word, constant: Word): Word {
  const rows: [shift: number, combine: typeof subtract][] = [];
  let carry = false;
  constant.forEach((bit, shift) => {
    if ((bit === ONE) === carry) return;
    carry = constant[shift + 1] === ONE;
    rows.push([shift, carry ? subtract : add]);
  });
  c.expect(rows.length * a.filter((bit) => Math.abs(bit) !== ONE).length);
  const shifted = (shift: number): Word => a.map((_, i) => a[i - shift] ?? ZERO);
  return rows.reduceRight<Word>((sum, [shift, combine]) => combine(c, sum, shifted(shift)), filled(a.length, ZERO));
}

/** Adds a shifted row for each bit of the sparser operand. The order of the operands makes no difference to the gates. */
function multiply(c: Circuit, a: Word, b: Word): Word {
  if (isConstant(b)) return scale(c, a, b);
  if (isConstant(a)) return scale(c, b, a);
  const rows = (word: Word): number => word.filter((bit) => bit !== ZERO).length;
  const differing = a.findIndex((bit, i) => bit !== b[i]);
  if ((rows(a) - rows(b) || a[differing] - b[differing]) < 0) [a, b] = [b, a];
  c.expect(2 * rows(a) * rows(b));
  let product: Word = filled(a.length, ZERO);
  b.forEach((selector, shift) => {
    if (selector === ZERO) return;
    const row = a.map((_, i) => (i < shift ? ZERO : c.and(selector, a[i - shift])));
    product = add(c, product, row);
  });
  return product;
}

/** Long division. Zero goes into anything, which gives all ones and leaves the dividend, as SMT-LIB has it. */
function divide(c: Circuit, a: Word, b: Word): { quotient: Word; remainder: Word } {
  c.expect(2 * a.length ** 2);
  const quotient = filled(a.length, ZERO);
  let remainder: Word = [];
  for (let i = a.length - 1; i >= 0; i--) {
    remainder = [a[i]].concat(remainder);
    const low = b.slice(0, remainder.length);
    quotient[i] = c.and(-any(c, b.slice(low.length).reverse()), -less(c, remainder, low));
    remainder = chooseWord(c, quotient[i], subtract(c, remainder, low), remainder);
  }
  return { quotient, remainder };
}

/** Towards the low end if the direction is 1, and the high end if it is -1. */
function shift(c: Circuit, a: Word, amount: Word, direction: number, fill: Bit): Word {
  let stage = 0;
  for (; 2 ** stage < a.length; stage++) {
    const moved = a.map((_, i, bits) => bits[i + direction * 2 ** stage] ?? fill);
    a = chooseWord(c, amount[stage], moved, a);
  }
  return chooseWord(c, any(c, amount.slice(stage)), filled(a.length, fill), a);
}

/** Marks the lowest one, and then writes its place in binary. */
function trailingZeros(c: Circuit, a: Word): Word {
  const count = filled(a.length, ZERO);
  let allZero = ONE;
  for (let place = 0; place <= a.length; place++) {
    const bit = a[place] ?? ONE;
    const isLowest = c.and(allZero, bit);
    for (let i = 0; place >> i > 0; i++) if ((place >> i) & 1) count[i] = c.or(count[i], isLowest);
    allZero = c.and(allZero, -bit);
  }
  return count;
}

/** Adds neighbours, then neighbouring sums, and so on. */
function countOnes(c: Circuit, a: Word): Word {
  let sums: Word[] = a.map((bit) => [bit]);
  for (let width = 2; sums.length > 1; width++) {
    const wider = sums.map((sum) => extend(sum, width, ZERO));
    sums = [];
    for (let i = 0; i < wider.length; i += 2)
      sums.push(i + 1 < wider.length ? add(c, wider[i], wider[i + 1]) : wider[i]);
  }
  return a.map((_, i) => sums[0][i] ?? ZERO);
}

/** Whether an index lies before the end of a table. */
export function isBelow(c: Circuit, index: Word, length: number): Bit {
  return length >= 2 ** index.length ? ONE : less(c, index, constantWord(BigInt(length), index.length));
}

/** The item at an index that is below their number. Each bit of the index halves them. */
export function select(c: Circuit, items: readonly Word[], index: Word): Word {
  for (let stage = 0; items.length > 1 && stage < index.length; stage++) {
    const halved: Word[] = [];
    for (let i = 0; i < items.length; i += 2)
      halved.push(chooseWord(c, index[stage], items[i + 1] ?? items[i], items[i]));
    items = halved;
  }
  return items[0];
}

type Maker<T> = (c: Circuit, a: Word, b: Word) => T;

export const OPERATION_CIRCUITS: ReadonlyMap<string, Maker<Word>> = new Map<string, Maker<Word>>([
  ["+/2", add],
  ["-/2", subtract],
  ["*/2", multiply],
  ["//2", (c, a, b) => divide(c, a, b).quotient],
  ["%/2", (c, a, b) => divide(c, a, b).remainder],
  [
    "sdiv/2",
    (c, a, b) => negateIf(c, c.xor(signOf(a), signOf(b)), divide(c, magnitude(c, a), magnitude(c, b)).quotient),
  ],
  ["srem/2", (c, a, b) => negateIf(c, signOf(a), divide(c, magnitude(c, a), magnitude(c, b)).remainder)],
  ["&/2", (c, a, b) => a.map((bit, i) => c.and(bit, b[i]))],
  ["|/2", (c, a, b) => a.map((bit, i) => c.or(bit, b[i]))],
  ["xor/2", (c, a, b) => a.map((bit, i) => c.xor(bit, b[i]))],
  ["<</2", (c, a, b) => shift(c, a, b, -1, ZERO)],
  [">>/2", (c, a, b) => shift(c, a, b, 1, ZERO)],
  ["ashr/2", (c, a, b) => shift(c, a, b, 1, signOf(a))],
  ["-/1", negate],
  ["~/1", (_, a) => invert(a)],
  ["ctz/1", trailingZeros],
  ["clz/1", (c, a) => trailingZeros(c, a.slice().reverse())],
  ["popcount/1", countOnes],
]);

export const COMPARISON_CIRCUITS: ReadonlyMap<string, Maker<Bit>> = new Map<string, Maker<Bit>>([
  ["</2", less],
  ["<=/2", (c, a, b) => -less(c, b, a)],
  [">/2", (c, a, b) => less(c, b, a)],
  [">=/2", (c, a, b) => -less(c, a, b)],
  ["slt/2", signedLess],
  ["sle/2", (c, a, b) => -signedLess(c, b, a)],
  ["sgt/2", (c, a, b) => signedLess(c, b, a)],
  ["sge/2", (c, a, b) => -signedLess(c, a, b)],
]);
