import { TermwrightError } from "../base/errors.js";
import { fromDecimal, rational } from "../base/rational.js";
import { FALSE, isTerm, list, NumberTerm, OpaqueTerm, StringTerm, TRUE, type Term } from "./term.js";

function fromScalar(value: unknown): Term {
  if (isTerm(value)) return value;
  if (typeof value === "string") return new StringTerm(value);
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (typeof value === "bigint") return new NumberTerm(rational(value));
  // A number means the decimal that JavaScript shows, so 0.1 is 1/10.
  if (Number.isFinite(value)) return new NumberTerm(fromDecimal(String(value)));
  return new OpaqueTerm(value);
}

/** A string, a finite number, a bigint, a boolean or an array becomes its like, and anything else an opaque value. */
export function fromValue(root: unknown): Term {
  if (!Array.isArray(root)) return fromScalar(root);
  const lists = new Map<unknown[], Term | undefined>([[root, undefined]]);
  const open = [{ array: root, items: [] as Term[] }];
  for (let top; (top = open.at(-1));) {
    const { array, items } = top;
    const item: unknown = array[items.length];
    if (items.length === array.length) {
      lists.set(array, list(items));
      open.pop();
    } else if (!Array.isArray(item)) {
      items.push(fromScalar(item));
    } else if (!lists.has(item)) {
      lists.set(item, undefined);
      open.push({ array: item, items: [] });
    } else {
      const known = lists.get(item);
      if (known === undefined) throw new TermwrightError("an array that holds itself cannot become a list");
      items.push(known);
    }
  }
  return lists.get(root)!;
}
