// Infers sorts from the leaves up, so that a fault is blamed on the innermost place that cannot take what it is given.
// Symbols with no declaration fit anywhere. Under `use bits`, this also finds which literals are words.
import { ARITHMETIC } from "../algebra/arithmetic.js";
import type { Sort } from "../declarations/declarations.js";
import { TheoryError, type Place } from "../base/errors.js";
import { requireRoomToPrepare } from "../base/heap.js";
import { printBriefly, printName, printSymbol } from "../term/print.js";
import { binderOf, writtenSortOf } from "../term/quantifiers.js";
import { assemble, BOUND, isQuantifierKind } from "../term/template.js";
import { Application, apply, isApplication, termKey, unfolded, Variable, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import {
  asWord,
  bitsSort,
  LOOKUP,
  reduceWords,
  RESIZINGS,
  resizedWidth,
  smallInteger,
  widthOf,
  WORD_COMPARISONS,
  WORD_KEYS,
} from "../algebra/words.js";
import { LOGIC_KEYS } from "../declarations/builtins.js";
import { ANY, BOOL, FN, NUM, writtenSort } from "./sort.js";
import type { DeclaredSorts } from "./declared-sorts.js";
import { cellOf, numericCell, resolve, sortIn, unifyCells, unknownCell, type Cell } from "./unifier.js";
import { isSplice } from "../declarations/runs.js";
import { isApplied } from "../term/functions.js";

interface Branch {
  readonly term: Term;
  readonly cell: Cell;
  /** Of a list under `use bits`: its items' sorts, which a look-up needs even where lists are not declared. */
  readonly items?: { readonly first: Found; readonly rest: Branch["items"] };
}

/** A term's sort. An `if` whose branches differ has one for each, and is wrong only in a place that asks for a sort. */
export type Found = readonly Branch[];

/** What inferring a node costs in the JavaScript heap, roughly. */
const NODE_BYTES = 400;
const SOME_WORD = apply("Bits", [new Variable("width")]);

/** Any name may be a sort, so one that is meant for the whole numbers shows only where it meets Num. */
function wholeNumberAdvice(sorts: readonly string[]): string {
  const isMeant = sorts.includes("Num") && sorts.some((sort) => /^(int(eger)?|nat(ural)?)$/i.test(sort));
  return isMeant ? "; whole numbers are Int and Natural, and need use integers" : "";
}

/** A number as a word. The literals are read first, so in `-4 / 2` it is 252 that is halved. */
function numberAsWord(number: Term, width: number): Term | undefined {
  const pending = [number];
  for (const term of pending) pending.push(...(unfolded(term)?.args ?? []));
  const words = new Map<Term, Term | undefined>();
  for (const term of pending.reverse()) {
    const written = unfolded(term);
    const args = written?.args.map((arg) => words.get(arg));
    words.set(
      term,
      args
        ? args.includes(undefined)
          ? undefined
          : reduceWords(apply(written!.name, args as Term[]))
        : asWord(term, width),
    );
  }
  return words.get(number);
}

/** Printing goes to the start of a chain of applications, which is too slow to do at each link. */
const calleeName = (callee: Term): string =>
  isApplied(callee) && callee.size > 100 ? "a function" : printBriefly(callee);

export class Inference {
  private readonly names = new Map<string, Cell>();
  /** For each term inferred, its numbers' cells, in the order in which a fold meets them. */
  private readonly literals: Cell[] = [];
  private nextLiteral = 0;
  /** By name, the sort variables that stand in lambdas for the domains which are to be inferred. */
  readonly domains = new Map<string, Cell>();

  /** `isOpen` says which constants stand for one thing of one sort, as variables do. */
  constructor(
    private readonly sorts: DeclaredSorts,
    private readonly place: Place,
    private readonly isOpen: (name: string) => boolean = () => false,
    /** Whether a string may stand under arithmetic, as the name of an unknown does in a host's tree. */
    private readonly allowsNamedUnknowns = false,
  ) {}

  named(name: string): Cell {
    if (!this.names.has(name)) this.names.set(name, unknownCell());
    return this.names.get(name)!;
  }

  /** `variables` takes the cells of the sort variables in the root symbol's signature. */
  infer(root: Term, variables?: Map<string, Cell>): Found {
    let bytes = 0;
    return foldTerm<Found>(root, (term, args) => {
      requireRoomToPrepare((bytes += NODE_BYTES), "check the sorts of so large a term");
      return this.combine(term, args, term === root ? variables : undefined);
    });
  }

  /** The term with words for the literals in words' places. Call it on the terms inferred, in the same order, once all are. */
  elaborate(root: Term): Term {
    if (!this.sorts.words) return root;
    return foldTerm<Term>(root, (term, args) => {
      const width = term.kind === "number" ? widthOf(sortIn(this.literals[this.nextLiteral++])) : undefined;
      const word = width && numberAsWord(term, width);
      if (width && !word)
        throw new TheoryError(`${printBriefly(unfolded(term) ?? term)} does not fit in ${width} bits`, this.place);
      return word || withArgs(term, args);
    });
  }

  /** The names that have turned out to be words, with their sorts. */
  wordNames(): Map<string, Sort> {
    const words = [...this.names].filter(([, cell]) => isApplication(sortIn(cell), "Bits", 1));
    return new Map(words.map(([name, cell]) => [name, widthOf(sortIn(cell)) ? sortIn(cell) : apply("Bits", [ANY])]));
  }

  require(found: Found, expected: Cell, what: string): void {
    for (const { term, cell } of found) {
      if (unifyCells(cell, expected)) continue;
      const [wanted, given] = [expected, cell].map((each) => printBriefly(writtenSort(sortIn(each))));
      const sorts = `expected ${wanted}, but found ${given} (in ${printBriefly(term)})`;
      throw new TheoryError(`${what} has the wrong sort: ${sorts}${wholeNumberAdvice([wanted, given])}`, this.place);
    }
  }

  /** A number that is the value of an equation between words must have a width. */
  requireWidths(found: Found): void {
    for (const { term, cell } of found) {
      if (term.kind !== "number" || !isApplication(sortIn(cell), "Bits", 1) || widthOf(sortIn(cell))) continue;
      throw new TheoryError(
        `nothing gives ${printBriefly(term)} a width: write it as a word, such as 0u32`,
        this.place,
      );
    }
  }

  /** The built-in logic takes anything, so only what the user has declared to be something else is wrong there. */
  requireFormula(found: Found, what: string): void {
    this.require(
      found.filter(({ term }) => this.sorts.signatureOf(term)),
      cellOf(BOOL),
      what,
    );
  }

  /** Shares what is known between two sides, where they agree. */
  relate(left: Found, right: Found): boolean {
    return left.length === 1 && right.length === 1 && unifyCells(left[0].cell, right[0].cell);
  }

  private combine(term: Term, args: readonly Found[], variables = new Map<string, Cell>()): Found {
    const { sorts } = this;
    if (term.kind === "variable" || (term.kind === "application" && args.length === 0 && this.isOpen(term.name))) {
      return [{ term, cell: this.named(term.name) }];
    }
    if (term.kind === "number" && sorts.words)
      return [{ term, cell: this.literals[this.literals.push(numericCell()) - 1] }];
    if (term.kind !== "application") return [{ term, cell: cellOf(sorts.sortOf(term)) }];
    if (binderOf(term)) return this.combineQuantified(term, args);
    if (isSplice(term)) return (this.relate(args[0], args[1]), args[1]);
    const place = (i: number): string =>
      isApplied(term)
        ? i === 0
          ? "what is applied"
          : `the argument of ${calleeName(term.args[0])}`
        : `argument ${i + 1} of ${printSymbol(term.name)}`;
    if (this.allowsNamedUnknowns && ARITHMETIC.has(termKey(term))) {
      args = args.map((arg) => (arg[0].term.kind === "string" ? [{ ...arg[0], cell: unknownCell() }] : arg));
    }
    if (sorts.words && WORD_KEYS.has(termKey(term))) return [{ term, cell: this.combineWords(term, args, place) }];
    if (isApplication(term, "if", 3) && sorts.signatureOf(term)) {
      this.requireFormula(args[0], place(0));
      return this.relate(args[1], args[2]) ? args[1] : [...args[1], ...args[2]].slice(0, 8);
    }
    const signature = sorts.signatureOf(term);
    if (isApplication(term, "=", 2) || isApplication(term, "!=", 2)) {
      // Words of different widths are never equal, so comparing them is a slip.
      const areWords = sorts.words && args.every((arg) => isApplication(sortIn(arg[0].cell), "Bits", 1));
      if (!this.relate(args[0], args[1]) && areWords) this.require(args[1], args[0][0].cell, place(1));
    } else if (LOGIC_KEYS.has(termKey(term))) args.forEach((arg, i) => this.requireFormula(arg, place(i)));
    else if (signature)
      args.forEach((arg, i) => this.require(arg, cellOf(signature.parameters[i], variables), place(i)));
    const items = sorts.words && isApplication(term, "::", 2) ? { first: args[0], rest: args[1][0].items } : undefined;
    return [{ term, cell: signature ? cellOf(signature.result, variables) : unknownCell(), items }];
  }

  private combineQuantified(term: Term, args: readonly Found[]): Found {
    const template = binderOf(term)!;
    const { datatypes } = this.sorts;
    const [name, sort] = [printName(template.bound), writtenSortOf(template)];
    if (sort) datatypes.checkSort(sort, this.place);
    const bound = {
      term: apply(template.bound),
      cell: sort
        ? cellOf(datatypes.meaningOf(sort), template.kind === "fn*" ? this.domains : undefined)
        : unknownCell(),
    };
    let isConfined = false;
    // One argument stands for each use of a constant, and `[]` may have another sort at each.
    const atUse = ([part, found]: [Term, Found]): Found =>
      part !== bound.term && part.args.length === 0 && this.sorts.signatureOf(part) ? this.combine(part, []) : found;
    const [, body] = assemble<[Term, Found]>(
      template.body,
      (node) => (node === BOUND ? [bound.term, [bound]] : [term.args[node as number], args[node as number]]),
      (symbol, parts) => {
        const inner = new Application(
          symbol,
          parts.map(([part]) => part),
        );
        isConfined ||= symbol !== "=" && symbol !== "!=" && inner.args.includes(bound.term);
        return [inner, this.combine(inner, parts.map(atUse))];
      },
    )!;
    if (!isQuantifierKind(template.kind))
      return [
        {
          term,
          cell: { head: apply(FN, [ANY, ANY]), args: [bound.cell, body.length === 1 ? body[0].cell : unknownCell()] },
        },
      ];
    this.requireFormula(body, `the body of "${template.kind} ${name}"`);
    if (!sort && isApplication(sortIn(bound.cell), "Bits", 1))
      throw new TheoryError(`${name} is a word, so it needs a sort, as in ${name}: Bits(8)`, this.place);
    // Terms do not say at which sort they are meant, so such a name ranges over all values.
    if (sort && !sort.ground && !isConfined)
      throw new TheoryError(
        `nothing keeps ${name} within ${printBriefly(sort)}: give it a sort with no variable`,
        this.place,
      );
    return [{ term, cell: cellOf(BOOL) }];
  }

  private combineWords(term: Application, args: readonly Found[], place: (i: number) => string): Cell {
    const key = termKey(term);
    if (key === LOOKUP) {
      const item = unknownCell();
      for (let items = args[0][0].items; items; items = items.rest)
        this.require(items.first, item, "an item of lookup's table");
      const list = resolve(args[0][0].cell);
      if (list.head && isApplication(list.head, "List", 1)) unifyCells(list.args[0], item);
      this.require(args[1], numericCell(), place(1));
      return item;
    }
    if (!RESIZINGS.has(key)) {
      const operand = ARITHMETIC.has(key) ? numericCell() : cellOf(SOME_WORD);
      // Without arithmetic, `+` is the user's own symbol on whatever is no word.
      const isOwn = ARITHMETIC.has(key) && !this.sorts.signatureOf(apply("^", [term, term]));
      if (isOwn && args.flat().some(({ cell }) => !unifyCells(cell, numericCell()))) return unknownCell();
      args.forEach((arg, i) => this.require(arg, operand, place(i)));
      return WORD_COMPARISONS.has(key) ? cellOf(BOOL) : operand;
    }
    const widths = args.map((arg, i) => {
      const cell = cellOf(i === 0 || key === "concat/2" ? SOME_WORD : NUM);
      this.require(arg, cell, place(i));
      return widthOf(sortIn(cell));
    });
    const bounds = term.args.slice(1).map(smallInteger);
    const isKnown =
      widths[0] && (key === "concat/2" ? widths[1] : term.args.slice(1).every(({ kind }) => kind === "number"));
    const width = resizedWidth(
      term,
      isKnown || key === "concat/2" ? widths : [key === "slice/3" ? (bounds[0] ?? 0) + 1 : 1],
    );
    if (isKnown && !width)
      throw new TheoryError(`${printBriefly(term)} makes no word from one of ${widths[0]} bits`, this.place);
    return cellOf(width ? bitsSort(width) : SOME_WORD);
  }
}
