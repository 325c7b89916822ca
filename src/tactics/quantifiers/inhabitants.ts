// A sort that the user has only named may have no values, so a proof that needs one must find it.
import type { Sort } from "../../declarations/declarations.js";
import { Values } from "../../logic/faults/values.js";
import type { Logic } from "../../logic/logic.js";
import { ANY, erase, fits, instantiateSort } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, type Term } from "../../term/term.js";

const MAX_DEPTH = 12;
const BUILT_IN = ["Any", "Num", "String", "Bits"];

export class Inhabitants {
  private readonly found = new TermMap<Term | null>();

  /** `known` are terms that the goal takes to exist. */
  constructor(
    private readonly logic: Logic,
    private readonly sorts: Sorts,
    private readonly known: readonly Term[],
  ) {}

  /** A term of the sort, made of literals, constructors, declared functions and the known terms. */
  of(sort: Sort): Term | undefined {
    return this.found.get(sort) ?? this.found.set(sort, this.find(sort, []) ?? null) ?? undefined;
  }

  private find(sort: Sort, above: readonly Sort[]): Term | undefined {
    const { logic, sorts } = this;
    if (sort.kind !== "application" || BUILT_IN.includes(sort.name)) {
      const literals = new Values(logic.datatypes);
      const literal = [0, 1, 2].flatMap((size) => literals.ofSize(sort, size))[0];
      if (literal) return literal;
    }
    const found = this.found.get(sort);
    if (found || above.length === MAX_DEPTH || above.some((outer) => equals(outer, sort))) return found ?? undefined;
    const build = (name: string, parameters: readonly Sort[]): Term | undefined => {
      const args: Term[] = [];
      for (const parameter of parameters) {
        const arg = this.find(parameter, [...above, sort]);
        if (!arg) return undefined;
        args.push(arg);
      }
      return sorts.has(apply(name, args), sort) ? this.found.set(sort, apply(name, args))! : undefined;
    };
    const constructors = logic.datatypes.constructorsOf(sort) ?? [];
    for (const { name, fields } of constructors.sort((a, b) => a.fields.length - b.fields.length)) {
      const value = build(name, fields);
      if (value) return value;
    }
    const given = this.known.find((term) => sorts.has(term, sort));
    if (given) return given;
    for (const { name, parameters, result } of logic.declarations.functions) {
      const [bindings, meant] = [new Map<string, Sort>(), logic.datatypes.meaningOf(result)];
      if (isApplication(meant, "Bool", 0) || !fits(sort, meant, bindings) || equals(erase(meant), ANY)) continue;
      const value = build(
        name,
        parameters.map((each) => instantiateSort(logic.datatypes.meaningOf(each), bindings, ANY)),
      );
      if (value) return value;
    }
    return undefined;
  }
}
