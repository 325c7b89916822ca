import {
  Codata,
  hasBuiltIn,
  type Constructor,
  type Datatype,
  type Declarations,
  type Sort,
} from "../declarations/declarations.js";
import { TheoryError, type Place } from "../base/errors.js";
import { printBriefly, printName } from "../term/print.js";
import {
  apply,
  isApplication,
  MAX_WORD_WIDTH,
  symbolKey,
  termKey,
  Variable,
  withArgs,
  type Term,
} from "../term/term.js";
import { foldTerm, variablesOf, visitSubterms } from "../term/walk.js";
import { isBuiltInKey, isTrue } from "../declarations/builtins.js";
import type { Rule } from "../declarations/rule.js";
import { bodyOf, quantifierOf } from "../term/quantifiers.js";
import { widthOf } from "../algebra/words.js";
import { Inhabitation } from "./inhabitation.js";
import { ANY, FN, instantiateSort, INT, isFn, MAX_SORT_SIZE, NATURAL, widen } from "./sort.js";
import { Shapes } from "./shapes.js";

const BUILT_IN = { line: 0, column: 0 };

const BOOL: Datatype = {
  name: "Bool",
  parameters: [],
  constructors: ["false", "true"].map((name) => ({ name, fields: [], ...BUILT_IN })),
  ...BUILT_IN,
};

const constructorKey = ({ name, fields }: Constructor): string => symbolKey(name, fields.length);
export const whereDeclared = ({ line, file }: Place): string =>
  line === 0 ? "built in" : `declared on line ${line}${file === undefined ? "" : ` of ${file}`}`;

const BUILT_IN_SORTS = ["Any", "Num", "String", "Bits"];
const WHOLE_SORTS = new Map([
  ["Int", INT],
  ["Natural", NATURAL],
]);

/** Literals would be values that no case covers, and a constructor that computes is not free. */
function refuseBuiltInNames(declarations: Declarations, datatype: Datatype): void {
  if (
    BUILT_IN_SORTS.includes(datatype.name) ||
    (hasBuiltIn(declarations, "functions") && datatype.name === "Fn") ||
    (hasBuiltIn(declarations, "integers") && WHOLE_SORTS.has(datatype.name))
  )
    throw new TheoryError(`the sort ${datatype.name} is already built in`, datatype);
  for (const constructor of datatype.constructors) {
    const key = constructorKey(constructor);
    const computes =
      constructor.fields.length > 0 && (key === "-/1" || key === "//2" || isBuiltInKey(declarations, key));
    if (computes)
      throw new TheoryError(
        `${printName(constructor.name)} is built in, so it cannot be a constructor: choose another name`,
        constructor,
      );
  }
}

/** The sides of the equations that an axiom states outright, under `forall` and `and` too. */
function equationsOf({ lhs, rhs }: Rule): (readonly Term[])[] {
  const formulas = new Set(isTrue(rhs) ? [lhs] : []);
  for (const formula of formulas) {
    if (quantifierOf(formula)?.kind === "forall") formulas.add(bodyOf(formula)!);
    else if (isApplication(formula, "and", 2)) formula.args.forEach((arg) => formulas.add(arg));
  }
  return [
    [lhs, rhs],
    ...[...formulas].flatMap((part) => (part !== lhs && isApplication(part, "=", 2) ? [part.args] : [])),
  ];
}

/** A theory's datatypes, checked. */
export class Datatypes {
  readonly byName = new Map<string, Datatype>();
  /** By the key of a constructor. */
  readonly owners = new Map<string, Datatype>();
  /** The keys of the constructors that are distinct and injective: no rule, axiom or `ac` equates terms of their datatype. */
  readonly freeConstructors = new Set<string>();
  readonly codata: ReadonlyMap<string, Codata>;
  /** Whether `use functions` is in force. */
  readonly functions: boolean;
  readonly shapes: Shapes;
  private readonly inhabitation = new Inhabitation((sort) => this.datatypeOf(sort) ?? this.shapes.firstLayerOf(sort));
  private readonly integers: boolean;
  /** The names of the datatypes that have whole numbers in their fields, at any depth. */
  private readonly holdingWhole = new Set<string>();

  constructor(declarations: Declarations) {
    const { bare, rules, axioms, commutations } = declarations;
    this.integers = hasBuiltIn(declarations, "integers");
    this.functions = hasBuiltIn(declarations, "functions");
    this.codata = new Map(declarations.codata.map((each) => [each.name, each]));
    const datatypes = declarations.datatypes.map((datatype) => ({
      ...datatype,
      constructors: datatype.constructors.map((own) => ({
        ...own,
        fields: own.fields.map((field) => this.meaningOf(field)),
      })),
    }));
    if (!bare) for (const datatype of datatypes) refuseBuiltInNames(declarations, datatype);
    for (const datatype of bare ? datatypes : [BOOL, ...datatypes]) this.declare(datatype);
    declarations.datatypes.forEach((datatype) => this.checkFields(datatype));
    // A codata is checked, and measured, as a datatype with one constructor.
    const records = declarations.codata.map((each): Datatype => ({
      ...each,
      constructors: [{ ...each, fields: each.observers.map(({ result }) => result) }],
    }));
    for (const record of records) {
      const earlier = this.byName.get(record.name) ?? records.find(({ name }) => name === record.name)!;
      if (bare) throw new TheoryError("a bare theory has no codata", record);
      if (earlier !== record)
        throw new TheoryError(`the sort ${printName(record.name)} is already ${whereDeclared(earlier)}`, record);
      refuseBuiltInNames(declarations, { ...record, constructors: [] });
      this.checkFields(record);
    }
    this.shapes = new Shapes(datatypes, records, (sort) => this.meaningOf(sort));
    for (let count = -1; this.integers && count < this.holdingWhole.size;) {
      count = this.holdingWhole.size;
      for (const { name, constructors } of this.shapes.all)
        if (constructors.some(({ fields }) => fields.some((field) => this.holdsWhole(field))))
          this.holdingWhole.add(name);
    }
    // Anything could be proved of all the values of a datatype that has none.
    const empty = datatypes.find((datatype) => !this.hasValues(genericSort(datatype), () => true));
    if (empty)
      throw new TheoryError(`the datatype ${empty.name} has no values: each constructor needs one first`, empty);
    const equated = new Set(rules.map(({ lhs }) => this.owners.get(termKey(lhs))));
    for (const name of commutations.keys()) equated.add(this.owners.get(symbolKey(name, 2)));
    for (const [lhs, rhs] of axioms.flatMap(equationsOf)) {
      const owners = [lhs, rhs].map((side) => this.owners.get(termKey(side)));
      // `axiom even(z) = true` only says what a function gives. Between two values, or a value and a variable, it equates them.
      if ([lhs, rhs].every((side, i) => owners[i] || side.kind !== "application"))
        owners.forEach((owner) => equated.add(owner));
    }
    for (const [key, owner] of this.owners) if (!equated.has(owner)) this.freeConstructors.add(key);
  }

  private declare(datatype: Datatype): void {
    const earlier = this.byName.get(datatype.name);
    if (earlier)
      throw new TheoryError(`the datatype ${printName(datatype.name)} is already ${whereDeclared(earlier)}`, datatype);
    this.byName.set(datatype.name, datatype);
    for (const constructor of datatype.constructors) {
      const owner = this.owners.get(constructorKey(constructor));
      if (owner) {
        const reason = `${printName(constructor.name)} is already a constructor of ${owner.name}, which is ${whereDeclared(owner)}`;
        throw new TheoryError(reason, constructor);
      }
      this.owners.set(constructorKey(constructor), datatype);
    }
  }

  private checkFields(datatype: Datatype): void {
    const { name, parameters, constructors } = datatype;
    if (new Set(parameters).size < parameters.length)
      throw new TheoryError(`${name} has the same sort variable twice`, datatype);
    for (const constructor of constructors) {
      for (const field of constructor.fields) {
        const stray = [...variablesOf(field)].find((variable) => !parameters.includes(variable));
        if (stray !== undefined)
          throw new TheoryError(`the sort variable ?${stray} is not a parameter of ${name}`, constructor);
        this.checkSort(field, constructor);
      }
    }
  }

  /** Refuses a sort that is not made of names, variables and widths, or that gives a datatype the wrong number of them. */
  checkSort(whole: Sort, place: Place): void {
    if (whole.size > MAX_SORT_SIZE) throw new TheoryError(`a sort may have at most ${MAX_SORT_SIZE} parts`, place);
    visitSubterms(whole, (sort) => {
      if (sort.kind !== "application" && sort.kind !== "variable" && sort.kind !== "number") {
        throw new TheoryError(`${printBriefly(sort)} is no sort`, place);
      }
      if (isApplication(sort, "Bits", 1) && sort.args[0].kind !== "variable" && !widthOf(sort)) {
        throw new TheoryError(
          `a word's width must be from 1 to ${MAX_WORD_WIDTH}, not ${printBriefly(sort.args[0])}`,
          place,
        );
      }
      if (this.integers && sort.kind === "application" && sort.args.length > 0 && WHOLE_SORTS.has(sort.name))
        throw new TheoryError(`the sort ${sort.name} takes no arguments`, place);
      if (this.functions && sort.kind === "application" && sort.name === "Fn" && sort.args.length !== 2)
        throw new TheoryError("the sort Fn takes 2 arguments: for a function of two, write Fn(A, Fn(B, C))", place);
      const used = this.datatypeOf(sort) ?? this.codataOf(sort);
      if (used === undefined || used.parameters.length === sort.args.length) return;
      throw new TheoryError(
        `the sort ${used.name} takes ${used.parameters.length} arguments, not ${sort.args.length}`,
        place,
      );
    });
  }

  /** What a sort that a text has written stands for. */
  meaningOf(sort: Sort): Sort {
    const builtIn = (part: Sort): Sort | undefined =>
      part.kind === "application" && part.args.length === 0 ? WHOLE_SORTS.get(part.name) : undefined;
    const whole = this.integers ? foldTerm<Sort>(sort, withArgs, builtIn) : sort;
    const combine = (part: Sort, args: Sort[]): Sort =>
      isApplication(part, "Fn", 2) ? apply(FN, args) : withArgs(part, args);
    return this.functions ? foldTerm(whole, combine) : whole;
  }

  /** The narrowest sort around this one that says of no number that it is whole. */
  loosen(sort: Sort): Sort {
    return foldTerm<Sort>(widen(sort), withArgs, (part) =>
      part.kind === "application" && this.holdingWhole.has(part.name) ? ANY : undefined,
    );
  }

  /** Whether nothing says what a sort's values are. */
  isMereName(sort: Sort): boolean {
    return (
      sort.kind === "application" &&
      !BUILT_IN_SORTS.includes(sort.name) &&
      !this.byName.has(sort.name) &&
      !this.codata.has(sort.name) &&
      !isFn(sort)
    );
  }

  holdsWhole(sort: Sort): boolean {
    return this.loosen(sort) !== sort;
  }

  /** The constructors of a sort that is a datatype, with its arguments in their fields' sorts. */
  constructorsOf(sort: Sort): Constructor[] | undefined {
    const datatype = this.datatypeOf(sort);
    if (datatype?.parameters.length !== sort.args.length) return undefined;
    const bindings = new Map(datatype.parameters.map((name, i) => [name, sort.args[i]]));
    return datatype.constructors.map((constructor) => ({
      ...constructor,
      fields: constructor.fields.map((field) => instantiateSort(field, bindings, ANY)),
    }));
  }

  codataOf(sort: Sort): Codata | undefined {
    return sort.kind === "application" ? this.codata.get(sort.name) : undefined;
  }

  private datatypeOf(sort: Term): Datatype | undefined {
    return sort.kind === "application" ? this.byName.get(sort.name) : undefined;
  }

  /** `given` says which sort variables stand for sorts with values. */
  hasValues(sort: Sort, given: (variable: string) => boolean): boolean {
    return this.inhabitation.hasValues(sort, given);
  }
}

/** A datatype as a sort, with its parameters as variables. */
export function genericSort({ name, parameters }: Datatype): Sort {
  return apply(
    name,
    parameters.map((parameter) => new Variable(parameter)),
  );
}
