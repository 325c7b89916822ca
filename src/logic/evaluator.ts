// Runs the cases and the built-ins, and no law. The checker trusts this file.
//
// It goes leftmost-innermost as the kernel does, but it never guesses. Where the kernel would pass over a case because
// an argument or a condition is stuck, this gives up, since the stuck term stands for a value that may well fit. So a
// result follows from the cases. And since every call on the way has ended, it does so whether or not all others end.
import { isFalse, isTrue, shortCircuit } from "../declarations/builtins.js";
import { equationsIn, symbolsIn, type Case } from "./cases.js";
import type { Logic } from "./logic.js";
import { bitsOf, isLong } from "../algebra/arithmetic.js";
import type { Budget } from "../base/budget.js";
import { equals, WORTH_REMEMBERING } from "../term/equality.js";
import { substitute } from "../term/substitution.js";
import { termKey, TRUE, withArgs, type Term } from "../term/term.js";
import { makesChoice } from "./choices.js";
import { Code, passes, type Clause, type Expression } from "./code.js";
import { requirementsOf } from "./requirements.js";
import { binderOf } from "../term/quantifiers.js";
import { isApplied } from "../term/functions.js";
import { Corecursion } from "./recursion/corecursion.js";

/** What these cost in the JavaScript heap, roughly. */
const FRAME_BYTES = 300;
const BITS_PER_STEP = 2048;
const NODE_BYTES = 150;
const CALL_BYTES = 300;
const MAX_REMEMBERED_BYTES = 1 << 26;

export interface EvaluatorSettings {
  /** Whether to remember every call, which is slower, but shows any that comes back to itself. */
  readonly watchful?: boolean;
  /** With this, it does not give up: it leaves a call as it stands, and goes on around it. */
  readonly leeway?: {
    mayUnfold(own: Case): boolean;
    /** Whether the later case may be used even where the earlier one applies. */
    mayPass(earlier: Case, later: Case): boolean;
  };
}

/** An expression to evaluate, and the values of its variables. */
type Task = readonly [Expression, Term[]];
/** Work that has expressions evaluated on the way. */
type Work<T> = Generator<Task, T, Term>;

/** What waits for a value: a symbol that is gathering its arguments, work, or the memory of a call and its tail calls. */
type Frame =
  | {
      readonly kind: "arguments";
      readonly expression: Expression;
      readonly slots: Term[];
      readonly args: Term[];
      readonly index: number;
    }
  | { readonly kind: "work"; readonly work: Work<Task> }
  | { readonly kind: "result"; value: Term | undefined };
type Result = Extract<Frame, { kind: "result" }>;

/** The cases that matched a call and were not used, and whether each is known not to apply. */
type Tried = Map<Case, boolean>;

const GAVE_UP = new Error("gave up");
const NO_SLOTS: Term[] = [];
const codes = new WeakMap<Logic, Code>();

export class Evaluator {
  /** After giving up: the call that came back to itself under other work, if that was why. */
  loop: Term | undefined;
  private readonly code: Code;
  private readonly stack: Frame[] = [];
  /** By hash. A new call displaces an old one. */
  private readonly calls = new Map<number, { readonly call: Term; readonly result: Result }>();
  /** The large parts of the input, which may be shared. */
  private readonly inputs = new Map<Expression, Result>();
  private rememberedBytes = 0;
  private nodes = 0;

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
    private readonly settings: EvaluatorSettings = {},
  ) {
    this.code = codes.get(logic) ?? new Code(logic);
    codes.set(logic, this.code);
  }

  /** Undefined if it has to give up. A call that no case covers stays, as does a variable. */
  evaluate(term: Term): Term | undefined {
    return this.attempt(() => [this.code.expression(term), NO_SLOTS]);
  }

  /** What a case gives a call on values, were it the first; undefined if it does not apply. */
  evaluateBy(own: Case, call: Term): Term | undefined {
    const [clause, slots] = [this.code.clause(own), [...call.args]];
    const work = function* (this: Evaluator): Work<Task> {
      if (passes(clause.tests, slots) && (yield* this.meets(clause, slots))) return [clause.body, slots];
      throw GAVE_UP;
    };
    return this.attempt(() => this.resume(work.call(this)));
  }

  private attempt(start: () => Task): Term | undefined {
    this.loop = undefined;
    try {
      return this.run(start());
    } catch (error) {
      // The calls that were under way would be taken for loops.
      this.stack.length = 0;
      this.calls.clear();
      if (error === GAVE_UP) return undefined;
      throw error;
    } finally {
      this.inputs.clear();
    }
  }

  private run([start, given]: Task): Term {
    const { stack } = this;
    let next = this.reduce(start, given);
    for (;;) {
      if (Array.isArray(next)) next = this.reduce(next[0], next[1]);
      else if (stack.length === 0) return next as Term;
      else {
        const frame = stack.pop()!;
        if (frame.kind === "arguments")
          next = this.gather(frame.expression, frame.slots, frame.args, frame.index, next as Term);
        else if (frame.kind === "work") next = this.resume(frame.work, next as Term);
        else frame.value = next as Term;
      }
    }
  }

  /** Gives the value, or else what to evaluate next, with a frame for whatever must wait for that. */
  private reduce(expression: Expression, slots: Term[]): Task | Term {
    const { term, head, args, scope } = expression;
    const atHand = valueAtHand(expression, slots);
    if (atHand) return atHand;
    if (scope.size === 0 && term.size > WORTH_REMEMBERING) {
      const known = this.inputs.get(expression)?.value;
      if (known) return known;
      this.inputs.set(expression, this.awaitResult());
    }
    // A call's arguments become its first slots.
    const length = head!.kind === "defined" ? this.code.procedureOf(head!).slots : args.length;
    return this.gather(expression, slots, new Array<Term>(length), 0);
  }

  /** Goes on with a symbol's arguments from the one at `from`, whose `value` may have been worked out. */
  private gather(expression: Expression, slots: Term[], args: Term[], from: number, value?: Term): Task | Term {
    const parts = expression.args;
    for (let index = from; index < parts.length; index++) {
      const known = index === from && value ? value : valueAtHand(parts[index], slots);
      if (known === undefined) {
        // A deep recursion should not keep the slots that it no longer needs.
        this.stack.push({
          kind: "arguments",
          expression,
          slots: index + 1 < parts.length ? slots : NO_SLOTS,
          args,
          index,
        });
        return [parts[index], slots];
      }
      args[index] = known;
      const chosen = index === 0 && expression.head!.kind === "lazy" && this.choose(expression, known, slots);
      if (chosen) return chosen;
    }
    return this.apply(expression, args);
  }

  /** What is left of an `if` or a connective once its first argument is known. Undefined if the second is needed too. */
  private choose({ term, args, scope }: Expression, first: Term, slots: Term[]): Task | Term | undefined {
    const isIf = args.length === 3;
    if (!isTrue(first) && !isFalse(first)) {
      if (!isIf) return undefined;
      return this.undecided(
        withArgs(term, [first, ...term.args.slice(1).map((branch) => filled(branch, scope, slots))]),
      );
    }
    if (isIf) return [args[isTrue(first) ? 1 : 2], slots];
    return shortCircuit(withArgs(term, [first, first])) ?? [args[1], slots];
  }

  private apply({ term, head }: Expression, args: Term[]): Task | Term {
    if (++this.nodes % 1024 === 0) this.checkLimits(args);
    if (head!.kind === "defined") {
      const known = head!.branches || this.settings.watchful ? this.recall(callIn(term, args)) : undefined;
      return known ?? this.call(term, head!.procedure!.clauses, args);
    }
    const built = withArgs(term, args);
    // The calls under a binder are not run, so they are not known to end.
    if (
      binderOf(term) &&
      [
        ...symbolsIn([
          withArgs(
            term,
            args.map(() => TRUE),
          ),
        ]),
      ].some((key) => this.logic.cases.of(key).length > 0)
    )
      return this.undecided(built);
    const value = head!.kind === "passive" ? undefined : this.logic.compute(built, this.budget);
    if (value?.kind === "number" && isLong(value)) {
      const bits = bitsOf(value);
      this.rememberedBytes += bits / 8;
      // A trial must end soon, even where each step makes its numbers longer.
      if (this.settings.watchful) this.budget.spend(Math.floor(bits / BITS_PER_STEP));
    }
    // A host function's answer may hold more to do, as a lambda's body does.
    const isUnfinished = value && (head!.kind === "host" || isApplied(term));
    if (isUnfinished) this.budget.spend(1);
    return isUnfinished ? [this.code.expression(value), NO_SLOTS] : (value ?? built);
  }

  private call(term: Term, clauses: readonly Clause[], slots: Term[]): Task | Term {
    let first = 0;
    while (first < clauses.length && !passes(clauses[first].tests, slots)) first++;
    const clause = clauses[first] as Clause | undefined;
    // One observation may end, though the definition that it is a part of has no solution.
    if (
      clause &&
      this.logic.observers.size > 0 &&
      this.logic.observers.has(termKey(term)) &&
      !Corecursion.of(this.logic).admits(clause.own)
    )
      return this.undecided(callIn(term, slots));
    if (
      !clause ||
      clause.own.isAmbiguous ||
      clause.guards.length + this.code.shadowsOf(clause).length > 0 ||
      this.settings.leeway
    )
      return this.resume(this.select(callIn(term, slots), clauses, first, slots));
    this.budget.spend(1);
    return [clause.body, slots];
  }

  /** Finds the case for a call, among those from `first` on, where that takes more than a match. */
  private *select(call: Term, clauses: readonly Clause[], first: number, slots: Term[]): Work<Task> {
    const { logic, settings } = this;
    const tried: Tried = new Map();
    const fails = (own: Case): boolean =>
      tried.get(own) ?? (logic.cases.misses(call, own) || !requirementsOf(logic, own, call));
    for (let i = first; i < clauses.length; i++) {
      const { own, tests, body } = clauses[i];
      if (!passes(tests, slots)) continue;
      this.budget.spend(1);
      const isFirst =
        !makesChoice(logic, own) &&
        settings.leeway?.mayUnfold(own) !== false &&
        this.code.shadowsOf(clauses[i]).every((earlier) => fails(earlier) || settings.leeway?.mayPass(earlier, own));
      const applies = isFirst ? yield* this.meets(clauses[i], slots) : undefined;
      if (applies) return [body, slots];
      tried.set(own, applies === false && !own.isAmbiguous);
    }
    return [literally(clauses.every(({ own }) => fails(own)) ? call : this.undecided(call)), NO_SLOTS];
  }

  /** Whether a case's conditions hold; undefined if one is stuck. Their patterns fill further slots. */
  private *meets({ guards }: Clause, slots: Term[]): Work<boolean | undefined> {
    const { cases } = this.logic;
    for (const { condition, parts, slot, tests } of guards) {
      const value = yield [parts[0], slots];
      if (condition.kind === "holds") {
        if (isTrue(value)) continue;
        return isFalse(value) || equationsIn(value).some(({ args }) => cases.differ(args[0], args[1]))
          ? false
          : undefined;
      } else if (condition.kind === "match") {
        slots[slot] = value;
        if (!passes(tests, slots))
          return cases.differ(filled(condition.pattern, parts[0].scope, slots), value) ? false : undefined;
      } else {
        const other = yield [parts[1], slots];
        const same = equals(value, other);
        if (!same && !cases.differ(value, other)) return undefined;
        if (same !== (condition.kind === "same")) return false;
      }
    }
    return true;
  }

  /** Goes on with work, up to the next expression that it needs. Its last is a tail call. */
  private resume(work: Work<Task>, value?: Term): Task {
    const next = work.next(value!);
    if (!next.done) this.stack.push({ kind: "work", work });
    return next.value;
  }

  private undecided(term: Term): Term {
    if (this.settings.leeway) return term;
    throw GAVE_UP;
  }

  /** Where the value of what is evaluated next will be. A tail call shares its caller's. */
  private awaitResult(): Result {
    if (this.stack.at(-1)?.kind !== "result") this.stack.push({ kind: "result", value: undefined });
    return this.stack.at(-1) as Result;
  }

  /** The call's value, if it has been worked out before. Otherwise it is noted as under way. */
  private recall(call: Term): Term | undefined {
    const known = this.calls.get(call.hash);
    if (known && equals(known.call, call)) {
      if (!known.result.value && known.result !== this.stack.at(-1)) this.loop = call;
      return known.result.value ?? this.undecided(call);
    }
    if ((this.rememberedBytes += CALL_BYTES) > Math.min(MAX_REMEMBERED_BYTES, this.budget.maxHeapBytes / 4)) {
      this.calls.clear();
      this.rememberedBytes = 0;
    }
    this.calls.set(call.hash, { call, result: this.awaitResult() });
    return undefined;
  }

  private checkLimits(args: readonly Term[]): void {
    const { budget } = this;
    budget.checkTime();
    const live = Math.min(
      this.nodes,
      args.reduce((sum, { size }) => sum + size, 0),
    );
    budget.requireHeap(this.stack.length * FRAME_BYTES + live * NODE_BYTES);
  }
}

const callIn = (term: Term, slots: readonly Term[]): Term => withArgs(term, slots.slice(0, term.args.length));

function valueAtHand({ value, slot }: Expression, slots: readonly Term[]): Term | undefined {
  return slot < 0 ? value : slots[slot];
}

function literally(term: Term): Expression {
  return { term, value: term, slot: -1, head: undefined, args: [], scope: new Map() };
}

/** The term with the values of the variables in scope. */
function filled(term: Term, scope: ReadonlyMap<string, number>, slots: readonly Term[]): Term {
  return substitute(term, new Map(Array.from(scope, ([name, slot]) => [name, slots[slot]])));
}
