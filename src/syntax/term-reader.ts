import { NEEDS_FUNCTIONS } from "../declarations/declarations.js";
import { applied } from "../term/functions.js";
import { INFIX, leftLevel, PREFIX, rightLevel, SPLICE, type Operator } from "../term/notation.js";
import { APPLY, BinderKind } from "../term/template.js";
import { apply, applyAsWritten, EMPTY_LIST, list, type Term } from "../term/term.js";
import { bind, readBinders, readBinderWord, type WrittenBinder } from "./binders.js";
import { Scanner, Token } from "./scanner.js";
import { Source } from "./source.js";

/** `a <=> b` is short for `(a => b) and (b => a)`. */
export const IFF: Operator = { name: "<=>", level: 0.5, grouping: "right" };
/** Below every other, so that a quantifier reaches as far right as it can. */
const QUANTIFIER_LEVEL = 0.25;
const SORT_LEVEL = INFIX.get("^")!.level + 1;
/** This bounds the recursion on quantifiers. */
const MAX_BOUND_NAMES = 500;

/** An open bracket. */
interface Group {
  readonly closer: ")" | "]";
  /** The symbol that is applied to the contents, if any. */
  readonly name: string | undefined;
  readonly start: number;
  /** How many operands and operators there were outside it. */
  readonly operands: number;
  readonly operators: number;
  /** In a list: which operands come after a `...`. */
  runs?: Set<number>;
}

interface ReadOptions {
  /** Whether a line break outside brackets ends an equation that is complete. */
  readonly byLine?: boolean;
  /** Makes one term of each name that has no arguments, which spares the collector in a long text. */
  readonly constants?: Map<string, Term>;
  readonly isSort?: boolean;
  /** Hears of each infix application outside the arguments of named symbols, with its operator's offset. */
  readonly onInfix?: (term: Term, offset: number) => void;
}

/** Reads by operator precedence, on explicit stacks. */
class TermReader {
  private readonly operands: Term[] = [];
  private readonly operators: Operator[] = [];
  /** Of the waiting infix operators, if `onInfix` wants them. */
  private readonly offsets: number[] = [];
  private readonly groups: Group[] = [];
  /** Operators below this index belong outside the innermost bracket. */
  private floor = 0;
  /** How many of the open brackets hold a symbol's arguments. */
  private openCalls = 0;
  /** Of the quantifiers among the waiting operators. */
  private readonly binders: WrittenBinder[][] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly loosest: number,
    private readonly options?: ReadOptions,
  ) {}

  read(): Term {
    do this.readOperand();
    while (this.readUntilOperand());
    return this.operands[0];
  }

  /** Reads prefix operators and opening brackets, up to and including a leaf. */
  private readOperand(): void {
    const { scanner, operands } = this;
    for (;;) {
      const { token, text, start } = scanner;
      if (token === Token.Leaf) {
        operands.push(scanner.leaf);
        return scanner.advance();
      }
      if (token === Token.Name) {
        if ((text.length === 6 || text === "fn") && this.acceptQuantifier()) continue;
        scanner.advance();
        const bracket = scanner.start;
        if (this.endsAtLine() || !scanner.accept("(") || scanner.accept(")"))
          return void operands.push(this.constant(text));
        this.open(")", text, bracket);
      } else if (scanner.accept("(")) {
        this.open(")", undefined, start);
      } else if (scanner.accept("[")) {
        if (scanner.accept("]")) return void operands.push(EMPTY_LIST);
        this.open("]", undefined, start);
      } else if (scanner.at("...")) {
        this.readRunMark();
      } else {
        this.readPrefix();
      }
    }
  }

  private acceptQuantifier(): boolean {
    const { scanner, options, binders } = this;
    const { start } = scanner;
    const name = options?.isSort || options?.byLine ? undefined : readBinderWord(scanner);
    if (name === undefined) return false;
    binders.push(readBinders(scanner, readSort));
    if (binders.flat().length > MAX_BOUND_NAMES)
      throw scanner.source.error(`at most ${MAX_BOUND_NAMES} names may be bound at one place in a formula`, start);
    this.operators.push({ name, level: QUANTIFIER_LEVEL, grouping: "prefix" });
    if (name === "fn") scanner.functionAt ??= start;
    return (scanner.sawQuantifier = true);
  }

  private readRunMark(): void {
    const { scanner, operands } = this;
    const group = this.groups.at(-1);
    if (group?.closer !== "]" || this.operators.length > this.floor || group.runs?.has(operands.length))
      throw scanner.unexpected("a term", "... stands only before an item of a list, as in [?first, ...?rest]");
    (group.runs ??= new Set()).add(operands.length);
    scanner.sawRun = true;
    scanner.advance();
  }

  private readPrefix(): void {
    const { scanner, operators } = this;
    const op = scanner.token === Token.Mark ? PREFIX.get(scanner.text) : undefined;
    if (op === undefined) throw scanner.unexpected("a term");
    const outer = operators.length > this.floor ? operators[operators.length - 1] : undefined;
    if (outer && op.level < rightLevel(outer)) {
      throw scanner.source.error(
        `"${op.name}" binds more loosely than "${outer.name}", so it needs brackets here`,
        scanner.start,
      );
    }
    operators.push(op);
    scanner.advance();
  }

  /** Reads closing brackets, then an infix operator or a comma. Gives false at the end of the term. */
  private readUntilOperand(): boolean {
    const { scanner, operators, groups } = this;
    for (;;) {
      const op = scanner.token !== Token.Mark ? undefined : scanner.text === IFF.name ? IFF : INFIX.get(scanner.text);
      const isEnclosed = groups.length + this.binders.length > 0;
      if (op !== undefined && (isEnclosed || op.level >= this.loosest) && !this.endsAtLine()) {
        this.reduce(op === IFF ? 1 : leftLevel(op));
        if (
          op.grouping === "none" &&
          operators.length > this.floor &&
          operators[operators.length - 1].level === op.level
        ) {
          throw scanner.source.error(
            'comparisons cannot be chained; join them with "and", or add brackets',
            scanner.start,
          );
        }
        operators.push(op);
        if (this.options?.onInfix) this.offsets.push(scanner.start);
        scanner.advance();
        return true;
      }
      if (this.acceptApplication()) return true;
      this.refuseImpliedProduct();
      this.reduce(0);
      if (groups.length === 0) return false;
      const group = groups[groups.length - 1];
      const takesMany = group.name !== undefined || group.closer === "]";
      if (takesMany && scanner.accept(",")) return true;
      if (!scanner.accept(group.closer)) {
        const { line, column } = scanner.source.place(group.start);
        throw scanner.unexpected(
          `${takesMany ? '"," or ' : ""}"${group.closer}" to close the bracket at ${line}:${column}`,
        );
      }
      this.close(group);
    }
  }

  /** `?f(x)`, `g(a)(b)` and `(fn x. x)(a)`. After a number or an operator's result, a bracket is more likely a product. */
  private acceptApplication(): boolean {
    const { scanner, operands, options } = this;
    if (!scanner.at("(") || scanner.startsLine || options?.isSort || options?.onInfix || options?.byLine) return false;
    const callee = operands[operands.length - 1];
    const isOperation = callee.kind === "application" && (INFIX.has(callee.name) || PREFIX.has(callee.name));
    if ((callee.kind !== "application" && callee.kind !== "variable") || isOperation) return false;
    scanner.functionAt ??= scanner.start;
    this.open(")", APPLY, scanner.start);
    scanner.advance();
    return true;
  }

  /** `2(x + 1)`, `(a + b)(a - b)`, `(a + b)c` and `2 x`, as they are written on paper. */
  private refuseImpliedProduct(): void {
    const { scanner, operands } = this;
    const { token, text, start, source } = scanner;
    if (token === Token.End || (token === Token.Mark && text !== "(") || scanner.startsLine) return;
    if (token === Token.Name && (text === "when" || text === "by" || text === "for")) return;
    if (token === Token.Leaf && source.text[start] === "?" && /\s/.test(source.text[start + 1])) return;
    const afterBracket = source.text[start - 1] === ")";
    if (
      !afterBracket &&
      (operands[operands.length - 1].kind !== "number" || (token === Token.Leaf && scanner.leaf.kind !== "variable"))
    )
      return;
    throw scanner.unexpected("an operator", "for a product, write * before this");
  }

  private constant(name: string): Term {
    const constants = this.options?.constants;
    let term = constants?.get(name);
    if (term === undefined) {
      term = apply(name);
      constants?.set(name, term);
    }
    return term;
  }

  private endsAtLine(): boolean {
    if (!this.scanner.startsLine || !this.options?.byLine) return false;
    return this.groups.length === 0 && this.operators[0]?.name === "=";
  }

  private open(closer: Group["closer"], name: string | undefined, start: number): void {
    this.floor = this.operators.length;
    if (name !== undefined) this.openCalls++;
    this.groups.push({ closer, name, start, operands: this.operands.length, operators: this.floor });
  }

  private close(group: Group): void {
    const { operands, groups } = this;
    groups.pop();
    if (group.name !== undefined) {
      this.openCalls--;
      this.scanner.source.checkArity(operands.length - group.operands, group.start);
    }
    this.floor = groups.length > 0 ? groups[groups.length - 1].operators : 0;
    if (group.name === APPLY) {
      const args = operands.splice(group.operands);
      operands.push(applied(operands.pop()!, args));
    } else if (group.name !== undefined) operands.push(apply(group.name, operands.splice(group.operands)));
    else if (group.runs) operands.push(this.listWithRuns(group.operands, group.runs));
    else if (group.closer === "]") operands.push(list(operands.splice(group.operands)));
  }

  /** A run at the end is just the list's tail. */
  private listWithRuns(first: number, runs: ReadonlySet<number>): Term {
    const { operands } = this;
    let rest = operands.length > first + 1 && runs.has(operands.length - 1) ? operands.pop()! : EMPTY_LIST;
    while (operands.length > first)
      rest = apply(runs.has(operands.length - 1) ? SPLICE : "::", [operands.pop()!, rest]);
    return rest;
  }

  /** Applies the waiting operators that bind at least as tightly as `level`. */
  private reduce(level: number): void {
    const { operands, operators } = this;
    while (operators.length > this.floor && operators[operators.length - 1].level >= level) {
      const op = operators.pop()!;
      const last = operands.pop()!;
      const args = op.grouping === "prefix" ? [last] : [operands.pop()!, last];
      if (op === IFF) operands.push(apply("and", [apply("=>", args), apply("=>", [last, args[0]])]));
      else if (op.level === QUANTIFIER_LEVEL) operands.push(bind(op.name as BinderKind, this.binders.pop()!, last));
      else operands.push(applyAsWritten(op.name, args));
      if (!this.options?.onInfix || op.grouping === "prefix") continue;
      const offset = this.offsets.pop()!;
      if (this.openCalls === 0) this.options.onInfix(operands[operands.length - 1], offset);
    }
  }
}

/** Reads a term, and stops at the first token that cannot continue it, or at an operator looser than `loosest`. */
export function readTerm(scanner: Scanner, loosest = 0, options?: ReadOptions): Term {
  return new TermReader(scanner, loosest, options).read();
}

export function readSort(scanner: Scanner): Term {
  if (scanner.token !== Token.Name && !(scanner.token === Token.Leaf && scanner.leaf.kind === "variable")) {
    throw scanner.unexpected("a sort");
  }
  return readTerm(scanner, SORT_LEVEL, { isSort: true });
}

/** Reads a text that is one term. */
export function parseTerm(text: string, holes?: Map<number, Term>, mayHaveFunctions = true): Term {
  const scanner = new Scanner(new Source(text), holes);
  scanner.advance();
  const term = readTerm(scanner);
  if (scanner.token !== Token.End) throw scanner.unexpected("an operator or the end of the term");
  if (!mayHaveFunctions && scanner.functionAt !== undefined)
    throw scanner.source.error(NEEDS_FUNCTIONS, scanner.functionAt);
  for (const offset of holes?.keys() ?? []) {
    throw scanner.source.error("a template's value cannot stand inside quotes or a comment", offset);
  }
  return term;
}
