// A formula as a circuit. The checker trusts this file.
// A stored certificate names variables by number. So the gates and their order depend on the formula's structure and sorts
// alone, never on sharing or limits, and any change to them anywhere in this folder needs a new ENCODING_VERSION.
import { BOOL } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { wordSortOf } from "../../sorts/word-sorts.js";
import { Bank } from "../../term/bank.js";
import type { Budget } from "../../base/budget.js";
import { equals } from "../../term/equality.js";
import { termKey, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { asWord, LOOKUP, smallInteger, tableItems, widthOf } from "../../algebra/words.js";
import { Circuit, ONE, ZERO, type Bit } from "./circuit.js";
import {
  chooseWord,
  COMPARISON_CIRCUITS,
  constantWord,
  equalWords,
  extend,
  isBelow,
  OPERATION_CIRCUITS,
  select,
  type Word,
} from "./words.js";

export const ENCODING_VERSION = 1;

/** Congruence is quadratic, so it is stated for only so many calls of one symbol. */
const MAX_RELATED_CALLS = 48;

/** A term that is not looked into, and the inputs that stand for its value, or for whether it holds. */
export type Unknown = readonly [term: Term, bits: Word];

interface Meaning {
  readonly ordinal: number;
  readonly isBool: boolean;
  /** For each term of a word sort. */
  word?: Word;
  /** Whether it equals `true`. */
  holds?: Bit;
}

/** In any model of the theory, the unknowns' real values make `given` one, and `holds` one just if the formula holds. */
export class Encoding {
  readonly circuit: Circuit;
  readonly holds: Bit;
  /** That calls of one symbol on equal arguments are equal. */
  readonly given: Bit;
  /** That no look-up is past the end. */
  inBounds = ONE;
  readonly unknowns: Unknown[] = [];
  private readonly bank = new Bank();
  private readonly meanings = new Map<Term, Meaning>();
  /** Those between terms that are neither words nor Bools. */
  private readonly equations = new Map<string, readonly [Term, Term, Bit]>();

  constructor(
    formula: Term,
    private readonly sorts: Sorts,
    budget: Budget,
  ) {
    this.circuit = new Circuit(budget);
    const root = this.bank.intern(formula);
    foldTerm<Meaning>(
      root,
      (term) => this.interpret(term),
      (term) => this.meanings.get(term),
    );
    this.holds = this.truthOf(root);
    this.given = this.congruence();
  }

  /** The bits of a part of the formula, if it is a word or a Bool. */
  bitsOf(term: Term): Word | undefined {
    const own = this.bank.intern(term);
    const { word, isBool } = this.meanings.get(own)!;
    return word ?? (isBool ? [this.truthOf(own)] : undefined);
  }

  private interpret(term: Term): Meaning {
    const { sorts, circuit, meanings } = this;
    circuit.tick();
    const sort = sorts.sortOf(term);
    const width = sorts.words ? widthOf(sort) : undefined;
    const meaning: Meaning = { ordinal: meanings.size, isBool: equals(sort, BOOL) };
    meanings.set(term, meaning);
    if (width) {
      circuit.hold(8 * width);
      if (width > 64) circuit.budget.checkTime();
      meaning.word = this.expandWord(term, width) ?? this.unknown(term, width);
    } else {
      meaning.holds = this.expandFormula(term, meaning.isBool);
      if (meaning.isBool) this.truthOf(term);
    }
    return meaning;
  }

  private unknown(term: Term, width: number): Word {
    const bits = Array.from({ length: width }, () => this.circuit.input());
    this.unknowns.push([term, bits]);
    return bits;
  }

  private truthOf(term: Term): Bit {
    const meaning = this.meanings.get(term)!;
    return (meaning.holds ??= meaning.word ? this.circuit.input() : this.unknown(term, 1)[0]);
  }

  private wordOf(term: Term): Word | undefined {
    return this.meanings.get(term)!.word;
  }

  private isWordOperation(term: Term): boolean {
    const sortOf = (part: Term): Term => this.sorts.sortOf(part);
    return this.sorts.words && wordSortOf(term, term.args.map(sortOf), sortOf) !== undefined;
  }

  /** For a well-formed operation on one width. One operand may be a number, and a single one is given twice. */
  private operandsOf({ args: [first, second = first] }: Term): [Word, Word] {
    const { length } = (this.wordOf(first) ?? this.wordOf(second))!;
    const operand = (arg: Term): Word => this.wordOf(arg) ?? constantWord(asWord(arg, length)!.value, length);
    return [operand(first), operand(second)];
  }

  private expandFormula(term: Term, isBool: boolean): Bit | undefined {
    const { circuit } = this;
    const key = termKey(term);
    const [a, b, c] = term.args;
    switch (key) {
      case "true/0":
        return ONE;
      case "false/0":
        return ZERO;
      case "not/1":
        return -this.truthOf(a);
      case "and/2":
        return circuit.and(this.truthOf(a), this.truthOf(b));
      case "or/2":
        return circuit.or(this.truthOf(a), this.truthOf(b));
      case "=>/2":
        return circuit.or(-this.truthOf(a), this.truthOf(b));
      case "=/2":
        return this.equal(a, b);
      case "!=/2":
        return -this.equal(a, b);
      case "if/3":
        return isBool ? circuit.choose(this.truthOf(a), this.truthOf(b), this.truthOf(c)) : undefined;
    }
    const compare = COMPARISON_CIRCUITS.get(key);
    return compare && this.isWordOperation(term) ? compare(circuit, ...this.operandsOf(term)) : undefined;
  }

  private equal(left: Term, right: Term): Bit {
    if (left === right) return ONE;
    const [a, b] = [this.meanings.get(left)!, this.meanings.get(right)!];
    if (a.isBool && b.isBool) return -this.circuit.xor(this.truthOf(left), this.truthOf(right));
    if (a.word && a.word.length === b.word?.length) return equalWords(this.circuit, a.word, b.word);
    const pair = `${Math.min(a.ordinal, b.ordinal)} ${Math.max(a.ordinal, b.ordinal)}`;
    if (!this.equations.has(pair)) this.equations.set(pair, [left, right, this.circuit.input()]);
    return this.equations.get(pair)![2];
  }

  private expandWord(term: Term, width: number): Word | undefined {
    if (term.kind === "word") return constantWord(term.value, width);
    const key = termKey(term);
    const [a, b, c] = term.args.map((arg) => this.wordOf(arg)) as Word[];
    if (key === "if/3") return b && c && chooseWord(this.circuit, this.truthOf(term.args[0]), b, c);
    if (!this.isWordOperation(term)) return undefined;
    switch (key) {
      case LOOKUP:
        return b && this.lookUp(term, b, width);
      case "zext/2":
        return extend(a, width, ZERO);
      case "sext/2":
        return extend(a, width, a[a.length - 1]);
      case "slice/3":
        return a.slice(smallInteger(term.args[2])).slice(0, width);
      case "concat/2":
        return b.concat(a);
    }
    return OPERATION_CIRCUITS.get(key)!(this.circuit, ...this.operandsOf(term));
  }

  private lookUp(term: Term, index: Word, width: number): Word {
    const { circuit } = this;
    const items = tableItems(term.args[0])!.map((item) => this.wordOf(item)!);
    const inBounds = isBelow(circuit, index, items.length);
    this.inBounds = circuit.and(this.inBounds, inBounds);
    const item = select(circuit, items, index);
    return inBounds === ONE ? item : chooseWord(circuit, inBounds, item, this.unknown(term, width));
  }

  private congruence(): Bit {
    const { circuit } = this;
    const calls = new Map<string, Unknown[]>();
    let all = ONE;
    const relate = (left: Term, right: Term, equal: Bit): void => {
      const same = left.args.reduce((so, arg, i) => circuit.and(so, this.equal(arg, right.args[i])), ONE);
      all = circuit.and(all, circuit.or(-same, equal));
    };
    for (const [term, bits] of this.unknowns) {
      if (term.args.length === 0) continue;
      const group = `${termKey(term)} ${this.wordOf(term)?.length}`;
      const earlier = calls.get(group) ?? [];
      if (earlier.length === MAX_RELATED_CALLS) continue;
      for (const [other, otherBits] of earlier) relate(term, other, equalWords(circuit, bits, otherBits));
      calls.set(group, [...earlier, [term, bits]]);
    }
    // This also meets the equations that it adds, which are between smaller terms.
    for (const [left, right, equal] of this.equations.values())
      if (left.args.length > 0 && termKey(left) === termKey(right)) relate(left, right, equal);
    return all;
  }

  /** Some inputs make this one if the formula can fail. */
  get fails(): Bit {
    return this.circuit.and(this.given, -this.holds);
  }
}
