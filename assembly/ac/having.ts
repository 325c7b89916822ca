// Finds the operands of a long comb that have a given value at a given Path, as an index finds rows in a database.
// There is one index for all combs. It lists every operand that was seen there since the last collection, so what it
// finds must be looked up in the comb at hand. Each branch records what it has been indexed for, so only new ones are read.
import { Branch, Fixed, Header, NodeField, Path } from "../../src/kernel/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import { longValue } from "../rewrite/literals";
import { leftOf, operandOf, rightOf, scatter, sizeOf } from "../store/branch";
import { allocate } from "../store/heap";
import { makeBinaryInTable } from "../store/make";
import { argsOf, endOf, headerOf, isNumber, rootOf } from "../store/node";
import { countOperands, firstOperand, initOf, lastOf, listOf, treeIn } from "./comb";
import { copiesIn, merge } from "./multiset";

/** The header of a node that nothing reaches, whose Parent word is the start of a key's list. No symbol has this id. */
const KEY: u32 = ((Header.MaxId + 3) << Header.IdShift) | 2;

/** Word offsets in a list's cell. */
const enum Cell {
  Operand,
  Next,
  Length,
}

/** What is being indexed or looked for: the comb's symbol, and the path with its last step. */
let symbol: u32 = 0;
let path: u32 = 0;
let lastStep: u32 = 0;

@inline function choiceOf(step: u32): i32 {
  return <i32>longValue(lastOf(step));
}

/** The address of the list for a value that the path's variable may have. Values that differ may share one. */
function listFor(value: u32): u32 {
  const op = headerOf(initOf(lastStep));
  let key = scatter(value);
  if (choiceOf(lastStep) == Path.AnyOperand && rootOf(value) == op) {
    key = scatter(treeIn(op, value) ? firstOperand(op, value) : lastOf(value));
  } else if (choiceOf(lastStep) == Path.AllButNumbers) {
    const count = countOperands(op, value);
    const list = listOf(op, value, count);
    key = 0;
    for (let i: u32 = 0; i < count; i++) if (!isNumber(get(list, i))) key += scatter(get(list, i));
  }
  return makeBinaryInTable(KEY, key, path) + NodeField.Parent;
}

function addUnder(value: u32, operand: u32): void {
  const list = listFor(value);
  const next = load<u32>(list);
  if (next && get(next, Cell.Operand) == operand) return;
  const cell = allocate(12);
  put(cell, Cell.Operand, operand);
  put(cell, Cell.Next, next);
  put(cell, Cell.Length, next ? get(next, Cell.Length) + 1 : 1);
  store<u32>(list, cell);
}

/** Follows the path from the step at `slot` on, in a part of the operand. */
function addAlong(slot: u32, part: u32, operand: u32): void {
  tick(16);
  if (slot == endOf(path)) {
    if (choiceOf(lastStep) != Path.AllButNumbers) addUnder(part, operand);
    // The variable may stand among the comb's own operands too, and is then looked for by one of them.
    if (rootOf(part) != symbol) return;
    const count = countOperands(symbol, part);
    const list = listOf(symbol, part, count);
    for (let i: u32 = 0; i < count; i++) addUnder(get(list, i), operand);
    return;
  }
  const op = headerOf(initOf(load<u32>(slot)));
  const choice = choiceOf(load<u32>(slot));
  if (rootOf(part) != op) return;
  if (choice >= 0) return addAlong(slot + 4, get(argsOf(part), choice), operand);
  if (choice == Path.AllButNumbers) addUnder(part, operand);
  const count: u32 = choice == Path.EitherArgument ? 2 : countOperands(op, part);
  const list = choice == Path.EitherArgument ? argsOf(part) : listOf(op, part, count);
  for (let i: u32 = 0; i < count; i++) addAlong(slot + 4, get(list, i), operand);
}

/** `own` is the path's bit in OWN_INDEXED. */
function addAll(tree: u32, own: u32): void {
  for (const whole = own << Path.MaxIds; tree; tree = rightOf(tree)) {
    const indexed = load<u32>(tree, Branch.Indexed);
    if (indexed & whole) return;
    addAll(leftOf(tree), own);
    if (!(indexed & own)) addAlong(argsOf(path) + 4, operandOf(tree), operandOf(tree));
    store<u32>(tree, indexed | own | whole, Branch.Indexed);
  }
}

export function having(op: u32, comb: u32, value: u32, pathNode: u32): u32 {
  const tree = treeIn(op, comb);
  if (!tree) return 0;
  symbol = op;
  path = pathNode;
  lastStep = load<u32>(endOf(path) - 4);
  addAll(tree, 2 << (<u32>longValue(get(argsOf(path), 0))));
  let cell = load<u32>(listFor(value));
  // Looking one up costs about as much as trying a few in turn.
  if (cell && get(cell, Cell.Length) > 4 + (sizeOf(tree) >> 2)) return 0;
  let found: u32 = Fixed.Nothing;
  for (; cell; cell = get(cell, Cell.Next)) {
    const operand = get(cell, Cell.Operand);
    if (copiesIn(op, comb, operand) && !copiesIn(op, found, operand)) found = merge(op, found, operand);
    tick(64);
  }
  return found;
}
