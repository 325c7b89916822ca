// Small phrases that several statements share.
import { Token, type Scanner } from "./scanner.js";

export function separated<T>(scanner: Scanner, separator: string, readItem: () => T): T[] {
  const items = [readItem()];
  while (scanner.accept(separator)) items.push(readItem());
  return items;
}

/** Reads `(item, ...)`, if it is there. */
export function bracketed<T>(scanner: Scanner, readItem: () => T): T[] {
  if (!scanner.accept("(") || scanner.accept(")")) return [];
  const items = separated(scanner, ",", readItem);
  scanner.expect(")");
  return items;
}

/** Reads `name:`, if it is there. */
export function readLabel(scanner: Scanner): string | undefined {
  if (scanner.token !== Token.Name || !scanner.comesNext(":")) return undefined;
  const name = scanner.expectName("a name");
  scanner.advance();
  return name;
}
