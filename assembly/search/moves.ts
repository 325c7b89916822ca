// Finds the steps at a node's root, once for each node.
import { Header } from "../../src/kernel/layout";
import { MoveOp, Search } from "../../src/kernel/search/layout";
import { tick } from "../clock";
import { moveInHost } from "../host";
import { allocate } from "../store/heap";
import { argsOf, arityOf, headerOf } from "../store/node";
import { rewritesField, scratch, searchMake } from "./nodes";

/** Byte offsets in a list's cell: a move with its code, or a move with its result. */
export const enum Cell {
  Next = 0,
  Move = 4,
  Rest = 8,
}

/** What ends a node's list of rewrites. It is 0 until the list is made. */
export const END: u32 = 1;
/** In place of an empty list: no step applies anywhere below the node either. */
export const BARREN: u32 = 2;

/** For any head, and then for each symbol's id: the first and the last of its moves. */
let lists: u32 = 0;
let listCount: u32 = 0;
let registers: u32 = 0;
let registerCount: u32 = 0;

export function resetMoves(): void {
  listCount = 0;
  registerCount = 0;
}

/** The code is in `scratch`. */
export function searchAddMove(head: i32, move: i32, words: u32, registersUsed: u32): void {
  const index: u32 = head == Search.AnyHead ? 0 : (head >> Header.IdShift) + 1;
  if (index >= listCount) {
    const count = (index + 1) << 1;
    const larger = allocate(count << 3);
    memory.fill(larger, 0, count << 3);
    memory.copy(larger, lists, listCount << 3);
    lists = larger;
    listCount = count;
  }
  if (registersUsed > registerCount) {
    registerCount = registersUsed << 1;
    registers = allocate(registerCount << 2);
  }
  const cell = allocate(Cell.Rest + (words << 2));
  store<u32>(cell, 0, Cell.Next);
  store<i32>(cell, move, Cell.Move);
  memory.copy(cell + Cell.Rest, scratch, words << 2);
  const list = lists + (index << 3);
  store<u32>(load<u32>(list) ? load<u32>(list, 4) : list, cell);
  store<u32>(list, cell, 4);
}

/** The address of the register that the operand at `at` names. */
@inline function register(at: u32): u32 {
  return registers + (load<u32>(at) << 2);
}

/** The move's result, or 0. */
@inline function run(cell: u32, node: u32): u32 {
  let result: u32 = 0;
  let at = cell + Cell.Rest;
  store<u32>(registers, node);
  while (true) {
    const op = load<i32>(at);
    if (op == MoveOp.Open) {
      const part = load<u32>(register(at + 4));
      if (headerOf(part) != load<u32>(at, 8)) break;
      const first = register(at + 12);
      const args = argsOf(part);
      for (let i: u32 = 0, end = arityOf(part) << 2; i < end; i += 4) store<u32>(first + i, load<u32>(args + i));
      at += 16;
    } else if (op == MoveOp.Make) {
      const arity = load<u32>(at, 12);
      for (let i: u32 = 0; i < arity << 2; i += 4) store<u32>(scratch + i, load<u32>(register(at + 16 + i)));
      store<u32>(register(at + 4), searchMake(load<u32>(at, 8), arity));
      at += 16 + (arity << 2);
    } else if (op == MoveOp.Give) {
      result = load<u32>(register(at + 4));
      break;
    } else if (op == MoveOp.Ask) {
      result = moveInHost(load<i32>(cell, Cell.Move), node);
      break;
    } else {
      if (op == MoveOp.Load) store<u32>(register(at + 4), load<u32>(at, 8));
      else if (load<u32>(register(at + 4)) != load<u32>(op == MoveOp.Same ? register(at + 8) : at + 8)) break;
      at += 12;
    }
  }
  tick(at - cell);
  return result;
}

/** Tries the moves of one list. `last` is the address of the link that the next rewrite goes into; gives the new one. */
function tryMoves(index: u32, node: u32, last: u32): u32 {
  if (index >= listCount) return last;
  for (let cell = load<u32>(lists + (index << 3)); cell; cell = load<u32>(cell, Cell.Next)) {
    const result = run(cell, node);
    if (!result || result == node) continue;
    const rewrite = allocate(Cell.Rest + 4);
    store<i32>(rewrite, load<i32>(cell, Cell.Move), Cell.Move);
    store<u32>(rewrite, result, Cell.Rest);
    store<u32>(last, rewrite);
    last = rewrite;
  }
  return last;
}

/** The first Cell of the node's rewrites, or END, or BARREN. */
@inline export function rewritesOf(node: u32): u32 {
  const field = rewritesField(node);
  if (!load<u32>(field))
    store<u32>(tryMoves(0, node, tryMoves((headerOf(node) >> Header.IdShift) + 1, node, field)), END);
  return load<u32>(field);
}
