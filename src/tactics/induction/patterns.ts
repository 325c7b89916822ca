// What the rules' patterns ask of a term, and the constructors to answer with.
import { isValue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { ANY, BOOL, NOTHING } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import type { Sort } from "../../declarations/declarations.js";
import { sameHead } from "../../term/equality.js";
import { addTo } from "../../base/multimap.js";
import { match } from "../../term/substitution.js";
import { apply, termKey, Variable, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import type { Law } from "../shared/law.js";
import type { Context } from "../shared/tactic.js";

export class Patterns {
  private readonly logic: Logic;
  private readonly sorts: Sorts;
  private readonly byHead = new Map<string, Law[]>();
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor({ sorts, universals }: Claim, { logic, laws }: Context) {
    [this.logic, this.sorts] = [logic, sorts];
    this.taken = new Set(universals.map(({ name }) => name));
    for (const law of laws) {
      if (law.kind !== "rule" || law.spelled || law.isDerived) continue;
      addTo(this.byHead, termKey(law.lhs), law);
    }
  }

  rulesFor(call: Term): readonly Law[] {
    return this.byHead.get(termKey(call)) ?? [];
  }

  /** A term's sort, as a variable can have it. */
  sortOf(term: Term): Sort {
    return foldTerm<Sort>(this.sorts.sortOf(term), (part, args) => (part === NOTHING ? ANY : withArgs(part, args)));
  }

  hasDatatype(term: Term): boolean {
    return this.logic.datatypes.constructorsOf(this.sortOf(term)) !== undefined;
  }

  /** Whether a term's datatype has only constants, and is not Bool, which is split as a formula. */
  isEnumeration(term: Term): boolean {
    const constructors = this.logic.datatypes.constructorsOf(this.sortOf(term));
    return !this.sorts.has(term, BOOL) && constructors?.every(({ fields }) => fields.length === 0) === true;
  }

  /** A new variable, named after the term that it is a part of. */
  fresh(after: Term, sort: Sort): Variable {
    const stem = after.kind === "variable" ? after.name.replace(/\d+$/, "") : "v";
    for (;;) {
      this.counts.set(stem, (this.counts.get(stem) ?? 0) + 1);
      const name = `${stem}${this.counts.get(stem)}`;
      if (!this.taken.has(name) && !this.logic.mentions(termKey(apply(name))))
        return new Variable(name, sameHead(sort, ANY) ? undefined : sort);
    }
  }

  /** Each constructor of the term's datatype, with new variables. */
  shapesOf(term: Term): Term[] {
    return this.logic.datatypes.constructorsOf(this.sortOf(term))!.map(({ name, fields }) =>
      apply(
        name,
        fields.map((field) => this.fresh(term, field)),
      ),
    );
  }

  /** The parts of a call whose constructors must be known before a rule can apply to it. */
  blockers(call: Term): Term[] {
    const found: Term[] = [];
    for (const { lhs, conditions } of this.rulesFor(call)) {
      const own = this.blockersFor(lhs, call);
      if (own?.length === 0 && conditions.length === 0 && match(lhs, call)) break;
      for (const term of own ?? []) found.push(term);
    }
    return found;
  }

  /** Undefined if no split could make the left side match. */
  blockersFor(lhs: Term, call: Term): Term[] | undefined {
    const found: Term[] = [];
    const pairs = [[lhs, call]];
    for (const [pattern, term] of pairs) {
      if (pattern.kind === "variable") continue;
      if (sameHead(pattern, term)) pattern.args.forEach((arg, i) => pairs.push([arg, term.args[i]]));
      else if (this.isOpen(term) && this.logic.datatypes.owners.has(termKey(pattern))) found.push(term);
      // A test tells whether a term is a literal.
      else if (pattern.kind === "application" || isValue(term, this.logic.free)) return undefined;
    }
    return found;
  }

  /** Whether a term has a datatype, but shows no constructor. */
  isOpen(term: Term): boolean {
    const { free, datatypes } = this.logic;
    return !isValue(term, free) && !datatypes.owners.has(termKey(term)) && this.hasDatatype(term);
  }
}
