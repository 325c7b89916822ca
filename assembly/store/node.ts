import { Header, NodeField, Own, ParentWord } from "../../src/kernel/layout";

export const NORMAL: u32 = ParentWord.Normal;

/** Whether a handle is a Small number, and so no node. */
@inline export function isSmall(handle: u32): bool {
  return <i32>handle < 0;
}

/** Of a node. */
@inline export function headerOf(node: u32): u32 {
  return load<u32>(node, NodeField.Header);
}

/** The header of any handle. */
@inline export function rootOf(handle: u32): u32 {
  return isSmall(handle) ? Own.Long : headerOf(handle);
}

/** Whether nodes with this header hold a value in place of arguments. */
@inline export function isLiteral(header: u32): bool {
  return header < <u32>Own.Branch;
}

@inline export function isWide(header: u32): bool {
  return (header & Header.ArityMask) == Header.Wide;
}

@inline export function isNumber(handle: u32): bool {
  return (rootOf(handle) & Header.Number) != 0;
}

/** Of a literal, how many words its value takes. */
@inline export function arityOf(node: u32): u32 {
  const header = headerOf(node);
  return isWide(header) ? load<u32>(node, NodeField.Args) >> 1 : header & Header.ArityMask;
}

/** The address of the first argument. */
@inline export function argsOf(node: u32): u32 {
  return node + NodeField.Args + (isWide(headerOf(node)) ? 4 : 0);
}

/** The address after the last argument. */
@inline export function endOf(node: u32): u32 {
  return argsOf(node) + (arityOf(node) << 2);
}

@inline export function parentOf(node: u32): u32 {
  return load<u32>(node, NodeField.Parent) & ~NORMAL;
}

/** The node must have no parent yet. */
@inline export function setParent(node: u32, parent: u32): void {
  store<u32>(node, load<u32>(node, NodeField.Parent) | parent, NodeField.Parent);
}

@inline export function isNormal(handle: u32): bool {
  return isSmall(handle) || (load<u32>(handle, NodeField.Parent) & NORMAL) != 0;
}

@inline export function markNormal(handle: u32): void {
  if (!isSmall(handle)) store<u32>(handle, load<u32>(handle, NodeField.Parent) | NORMAL, NodeField.Parent);
}

/** Among handles, an odd word is a plain number, which the collector passes over. */
@inline export function tag(value: u32): u32 {
  return (value << 1) | 1;
}
