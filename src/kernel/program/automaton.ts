// Compiles one symbol's left sides into a matching automaton, as a compiler of pattern matching does: switch on a place,
// and go on in each branch with the clauses that may still fit, in their order.
import { Op } from "../layout.js";
import { ClauseWriter } from "./clause.js";
import { learnUnpacked, type Test } from "./patterns.js";
import { literalHeader } from "../codec/literals.js";
import { commutationOf } from "../../term/ac.js";
import { newLabel, type Case, type CodeWriter, type Label } from "./code.js";
import type { Context } from "./context.js";
import type { Clause } from "./system.js";

/** A clause, and what is left of its left side. */
interface Row {
  readonly clause: Clause;
  readonly tests: readonly Test[];
}

/** Nested branches beyond this are tried a clause at a time, which bounds the recursion here. */
const MAX_DEPTH = 200;
/** How many times its clauses' size a procedure may grow by copying them into branches. */
const COPY_ALLOWANCE = 4;

function clauseSize({ lhs, rhs, conditions }: Clause): number {
  return conditions.reduce(
    (size, part) => size + ("term" in part ? part.term.size : part.left.size + part.right.size),
    lhs.size + rhs.size,
  );
}

/**
 * Writes the matching automaton of one symbol. It is a decision tree, which looks at each place once, while copying
 * clauses into branches is affordable. After that it backtracks, so its size stays in line with the rules'.
 */
export class AutomatonWriter {
  private allowance = 0;

  constructor(
    private readonly context: Context,
    private readonly code: CodeWriter,
  ) {}

  write(clauses: readonly Clause[], fail: Label): void {
    this.allowance = clauses.reduce((size, clause) => size + COPY_ALLOWANCE * clauseSize(clause), 256);
    const rows = clauses.map((clause) => ({
      clause,
      tests: clause.lhs.args.map((pattern, register) => ({ register, pattern })),
    }));
    this.writeRows(rows, fail, 0);
  }

  private writeRows(rows: readonly Row[], fail: Label, depth: number): void {
    for (let start = 0; ;) {
      const run = depth < MAX_DEPTH ? this.longestRun(rows, start) : undefined;
      const end = run ? this.extend(rows, start, run.end, run.register) : start + 1;
      const next = end === rows.length ? fail : newLabel();
      if (run && end > start + 1) this.writeBranch(rows.slice(start, end), run.register, next, depth);
      else new ClauseWriter(this.context, this.code, next).write(rows[start].clause, rows[start].tests);
      // A clause that cannot fail hides those after it.
      if (next === fail || next.height < 0) return;
      this.code.place(next);
      start = end;
    }
  }

  /** Whether a branch can decide on a pattern's root. A variable asks nothing, and matching up to order takes a loop. */
  private isPlain({ pattern }: Test): boolean {
    return pattern.kind !== "variable" && (pattern.ground || !commutationOf(pattern, this.context.commutations));
  }

  private testOn({ tests }: Row, register: number): Test | undefined {
    return tests.find((test) => test.register === register && this.isPlain(test));
  }

  /** The register that the most rows in succession look at. */
  private longestRun(rows: readonly Row[], start: number): { register: number; end: number } | undefined {
    let best;
    for (const { register } of rows[start].tests.filter((test) => this.isPlain(test))) {
      let end = start + 1;
      while (end < rows.length && this.testOn(rows[end], register)) end++;
      if (best === undefined || end > best.end) best = { register, end };
      if (end === rows.length) break;
    }
    return best;
  }

  /** Takes in the later rows that look at the register too, if the rows between can be copied into every branch. */
  private extend(rows: readonly Row[], start: number, runEnd: number, register: number): number {
    if (this.allowance <= 0) return runEnd;
    const heads = new Set<number>();
    let end = runEnd;
    let passed = 0;
    let copied = 0;
    for (let i = start; i < rows.length; i++) {
      const pattern = this.testOn(rows[i], register)?.pattern;
      if (pattern === undefined) {
        passed += clauseSize(rows[i].clause);
      } else {
        heads.add(pattern.ground ? pattern.hash : this.context.symbols.headerOf(pattern));
        copied = passed;
        end = i + 1;
      }
    }
    const cost = copied * heads.size;
    const affordable = cost <= this.allowance;
    this.allowance -= rows.length - runEnd + (affordable ? cost : 0);
    return affordable ? end : runEnd;
  }

  private writeBranch(rows: readonly Row[], register: number, fail: Label, depth: number): void {
    const { context, code } = this;
    const tests = rows.map((row) => this.testOn(row, register));
    // Equal terms have one handle, so ground patterns of any size are told apart in one step.
    const whole = tests.every((test) => test === undefined || test.pattern.ground);
    const branches = new Map<number, Case & { test: Test; members: number[] }>();
    const indifferent: number[] = [];
    tests.forEach((test, i) => {
      if (test === undefined) {
        indifferent.push(i);
        branches.forEach(({ members }) => members.push(i));
        return;
      }
      const key = whole
        ? context.constants.handleOf(context.canonical(test.pattern))
        : context.symbols.nodeHeader(test.pattern);
      const arity = whole ? 0 : test.pattern.args.length;
      if (!branches.has(key)) branches.set(key, { key, arity, label: newLabel(), test, members: [...indifferent] });
      branches.get(key)!.members.push(i);
    });

    code.reach(fail);
    const otherwise = indifferent.length > 0 ? newLabel() : fail;
    code.branch(whole ? Op.Select : Op.Switch, register, [...branches.values()], otherwise);
    for (const { label, test, members } of branches.values()) {
      code.place(label);
      const first = whole ? 0 : learnUnpacked(context, code, test);
      const narrow = (i: number): Row => {
        const own = tests[i];
        // The header of a literal, or of a symbol whose arguments may be in any order, leaves a ground pattern undecided.
        const undecided = own && (literalHeader(own.pattern) || commutationOf(own.pattern, context.commutations));
        const inner =
          whole || !own
            ? []
            : undecided
              ? [own]
              : own.pattern.args.map((pattern, k) => ({ register: first + k, pattern }));
        return {
          clause: rows[i].clause,
          tests: rows[i].tests.flatMap((other) => (other === tests[i] ? inner : other)),
        };
      };
      this.writeRows(members.map(narrow), fail, depth + 1);
    }
    if (otherwise === fail) return;
    code.place(otherwise);
    this.writeRows(
      indifferent.map((i) => rows[i]),
      fail,
      depth + 1,
    );
  }
}
