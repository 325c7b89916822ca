// Reads ACSL annotations: contracts, a loop's clauses, assertions, and definitions of predicates.
import { refuse, SourceError } from "../source-error.js";
import { ACSL_TOKEN, ExpressionParser } from "./expression-parser.js";

export const INTEGER = { name: "integer" };

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const IMPLICATION = ["==>"];
const LEVELS = [["<==>"], IMPLICATION, ["||"], ["^^"], ["&&"], ["|"], ["^"], ["&"], COMPARISONS].concat([
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
]);

const joined = (operator, left, right) => ({ ...right, kind: "binary", operator, left, right });
const negated = (operand) => ({ ...operand, kind: "unary", operator: "!", operand });
const always = (line) => ({ kind: "name", name: "\\true", line, text: "\\true" });

/** What is assigned in every case. A behavior may repeat that, or say it for the contract if all the others do. */
function sharedAssigns(general, behaviors, isComplete) {
  const spelling = (locations) => locations?.map(({ text }) => text.replaceAll(" ", "")).join();
  const shared =
    general ?? (isComplete && behaviors.every(({ assigns }) => assigns) ? behaviors[0]?.assigns : undefined);
  const other = behaviors.find(({ assigns }) => assigns && spelling(assigns) !== spelling(shared));
  return other ? refuse(other, "an assigns clause that holds only in some behaviors") : shared;
}

export class AcslParser extends ExpressionParser {
  levels = LEVELS;

  /** `source` is the inside of the comments. */
  constructor({ source, line }, types) {
    super(source.replace(/(?<!')@|@(?!')/g, " "), line, new Map([...types, ["integer", INTEGER]]), ACSL_TOKEN);
  }

  expression() {
    return this.conditional();
  }

  assignment() {
    return this.conditional();
  }

  binary(level) {
    const operators = this.levels[level];
    if (operators === COMPARISONS) return this.chain(level);
    if (operators !== IMPLICATION) return super.binary(level);
    const { at } = this;
    const left = this.binary(level + 1);
    if (!this.accept("==>")) return left;
    return this.node(at, "binary", { operator: "==>", left, right: this.nested(() => this.binary(level)) });
  }

  /** `a <= b < c` is `a <= b && b < c`. */
  chain(level) {
    const { at } = this;
    let left = this.binary(level + 1);
    let whole = left;
    for (let seen = ""; COMPARISONS.includes(this.at.text); left = whole.last) {
      const operator = this.next();
      if (seen && /!|<.*>|>.*</.test(seen + operator))
        throw new SourceError(at, "a chain of comparisons must run one way, and have no !=");
      const last = this.binary(level + 1);
      const link = this.node(at, "binary", { operator, left, right: last });
      whole = seen ? this.node(at, "binary", { operator: "&&", left: whole, right: link }) : link;
      Object.defineProperty(whole, "last", { value: last });
      seen += operator;
    }
    return whole;
  }

  subscript() {
    const { at } = this;
    const low = this.expression();
    return this.accept("..") ? this.node(at, "range", { low, high: this.expression() }) : low;
  }

  primary() {
    const { at } = this;
    if (this.following === "{") refuse(at, `giving labels to ${at.text}`);
    if (this.accept("\\let")) {
      const name = this.closed(this.name(), "=");
      return this.node(at, "let", { name, value: this.terminated(), body: this.expression() });
    }
    if (!this.accept("\\forall") && !this.accept("\\exists")) return super.primary();
    const binders = this.closed(this.binders(), ";");
    return this.node(at, "quantifier", { quantifier: at.text.slice(1), binders, body: this.expression() });
  }

  binders() {
    let base;
    return this.commaSeparated(() => {
      if (!base || this.startsType(this.at.text)) base = this.baseType();
      return { type: this.withStar(base), name: this.name() };
    });
  }

  terminated() {
    return this.closed(this.expression(), ";");
  }

  /** A predicate, with the name before it left out. */
  clause() {
    if (this.following === ":") this.position += 2;
    return this.terminated();
  }

  locations() {
    const locations = this.accept("\\nothing") ? [] : this.commaSeparated(() => this.expression());
    if (this.at.text === "\\from") refuse(this.at, "\\from");
    return this.closed(locations, ";");
  }

  /** Behaviours become implications. `claims` are what the `requires` must imply of them. */
  contract() {
    const contract = { requires: [], ensures: [], claims: [] };
    const behaviors = new Map();
    let behavior;
    let isComplete = false;
    while (this.at.text) {
      const { at } = this;
      const keyword = this.next();
      isComplete ||= keyword === "complete" && this.following === ";";
      if (keyword === "behavior") {
        const name = this.closed(this.name(), ":");
        if (behaviors.has(name)) throw new SourceError(at, `there is already a behavior ${name}`);
        behaviors.set(name, (behavior = this.behavior(contract)));
      } else if (keyword === "requires" || keyword === "ensures") contract[keyword].push(this.clause());
      else if (keyword === "assigns" && !behavior)
        contract.assigns = [...(contract.assigns ?? []), ...this.locations()];
      else if (keyword === "decreases" && !contract.decreases) contract.decreases = this.terminated();
      else if (keyword === "terminates" && this.accept("\\true")) this.expect(";");
      else if (keyword === "complete" || keyword === "disjoint") contract.claims.push(this.coverage(at, behaviors));
      else refuse(at, `the clause "${keyword}" ${behavior ? "in a behavior" : "in a contract"}`);
    }
    return { ...contract, assigns: sharedAssigns(contract.assigns, [...behaviors.values()], isComplete) };
  }

  /** Adds its `requires` and `ensures` to the contract, and gives what it `assumes` and `assigns`. */
  behavior(contract) {
    const { line } = this.at;
    let assumes = always(line);
    let assigns;
    while (this.accept("assumes")) assumes = joined("&&", assumes, this.clause());
    const before = { ...assumes, kind: "call", name: "\\old", args: [assumes] };
    for (;;) {
      if (this.accept("requires")) contract.requires.push(joined("==>", assumes, this.clause()));
      else if (this.accept("ensures")) contract.ensures.push(joined("==>", before, this.clause()));
      else if (this.accept("assigns")) assigns = [...(assigns ?? []), ...this.locations()];
      else return { line, assumes, assigns };
    }
  }

  coverage({ text, line }, behaviors) {
    this.expect("behaviors");
    const names = this.at.text === ";" ? [...behaviors.keys()] : this.commaSeparated(() => this.name());
    const cases = this.closed(names, ";").map(
      (name) => behaviors.get(name)?.assumes ?? this.fail("the name of a behavior"),
    );
    const pairs = cases.flatMap((a, i) => cases.slice(0, i).map((b) => negated(joined("&&", a, b))));
    const claim =
      text === "complete"
        ? cases.reduce((a, b) => joined("||", a, b), negated(always(line)))
        : pairs.reduce((a, b) => joined("&&", a, b), always(line));
    return { ...claim, line, text: `${text} behaviors` };
  }

  /** What stands before a statement: `assertions`, and then the clauses of a `loop`. */
  statementClauses() {
    const assertions = [];
    while (this.accept("assert")) assertions.push({ kind: "assert", line: this.at.line, claim: this.clause() });
    const loop = this.at.text ? { invariants: [] } : undefined;
    while (this.at.text) {
      if (!this.accept("loop")) refuse(this.at, `the annotation "${this.at.text}" at this place`);
      if (this.accept("invariant")) loop.invariants.push(this.clause());
      else if (this.accept("assigns")) loop.assigns = [...(loop.assigns ?? []), ...this.locations()];
      else if (!loop.variant && this.accept("variant")) loop.variant = this.terminated();
      else refuse(this.at, `the clause "loop ${this.at.text}" at this place`);
    }
    return { assertions, loop };
  }

  definitions() {
    const definitions = [];
    while (this.at.text) {
      const { line } = this.at;
      if (!this.accept("predicate") && !this.accept("logic")) refuse(this.at, `the annotation "${this.at.text}"`);
      const type = this.startsType(this.at.text) ? this.baseType().type : undefined;
      const name = this.name();
      // A single label stands for the state in which the definition is used.
      if (
        this.accept("{") &&
        this.closed(
          this.commaSeparated(() => this.name()),
          "}",
        ).length > 1
      )
        refuse({ line }, "a definition with several labels");
      const parameters = this.accept("(") ? this.closed(this.binders(), ")") : [];
      this.expect("=");
      definitions.push({ name, line, type, parameters, body: this.terminated() });
    }
    return definitions;
  }
}
