// Backtracking search over Horn clauses, with tables.
//
// As in Prolog, a goal is unified with each clause's head in turn, and the clause's premises take its place. But each
// distinct call is worked on once: its answers go into a table, and all who made that call are told of each. So left
// recursion and circles end. A goal that cannot be decided while it holds unknowns, such as `?x > 0`, waits for the others.
// Work is taken from a stack, and what may go on for ever is put off to a queue, so every answer is found in time.
import { isOperation } from "../../algebra/operations.js";
import type { Budget } from "../../base/budget.js";
import { CONNECTIVES, isFalse, isTrue } from "../../declarations/builtins.js";
import { NUM } from "../../sorts/sort.js";
import { bodyAt } from "../../term/quantifiers.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, termKey, withArgs, type Term } from "../../term/term.js";
import { speaksOfSome } from "../quantifiers/facts.js";
import { not, underNots } from "../shared/fact.js";
import { signed } from "../shared/tableau.js";
import { guessesFor, type Guesses } from "./guesses.js";
import type { HornClause } from "./program.js";
import { Setting } from "./setting.js";
import { standardized, unknownsIn } from "./unknowns.js";

/** After this many tasks in a row from the stack, the queue has its turn. */
const QUANTUM = 1000;
/** What a table, an answer or a task that waits costs in the JavaScript heap, roughly. */
const ENTRY_BYTES = 1500;

/** Something that a task has used: a call, with its unknowns and its answer, or an `exists`, with its value. */
export interface Use {
  readonly formula: Term;
  readonly values: readonly Term[];
  readonly answer?: Answer;
}

/** A clause that is part of the way through. */
export interface Task {
  readonly table: Table;
  readonly clause?: HornClause;
  /** What the call's unknowns have come to. */
  readonly results: readonly Term[];
  readonly goals: readonly Term[];
  /** What a proof will need: the values of the clause's variables, and what has been used. */
  readonly values: readonly Term[];
  readonly uses: readonly Use[];
  /** The round of samples that it has come to. */
  readonly round?: number;
}

/** A task with no goals left. */
export type Answer = Task;

export interface Table {
  readonly call: Term;
  /** How high the derivations may be. */
  readonly height: number;
  readonly answers: Answer[];
  readonly seen: TermMap<true>;
  readonly callers: ((answer: Answer) => Task)[];
}

export class Resolution {
  /** Whether no goal has been dropped undecided, so that an answer which is not found does not exist. */
  isExhaustive = true;
  readonly tables: Table[] = [];
  private readonly byCall = new TermMap<Table>();
  private readonly stack: (() => Task | undefined)[] = [];
  private readonly queue: typeof this.stack = [];
  private entries = 0;

  constructor(
    private readonly setting: Setting,
    private readonly budget: Budget,
    /** Whether answers keep what a proof needs. */
    private readonly records = false,
  ) {}

  /** The distinct values of `results` for which the formula holds. Call it once. */
  *solve(formula: Term, results: readonly Term[], height = Infinity): Generator<Answer> {
    const { stack, queue, budget } = this;
    const table = newTable(formula, height);
    stack.push(() => ({ table, results, goals: [formula], values: [], uses: [] }));
    for (let [head, run, given] = [0, 0, 0]; stack.length > 0 || head < queue.length; run++) {
      if (run >= QUANTUM) while (stack.length > 0) queue.push(stack.pop()!);
      if (stack.length === 0) {
        stack.push(queue[head++]);
        run = 0;
        if (head > queue.length / 2) head -= queue.splice(0, head).length;
      }
      budget.spend(1);
      if (run % 16 === 0) budget.checkTime();
      budget.requireHeap((this.entries + stack.length + queue.length) * ENTRY_BYTES);
      const task = stack.pop()!();
      // A call with no unknowns has one answer at most.
      if (task && (task.results.length > 0 || task.table.answers.length === 0)) this.advance(task);
      while (given < table.answers.length) yield table.answers[given++];
    }
  }

  /** The first is done first. */
  private next(...tasks: (Task | undefined)[]): true {
    for (const task of tasks.reverse()) if (task) this.stack.push(() => task);
    return true;
  }

  private advance(task: Task): void {
    if (task.goals.length === 0) return this.conclude(task);
    const waiting: Term[] = [];
    for (const [i, goal] of task.goals.entries()) {
      const replaced = (...goals: Term[]): Task => ({
        ...task,
        round: undefined,
        goals: [...waiting, ...goals, ...task.goals.slice(i + 1)],
      });
      const outcome = this.workOn(goal, replaced);
      if (outcome === true) return;
      waiting.push(outcome);
    }
    const call = waiting.find((goal) => this.sumsIn(goal).length > 0);
    if (call) {
      // As `p(?k) and ?k = ?n - 1`, the call is one that may have been made before.
      const sums = this.sumsIn(call);
      const args = call.args.map((arg) => (sums.includes(arg) ? this.setting.unknowns.fresh(NUM) : arg));
      const equations = call.args.flatMap((arg, i) => (arg === args[i] ? [] : [apply("=", [args[i], arg])]));
      const goals = waiting.flatMap((goal) => (goal === call ? equations : goal));
      const plain = withArgs(call, args);
      return this.call(plain, this.setting.program.clausesFor(termKey(call))!, { ...task, goals });
    }
    this.guess({ ...task, goals: waiting }, guessesFor(waiting, task.round ?? 1, this.setting, this.budget));
  }

  /** Schedules what comes of a goal, or gives it back in normal form if it must wait. */
  private workOn(goal: Term, replaced: (...goals: Term[]) => Task): true | Term {
    const { setting } = this;
    const { formula, holds } = underNots(goal);
    const [key, [a, b]] = [termKey(formula), formula.args];
    if (isTrue(formula) || isFalse(formula)) return isTrue(formula) !== holds || this.next(replaced());
    if (key === "!=/2") return this.next(replaced(signed(apply("=", formula.args), !holds)));
    if (CONNECTIVES.has(key)) {
      const parts = [signed(a, (key === "=>/2") !== holds), signed(b, holds)];
      return (key === "and/2") === holds
        ? this.next(replaced(...parts))
        : this.next(...parts.map((part) => replaced(part)));
    }
    const normal = setting.normalize(formula);
    if (isApplication(normal, "if", 3)) {
      const [test, ifSo, ifNot] = normal.args;
      return this.next(replaced(test, signed(ifSo, holds)), replaced(not(test), signed(ifNot, holds)));
    }
    if (termKey(normal) !== key) return this.next(replaced(signed(normal, holds)));
    const plain = signed(normal, holds);
    const isClosed = unknownsIn([normal]).length === 0;
    if (holds && key === "=/2" && setting.isHopeless?.(normal.args[0], normal.args[1])) return true;
    const clauses = holds && setting.program.clausesFor(key);
    if (speaksOfSome({ formula: normal, holds })) {
      const value = setting.unknowns.fresh(setting.sorts.rangeOf(normal));
      this.next(this.using(replaced(signed(bodyAt(normal, value), holds)), { formula: normal, values: [value] }));
      return true;
    }
    if (clauses) {
      if (this.sumsIn(plain).length > 0) return plain;
      this.call(normal, clauses, replaced());
      if (setting.logic.relations.has(key)) return true;
      this.isExhaustive = false;
      if (!isClosed) return true;
    } else if (holds && key === "=/2" && !isClosed) {
      const unifier = setting.unknowns.unify([[normal.args[0], normal.args[1]]]);
      if (!unifier) return true;
      const { bindings, residue } = unifier;
      if (bindings.size > 0 || residue.length !== 1 || residue[0].size < normal.size)
        return this.next(bound(replaced(...residue), bindings));
    }
    if (!isClosed) return plain;
    const verdict = setting.decide(plain, this.budget);
    this.isExhaustive &&= verdict !== undefined;
    return !verdict || this.next(replaced());
  }

  /** Of a call of a relation: the arguments that are arithmetic on unknowns. */
  private sumsIn(goal: Term): Term[] {
    const { logic, sorts } = this.setting;
    const isSum = (arg: Term): boolean =>
      !arg.ground && isOperation(arg) && sorts.has(arg, NUM) && unknownsIn([arg]).length > 0;
    return logic.arithmetic && logic.relations.has(termKey(goal)) ? goal.args.filter(isSum) : [];
  }

  private using(task: Task, use: Use): Task {
    return this.records ? { ...task, uses: [...task.uses, use] } : task;
  }

  private call(atom: Term, clauses: readonly HornClause[], rest: Task): void {
    const { unknowns } = this.setting;
    const { height } = rest.table;
    if (height === 0) return void (this.isExhaustive = false);
    const [call] = standardized([atom]);
    const key = height === Infinity ? call : apply(String(height), [call]);
    const open = unknownsIn([atom]);
    const caller = (answer: Answer): Task => {
      const renaming = unknowns.renaming(answer.results);
      const values = new Map(open.map(({ name }, i) => [name, substitute(answer.results[i], renaming)]));
      return bound(this.using(rest, { formula: atom, values: open, answer }), values);
    };
    const known = this.byCall.get(key);
    const table = known ?? this.byCall.set(key, newTable(call, height - 1));
    table.callers.push(caller);
    this.entries++;
    table.answers.forEach((answer, i) => (i === 0 ? this.stack : this.queue).push(() => caller(answer)));
    if (known) return;
    this.tables.push(table);
    const results = unknownsIn([call]);
    for (let i = clauses.length - 1; i >= 0; i--) {
      const clause = clauses[i];
      this.stack.push(() => {
        const names = unknowns.renaming(clause.variables);
        const unifier = unknowns.unify(call.args.map((arg, j) => [substitute(clause.head.args[j], names), arg]));
        if (!unifier) return undefined;
        const goals = [...unifier.residue, ...clause.premises.map((premise) => substitute(premise, names))];
        const values = this.records ? [...names.values()] : [];
        return bound({ table, clause, results, goals, values, uses: [] }, unifier.bindings);
      });
    }
  }

  private conclude(task: Task): void {
    const { table } = task;
    const results = task.results.map((result) => this.setting.evaluate?.(result) ?? this.setting.normalize(result));
    const key = apply("", standardized(results));
    if (table.seen.get(key)) return;
    table.seen.set(key, true);
    const answer = { ...task, results };
    this.entries++;
    const later = table.answers.push(answer) === 1 ? this.stack : this.queue;
    for (const caller of table.callers) later.push(() => caller(answer));
  }

  /** Where every goal waits, an unknown is given values. */
  private guess(task: Task, { unifiers, isComplete, hasMore }: Guesses): void {
    this.isExhaustive &&= isComplete;
    for (const { bindings, residue } of unifiers) {
      const next = (): Task => bound({ ...task, round: undefined, goals: [...residue, ...task.goals] }, bindings);
      this.queue.push(next);
    }
    if (hasMore) this.queue.push(() => ({ ...task, round: (task.round ?? 1) + 1 }));
  }
}

const newTable = (call: Term, height: number): Table => ({
  call,
  height,
  answers: [],
  seen: new TermMap(),
  callers: [],
});

function bound(task: Task, bindings: Substitution): Task {
  if (bindings.size === 0) return task;
  const all = (terms: readonly Term[]): Term[] => terms.map((term) => substitute(term, bindings));
  const uses = task.uses.map((use) => ({
    ...use,
    formula: substitute(use.formula, bindings),
    values: all(use.values),
  }));
  return { ...task, results: all(task.results), goals: all(task.goals), values: all(task.values), uses };
}
