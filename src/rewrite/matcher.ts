// Matching up to grouping and order, on Terms. It tries the ways in the kernel's order, so that `explain` agrees with it.
import { SubsetOrder } from "../kernel/layout.js";
import { nextSubset, planOperands, withoutOperands } from "../kernel/operands.js";
import { canonical, combOf, commutationOf, operandsOf, type Commutations } from "../term/ac.js";
import type { Budget } from "../base/budget.js";
import { equals, sameHead } from "../term/equality.js";
import { compareTerms } from "../term/order.js";
import type { Application, Term } from "../term/term.js";

type Bindings = ReadonlyMap<string, Term>;

export interface Match {
  readonly bindings: Bindings;
  /** The operands at the root that the pattern left over. */
  readonly rest: readonly Term[];
}

/** Subjects must be in canonical form. Only `flexible` variables are bound; any other matches only itself. */
export class Matcher {
  private tries = 0;

  constructor(
    private readonly commutations: Commutations,
    private readonly flexible: { has(name: string): boolean },
    private readonly budget: Budget,
  ) {}

  /** At an AC root, the pattern may match a part of the operands. */
  *matchPart(pattern: Term, subject: Term): Generator<Match> {
    if (commutationOf(pattern, this.commutations) !== "ac")
      for (const bindings of this.match(pattern, subject, new Map())) yield { bindings, rest: [] };
    else if (sameHead(pattern, subject)) yield* this.matchOperands(pattern as Application, subject, new Map(), true);
  }

  match(pattern: Term, subject: Term, bindings: Bindings): Generator<Bindings> {
    return this.matchAll([[pattern, subject]], bindings);
  }

  private *matchAll(tests: [Term, Term][], given: Bindings): Generator<Bindings> {
    if (++this.tries % 256 === 0) this.budget.checkTime();
    const bindings = new Map(given);
    const loops: [Application, Term][] = [];
    for (let pending = tests.reverse(), test; (test = pending.pop());) {
      const [pattern, subject] = test;
      if (pattern.kind === "variable" && this.flexible.has(pattern.name)) {
        if (!equals(bindings.get(pattern.name) ?? subject, subject)) return;
        bindings.set(pattern.name, subject);
      } else if (pattern.ground) {
        if (!equals(canonical(pattern, this.commutations), subject)) return;
      } else if (!sameHead(pattern, subject)) return;
      else if (commutationOf(pattern, this.commutations)) loops.push([pattern as Application, subject]);
      else for (let i = pattern.args.length - 1; i >= 0; i--) pending.push([pattern.args[i], subject.args[i]]);
    }
    yield* this.matchLoops(loops, bindings);
  }

  private *matchLoops([loop, ...later]: readonly [Application, Term][], bindings: Bindings): Generator<Bindings> {
    if (loop === undefined) return yield bindings;
    const [pattern, subject] = loop;
    if (commutationOf(pattern, this.commutations) === "ac") {
      for (const match of this.matchOperands(pattern, subject, bindings, false))
        yield* this.matchLoops(later, match.bindings);
      return;
    }
    const [x, y] = subject.args;
    for (const args of equals(x, y) ? [subject.args] : [subject.args, [y, x]]) {
      for (const found of this.matchAll(
        pattern.args.map((arg, i) => [arg, args[i]]),
        bindings,
      ))
        yield* this.matchLoops(later, found);
    }
  }

  private *matchOperands(pattern: Application, subject: Term, given: Bindings, partly: boolean): Generator<Match> {
    const { name } = pattern;
    const plan = planOperands(pattern);
    // The branches of an undecided `if` are not in line.
    const operands = operandsOf(name, subject, this.budget).sort(compareTerms);
    const fixed = operandsOf(name, pattern).filter((part) => part.kind === "variable" && !this.flexible.has(part.name));
    const variables = [...plan.variables].filter(([variable]) => this.flexible.has(variable));
    for (const { bindings, rest } of this.pick(plan.structured, operands, given)) {
      const bound = variables.flatMap(([variable, copies]) =>
        bindings.has(variable) ? new Array<Term>(copies).fill(bindings.get(variable)!) : [],
      );
      const known = [...plan.ground.map((part) => canonical(part, this.commutations)), ...fixed, ...bound];
      const left = known.reduce<readonly Term[] | undefined>(
        (others, part) => others && withoutOperands(others, operandsOf(name, part), equals),
        rest,
      );
      if (left)
        yield* this.share(
          name,
          variables.filter(([variable]) => !bindings.has(variable)),
          left,
          bindings,
          partly,
        );
    }
  }

  /** Gives each pattern one operand, trying the last first. */
  private *pick([pattern, ...later]: readonly Term[], operands: readonly Term[], given: Bindings): Generator<Match> {
    if (pattern === undefined) return yield { bindings: given, rest: operands };
    for (let i = operands.length - 1; i >= 0; i--) {
      if (i + 1 < operands.length && equals(operands[i], operands[i + 1])) continue;
      for (const bindings of this.match(pattern, operands[i], given))
        yield* this.pick(
          later,
          operands.filter((_, k) => k !== i),
          bindings,
        );
    }
  }

  /** Shares the operands out among variables. */
  private *share(
    name: string,
    [first, ...later]: readonly [string, number][],
    operands: readonly Term[],
    bindings: Bindings,
    partly: boolean,
  ): Generator<Match> {
    if (first === undefined) return partly || operands.length === 0 ? yield { bindings, rest: operands } : undefined;
    const [variable, copies] = first;
    const order =
      later.length > 0 ? SubsetOrder.SmallestFirst : partly ? SubsetOrder.LargestFirst : SubsetOrder.LargestOnly;
    for (let subset: Term[] | undefined = []; (subset = nextSubset(operands, subset, copies, order, equals));) {
      if (++this.tries % 256 === 0) this.budget.checkTime();
      let rest = operands;
      for (let i = 0; i < copies; i++) rest = withoutOperands(rest, subset, equals)!;
      yield* this.share(name, later, rest, new Map(bindings).set(variable, combOf(name, subset)), partly);
    }
  }
}
