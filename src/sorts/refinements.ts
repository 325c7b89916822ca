// What a sort that `sort` defines stands for: a base sort, and conditions on its values. The checker trusts this file.
import { TheoryError, type Place } from "../base/errors.js";
import type { Declarations, Sort, SortDefinition, WrittenSort } from "../declarations/declarations.js";
import type { Binder } from "../declarations/goal.js";
import { applied, withValuesCalled } from "../term/functions.js";
import { printName } from "../term/print.js";
import { mapWithBodies, type Opened } from "../term/quantifiers.js";
import { substitute } from "../term/substitution.js";
import { isQuantifierKind, type QuantifierKind } from "../term/template.js";
import { apply, TRUE, Variable, withArgs, type Term } from "../term/term.js";
import { foldTerm, variablesOf } from "../term/walk.js";
import { MAX_SORT_SIZE } from "./sort.js";

/** What the names in a condition stand for. A sort parameter's key starts with `?`. */
type Scope = ReadonlyMap<string, Term>;

export interface Refined {
  readonly sort: Sort;
  readonly conditions: Term[];
  /** The values that the sort was given, each with its parameter's base sort. */
  readonly given: (readonly [value: Term, sort: Sort])[];
}

/** This bounds the recursion on definitions, and how far they multiply. */
const MAX_UNFOLDINGS = 300;
/** Starts the name of a variable that stands for a name in a binder's sort, until it is known what binds that. */
const PENDING = "\u0002";

export const guard = (kind: QuantifierKind, conditions: readonly Term[], body: Term): Term =>
  conditions.reduceRight((rest, condition) => apply(kind === "forall" ? "=>" : "and", [condition, rest]), body);

export const hidingError = (name: string, place: Place): TheoryError =>
  new TheoryError(`a sort's condition has a ${printName(name)} of its own: bind another name`, place);

export class Refinements {
  readonly byName: ReadonlyMap<string, SortDefinition>;
  /** The definitions that are being unfolded. */
  private readonly open = new Set<SortDefinition>();
  private unfoldings = 0;

  constructor(private readonly declarations: Declarations) {
    this.byName = new Map(declarations.sorts.map((each) => [each.name, each]));
  }

  /** For a place where no condition could be honoured. */
  plain(written: Sort, place: Place, where: string, value?: (arg: Term) => Term): Sort {
    const { sort, conditions } = this.resolve(written, TRUE, place, value);
    if (conditions.length > 0)
      throw new TheoryError(`the sort ${written} has a condition, so it cannot stand ${where}: write ${sort}`, place);
    return sort;
  }

  /** What it takes for `subject` to have the sort. `value` reads the arguments that are values. */
  resolve(written: Sort, subject: Term, place: Place, value = (arg: Term): Term => arg): Refined {
    const whole: Refined = { sort: written, conditions: [], given: [] };
    if (written.kind !== "application" || this.byName.size === 0) return whole;
    if (written.size > MAX_SORT_SIZE) throw new TheoryError(`a sort may have at most ${MAX_SORT_SIZE} parts`, place);
    const { open } = this;
    const name = printName(written.name);
    const inner = (arg: Sort): Sort => this.plain(arg, place, `inside ${name}`, value);
    const definition = this.byName.get(written.name);
    if (!definition) return { ...whole, sort: withArgs(written, written.args.map(inner)) };
    const { parameters, body } = definition;
    if (parameters.length !== written.args.length)
      throw new TheoryError(`the sort ${name} takes ${parameters.length} arguments, not ${written.args.length}`, place);
    const args = written.args.map((arg, i) => (parameters[i].name === undefined ? inner(arg) : value(arg)));
    if (open.has(definition)) throw new TheoryError(`the sort ${name} is defined in terms of itself`, definition);
    if (open.size === 0) this.unfoldings = 0;
    if (++this.unfoldings > MAX_UNFOLDINGS) throw new TheoryError("a sort unfolds to too many others", place);
    open.add(definition);
    try {
      const scope = new Map<string, Term>();
      parameters.forEach(({ name, sort }, i) => name ?? scope.set(`?${(sort as Variable).name}`, args[i]));
      const parts = [...parameters, body].map((part, i) =>
        i < args.length && part.name === undefined ? whole : this.bind(part, args[i] ?? subject, scope, definition),
      );
      return {
        sort: parts[args.length].sort,
        conditions: parts.flatMap(({ conditions }) => conditions),
        given: parts.flatMap(({ sort, given }, i) =>
          parameters[i]?.name === undefined ? given : [[args[i], sort] as const, ...given],
        ),
      };
    } finally {
      open.delete(definition);
    }
  }

  /** A signature's or a definition's parts, each as a variable. One with no name has its number for one. */
  variablesFor(parts: readonly WrittenSort[], place: Place): (Binder & Refined)[] {
    const scope = new Map<string, Term>();
    return parts.map((part, i) => {
      const { name = String(i + 1) } = part;
      if (scope.has(name)) throw new TheoryError(`${printName(name)} is bound twice`, place);
      return { ...place, ...this.bind(part, new Variable(name), scope, place), name };
    });
  }

  /** The term with base sorts in its binders, and their conditions as guards. */
  guarded(root: Term, place: Place, scope: Scope = new Map()): Term {
    if (this.byName.size + scope.size === 0) return root;
    const pending = new Map<string, Term>();
    const brought: Term[] = [];
    const wait = (part: Term, args: Term[]): Term => {
      if (args.length > 0 || !("name" in part)) return withArgs(part, args);
      const key = (part.kind === "variable" ? PENDING + PENDING : PENDING) + part.name;
      pending.set(key, this.lookUp(part, scope));
      return new Variable(key);
    };
    const value = (arg: Term): Term => foldTerm(arg, wait);
    const reopen = (opened: Opened): Opened => {
      const { kind, name, bound } = opened;
      if (variablesOf(opened.body).has(PENDING + PENDING + name))
        throw new TheoryError(`in a sort, write the bound name ${printName(name)} with no ?`, place);
      const body = substitute(opened.body, new Map([[PENDING + name, bound]]));
      const written =
        opened.sort &&
        foldTerm<Sort>(opened.sort, withArgs, (part) =>
          part.kind === "variable" ? scope.get(`?${part.name}`) : undefined,
        );
      if (written) brought.push(...this.resolve(written, TRUE, place, () => TRUE).conditions);
      // Later, a call of the bound name is read as the bound function, and a condition's own would be too.
      const isHidden = (term: Term): boolean =>
        withValuesCalled(term, (own) => (own === name ? bound : undefined)) !== term;
      if (this.declarations.uses.has("functions") && brought.some(isHidden)) throw hidingError(name, place);
      if (!written) return { ...opened, body };
      if (!isQuantifierKind(kind)) return { ...opened, body, sort: this.plain(written, place, "after fn") };
      const { sort, conditions } = this.resolve(written, bound, place, value);
      return { ...opened, sort, body: guard(kind, conditions, body) };
    };
    return substitute(
      mapWithBodies(root, (part) => this.lookUp(part, scope), reopen),
      pending,
    );
  }

  /** Resolves one part, and adds its name to the scope. */
  private bind({ name, sort, condition }: WrittenSort, subject: Term, scope: Map<string, Term>, at: Place): Refined {
    const written = foldTerm<Sort>(sort, (part, args) => this.lookUp(withArgs(part, args), scope));
    const refined = this.resolve(written, subject, at);
    if (name !== undefined) scope.set(name, subject);
    if (condition) refined.conditions.push(this.guarded(condition, at, scope));
    return refined;
  }

  private lookUp(term: Term, scope: Scope): Term {
    if (term.kind === "variable") return scope.get(`?${term.name}`) ?? scope.get(term.name) ?? term;
    const isName = term.kind === "application" && (term.args.length === 0 || this.declarations.uses.has("functions"));
    return isName && scope.has(term.name) ? applied(scope.get(term.name)!, term.args) : term;
  }
}
