// A general problem is a theory that only declares its symbols, over one sort that has a value. The axioms are the
// goal's hypotheses, since a theory's own may not contradict each other, and a problem's may.
import { TheoryError, type Place } from "../../base/errors.js";
import { LOGIC_KEYS } from "../../declarations/builtins.js";
import { emptyDeclarations } from "../../declarations/declarations.js";
import type { Goal } from "../../declarations/goal.js";
import { quantify } from "../../term/quantifiers.js";
import { apply, FALSE, symbolKey, TRUE, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { Inappropriate, type Formula } from "./formula.js";
import type { Statement } from "./statements.js";

const INDIVIDUAL = "Individual";
/** No TPTP name comes to this one. */
const SOMETHING = "$something";
/** Each pair gets a hypothesis. */
const MAX_DISTINCT_OBJECTS = 300;

type Stated = Pick<Statement, "formula" | "place">;

/** Balanced, so that a long list makes no deep term. */
function join(connective: "and" | "or", parts: readonly Term[]): Term {
  if (parts.length < 2) return parts[0] ?? (connective === "and" ? TRUE : FALSE);
  const half = parts.length >> 1;
  return apply(connective, [join(connective, parts.slice(0, half)), join(connective, parts.slice(half))]);
}

/** A name keeps quotes if it might be taken for a built-in, a number or a distinct object. */
const nameFor = (name: string, arity: number): string =>
  /^[a-z]\w*$/.test(name) && !LOGIC_KEYS.has(symbolKey(name, arity)) ? name : `'${name}'`;

/** What formulas have mentioned: by key, each symbol's result sort, and the names of the distinct objects. */
interface Vocabulary {
  readonly results: Map<string, string>;
  readonly objects: Set<string>;
  readonly onNew: (name: string, arity: number, result: string, place: Place) => void;
}

function translate({ formula: whole, place }: Stated, { results, objects, onNew }: Vocabulary): Term {
  const call = (name: string, args: Term[], result: string): Term => {
    const key = symbolKey(name, args.length);
    if (!results.has(key)) onNew(name, args.length, result, place);
    else if (results.get(key) !== result) throw new TheoryError(`${name} is both a predicate and a function`, place);
    results.set(key, result);
    return apply(name, args);
  };
  const termOf = (root: Term, result = INDIVIDUAL): Term =>
    foldTerm<Term>(root, (term, args) => {
      if (term.kind === "variable") return term;
      if (term.kind === "application")
        return call(nameFor(term.name, args.length), args, term === root ? result : INDIVIDUAL);
      if (objects.add(String(term)).size > MAX_DISTINCT_OBJECTS)
        throw new Inappropriate(`there are more than ${MAX_DISTINCT_OBJECTS} distinct objects and numbers`, place);
      return call(String(term), [], INDIVIDUAL);
    });
  const visit = (formula: Formula): Term => {
    switch (formula.kind) {
      case "unsupported":
        throw new Inappropriate(formula.reason, formula.place);
      case "predicate":
        return termOf(formula.atom, "Bool");
      case "equation":
        return apply("=", [termOf(formula.sides[0]), termOf(formula.sides[1])]);
      case "not":
        return apply("not", [visit(formula.body)]);
      case "iff": {
        const [a, b] = formula.parts.map(visit);
        return apply("and", [apply("=>", [a, b]), apply("=>", [b, a])]);
      }
      case "and":
      case "or":
        return join(formula.kind, formula.parts.map(visit));
      default:
        return formula.names.reduceRight(
          (body, name) =>
            quantify(
              formula.kind,
              name,
              apply(INDIVIDUAL),
              body,
              (leaf) => leaf.kind === "variable" && leaf.name === name,
            ),
          visit(formula.body),
        );
    }
  };
  return visit(whole);
}

export class FirstOrderProblem {
  readonly declarations = emptyDeclarations(false);
  private readonly vocabulary: Vocabulary;
  /** The axioms, and then the negated conjectures, from which a search starts. */
  private readonly hypotheses: Term[][] = [[], []];

  constructor(statements: readonly Statement[]) {
    const { declarations } = this;
    const onNew: Vocabulary["onNew"] = (name, arity, result, place) => {
      const parameters = new Array<Term>(arity).fill(apply(INDIVIDUAL));
      declarations.functions.push({ name, parameters, result: apply(result), ...place });
    };
    this.vocabulary = { results: new Map(), objects: new Set(), onNew };
    for (const statement of statements) {
      const formula = translate(statement, this.vocabulary);
      if (!statement.isConjecture) this.hypotheses[statement.isNegatedConjecture ? 1 : 0].push(formula);
    }
    if (
      !declarations.functions.some(({ parameters, result }) => parameters.length === 0 && String(result) === INDIVIDUAL)
    )
      onNew(SOMETHING, 0, INDIVIDUAL, statements[0].place);
    declarations.hasQuantifiers = true;
  }

  /** That all the conjectures follow, or with none, that a contradiction does. */
  goalFor(conjectures: readonly Stated[], place: Place): Goal {
    const binders: Goal["binders"][number][] = [];
    const vocabulary: Vocabulary = {
      results: new Map(this.vocabulary.results),
      objects: new Set(this.vocabulary.objects),
      onNew(name, arity, result) {
        if (arity === 0) binders.push({ name, sort: apply(result), ...place });
      },
    };
    const claims = conjectures.map((conjecture) => translate(conjecture, vocabulary));
    const objects = Array.from(vocabulary.objects, (name) => apply(name));
    const distinct = objects.flatMap((a, i) => objects.slice(0, i).map((b) => apply("!=", [a, b])));
    const formula = [distinct, ...this.hypotheses].reduceRight(
      (rest, parts) => (parts.length > 0 ? apply("=>", [join("and", parts), rest]) : rest),
      claims.length > 0 ? join("and", claims) : FALSE,
    );
    return { quantifier: "forall", binders, formula, ...place };
  }
}
