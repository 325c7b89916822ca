// Hash-consing. A node is found through its youngest argument if it was that argument's first parent, and else in the
// table. So a node with a fresh argument, which is most of them, is known to be new without a look at the table.
import { NodeField, Own } from "../../src/kernel/layout";
import { tick } from "../clock";
import { hashOfTree, rehash } from "./branch";
import { allocate } from "./heap";
import { argsOf, arityOf, headerOf, isWide, parentOf, setParent, tag } from "./node";
import { firstProbe, hashAt, insert, insertAt, mix, nextProbe, nodeAt } from "./table";

@inline function hashOf(header: u32, args: u32, arity: u32): u32 {
  let hash = mix(0, header);
  for (let i: u32 = 0; i < arity; i++) hash = mix(hash, load<u32>(args + (i << 2)));
  return hash;
}

/** Gives 0 if no argument is a node. */
@inline function youngest(args: u32, arity: u32): u32 {
  let found: i32 = 0;
  for (let i: u32 = 0; i < arity; i++) found = max(found, load<i32>(args + (i << 2)));
  return found;
}

@inline function holds(node: u32, header: u32, args: u32, arity: u32): bool {
  if (headerOf(node) != header || (isWide(header) && arityOf(node) != arity)) return false;
  const own = argsOf(node);
  for (let i: u32 = 0; i < arity; i++) {
    if (load<u32>(own + (i << 2)) != load<u32>(args + (i << 2))) return false;
  }
  return true;
}

@inline function create(header: u32, args: u32, arity: u32): u32 {
  const start = NodeField.Args + (isWide(header) ? 4 : 0);
  const node = allocate(start + (arity << 2));
  store<u64>(node, header);
  if (isWide(header)) store<u32>(node, tag(arity), NodeField.Args);
  for (let i: u32 = 0; i < arity; i++) store<u32>(node + start + (i << 2), load<u32>(args + (i << 2)));
  return node;
}

/** Finds or adds a node in the table, whatever its arguments' parents are. */
export function makeInTable(header: u32, args: u32, arity: u32): u32 {
  const hash = hashOf(header, args, arity);
  let probe = firstProbe(hash);
  for (; nodeAt(probe); probe = nextProbe(probe)) {
    if (hashAt(probe) == hash && holds(nodeAt(probe), header, args, arity)) return nodeAt(probe);
  }
  const node = create(header, args, arity);
  insertAt(probe, hash, node);
  return node;
}

/** As makeInTable, for compiled code. With one argument, `b` is ignored. */
@inline function makeSmallInTable(header: u32, a: u32, b: u32, binary: bool): u32 {
  const unary = mix(mix(0, header), a);
  const hash = binary ? mix(unary, b) : unary;
  let probe = firstProbe(hash);
  for (let node: u32; (node = nodeAt(probe)); probe = nextProbe(probe)) {
    if (hashAt(probe) != hash || headerOf(node) != header || load<u32>(node, NodeField.Args) != a) continue;
    if (!binary || load<u32>(node, NodeField.Args + 4) == b) return node;
  }
  const node = allocate(NodeField.Args + (binary ? 8 : 4));
  store<u64>(node, header);
  store<u32>(node, a, NodeField.Args);
  if (binary) store<u32>(node, b, NodeField.Args + 4);
  insertAt(probe, hash, node);
  return node;
}

export function makeUnaryInTable(header: u32, a: u32): u32 {
  return makeSmallInTable(header, a, 0, false);
}

export function makeBinaryInTable(header: u32, a: u32, b: u32): u32 {
  return makeSmallInTable(header, a, b, true);
}

/** The one node with this header and the handles at `args`. */
export function make(header: u32, args: u32, arity: u32): u32 {
  if (arity == 2) return inline.always(makeBinary(header, load<u32>(args), load<u32>(args, 4)));
  const child = youngest(args, arity);
  if (!child) return makeInTable(header, args, arity);
  const parent = parentOf(child);
  if (parent) return holds(parent, header, args, arity) ? parent : makeInTable(header, args, arity);
  const node = create(header, args, arity);
  setParent(child, node);
  return node;
}

export function makeBinary(header: u32, a: u32, b: u32): u32 {
  const child = max(<i32>a, <i32>b);
  if (child < 0) return makeBinaryInTable(header, a, b);
  const args = ((<u64>b) << 32) | a;
  const parent = parentOf(child);
  if (parent) {
    const found = headerOf(parent) == header && load<u64>(parent, NodeField.Args) == args;
    return found ? parent : makeBinaryInTable(header, a, b);
  }
  const node = allocate(NodeField.Args + 8);
  store<u64>(node, header);
  store<u64>(node, args, NodeField.Args);
  setParent(child, node);
  return node;
}

/** Makes the nodes from `start` to `end` findable. None of them has a parent yet. */
export function link(start: u32, end: u32): void {
  for (let node = start; node < end;) {
    const args = argsOf(node);
    const arity = arityOf(node);
    const header = headerOf(node);
    const child = header <= <u32>Own.Tree ? 0 : youngest(args, arity);
    if (child && !parentOf(child)) setParent(child, node);
    else if (header == Own.Branch) rehash(node);
    else insert(header == Own.Tree ? hashOfTree(load<u32>(args)) : hashOf(header, args, arity), node);
    node = args + (arity << 2);
    tick(arity + 2);
  }
}
