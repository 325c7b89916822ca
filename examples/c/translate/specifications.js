// Translates ACSL's terms and predicates. Their arithmetic is on whole numbers, and does not wrap.
// A term is a number with `code`, or a pointer with `type`, `block` and `offset`. A set of pointers has `last` too.
import { INTEGER } from "../read/acsl-parser.js";
import { LONGEST_SHIFT } from "../solve/formula.js";
import { refuse, SourceError } from "../source-error.js";
import { pointerTo } from "../types.js";
import {
  absolute,
  all,
  any,
  areSeparate,
  asNumber,
  at,
  atMost,
  between,
  code,
  COMPARISONS,
  converted,
  equal,
  implies,
  isTrue,
  isValid,
  load,
  not,
  NULL_POINTER,
  op,
  regionAt,
  samePointer,
} from "./code.js";
import { globalNamed } from "./objects.js";
import { isRecursive, recursiveValue } from "./recursion.js";

const MAX_EXPANSIONS = 5000;

const CONNECTIVES = {
  "&&": all,
  "||": any,
  "==>": implies,
  "<==>": (p, q) => all(implies(p, q), implies(q, p)),
  "^^": (p, q) => all(any(p, q), not(all(p, q))),
};
const FUNCTIONS = {
  "\\abs": absolute,
  "\\min": (a, b) => op("if", atMost(a, b), a, b),
  "\\max": (a, b) => op("if", atMost(a, b), b, a),
};
const MEMORY_PREDICATES = ["\\valid", "\\valid_read", "\\separated"];

const mapParts = (value, change) =>
  Object.fromEntries(
    Object.entries(value).map(([key, part]) => [
      key,
      ["code", "block", "offset", "last"].includes(key) && part ? change(part) : part,
    ]),
  );

function requireCount(node, count) {
  if (node.args.length !== count)
    throw new SourceError(node, `${node.name} takes ${count} arguments, not ${node.args.length}`);
}

export class Specification {
  /** Names that quantifiers, `\let` and definitions bind. */
  bound = new Map();
  /** While a term is translated: the conditions under which it has no known value. */
  doubts;
  /** The definitions that are being expanded. */
  expanding = [];
  /** Inside a recursive definition: what to make of its calls of itself. */
  itself;

  /** `variableNamed` gives a variable, or a `value`. Each of the `labels` has a `moment`, and perhaps its own names. */
  constructor(translator, variableNamed, labels, result) {
    Object.assign(this, { translator, frame: translator.frame, variableNamed, labels, result });
  }

  with(changes) {
    return Object.assign(Object.create(Specification.prototype), this, changes);
  }

  binding(entries) {
    return this.with({ bound: new Map([...this.bound, ...entries]) });
  }

  /** The formula that `build` makes of terms. Where one of those has no known value, it may be true or false. */
  atom(build) {
    if (this.doubts) return build(this);
    const doubts = [];
    const formula = build(this.with({ doubts }));
    return doubts.length > 0 ? op("if", any(...doubts), op("perhaps"), formula) : formula;
  }

  /** What `build` makes of terms whose values matter only under the condition. */
  given(condition, build) {
    if (!this.doubts) return build(this);
    const doubts = [];
    const result = build(this.with({ doubts }));
    this.doubts.push(...doubts.map((doubt) => all(condition, doubt)));
    return result;
  }

  /** What `build` makes of terms that must always have values. */
  certain(node, build) {
    const doubts = [];
    const result = build(this.with({ doubts }));
    if (doubts.length > 0)
      this.frame.check(node, not(any(...doubts)), `${node.text} may have no value`, { kind: "limit" });
    return result;
  }

  isPredicate({ kind, operator, name }) {
    if (kind === "binary" || kind === "unary")
      return operator === "!" || operator in CONNECTIVES || operator in COMPARISONS;
    if (kind === "quantifier" || ["\\true", "\\false", ...MEMORY_PREDICATES].includes(name)) return true;
    const definition = this.definitionOf({ kind, name });
    return Boolean(definition) && !definition.type;
  }

  definitionOf({ kind, name }) {
    const isHidden = kind === "name" && (this.bound.has(name) || this.variableNamed(name));
    return isHidden ? undefined : this.frame.file.definitions.get(name);
  }

  predicate(node) {
    const { kind, operator, name } = node;
    if (kind === "conditional") return this.conditional(node, (inner, arm) => inner.predicate(arm));
    if (kind === "let") return this.withLet(node).predicate(node.body);
    if (name === "\\old" || name === "\\at")
      return this.earlier(node, (then, arg) => ({ code: then.predicate(arg) })).code;
    if (!this.isPredicate(node)) return this.atom((inner) => isTrue(inner.single(node)));
    if (kind === "quantifier") return this.quantified(node);
    if (kind === "unary") return not(this.predicate(node.operand));
    if (operator in CONNECTIVES) {
      const left = this.predicate(node.left);
      const matters = { "&&": left, "==>": left, "||": not(left) }[operator] ?? true;
      return CONNECTIVES[operator](
        left,
        this.given(matters, (inner) => inner.predicate(node.right)),
      );
    }
    if (kind === "binary") return this.atom((inner) => inner.comparison(node));
    if (name === "\\true" || name === "\\false") return code(name === "\\true");
    if (kind === "call" && MEMORY_PREDICATES.includes(name)) return this.atom((inner) => inner.aboutMemory(node));
    if (this.recurses(node)) return this.atom((inner) => isTrue(inner.expanded(node)));
    return this.expanded(node, (inside, { body }) => inside.predicate(body));
  }

  quantified(node) {
    if (this.doubts) refuse(node, "a quantifier inside a term");
    const ranges = [];
    const entries = node.binders.map(({ name, type }) => {
      if (type !== INTEGER && !type.bits) refuse(node, `a quantifier over ${type.name}`);
      const variable = op("bound", `${name} ${this.frame.newSlot()}`);
      if (type.bits) ranges.push(between(type.min, variable, type.max));
      return [name, { code: variable }];
    });
    const body = (node.quantifier === "forall" ? implies : all)(
      all(...ranges),
      this.binding(entries).predicate(node.body),
    );
    return op(node.quantifier, body, ...entries.map(([, value]) => value.code));
  }

  /** A term to be named, with the doubts that each use of the name brings back. */
  named(node) {
    const doubts = [];
    return { ...this.with({ doubts }).single(node), doubts };
  }

  withLet({ name, value }) {
    return this.binding([[name, { ...this.named(value), isLet: true }]]);
  }

  recurses(node) {
    const definition = this.definitionOf(node);
    return Boolean(definition) && isRecursive(definition);
  }

  expanded(node, translate) {
    const definition = this.definitionOf(node);
    if (!definition)
      throw this.frame.file.refusals.get(node.name) ?? new SourceError(node, `${node.name} is not covered`);
    if (definition.isRepeated) refuse(node, `the overloaded ${node.name}`);
    if (this.expanding.includes(definition) && this.expanding.at(-1) !== definition)
      refuse(node, `the recursion of ${node.name} through another definition`);
    if (++this.frame.expansions > MAX_EXPANSIONS)
      throw new SourceError(
        this.expanding[0] ?? node,
        `${(this.expanding[0] ?? node).name} grows too large when written out`,
      );
    const args = node.args ?? [];
    requireCount({ ...node, args }, definition.parameters.length);
    const bound = definition.parameters.map(({ name, type }, i) => {
      const value = this.named(args[i]);
      if (value.type?.target !== type.target) throw new SourceError(args[i], `${args[i].text} is no ${type.name}`);
      if (type.bits) value.doubts.push(not(between(type.min, value.code, type.max)));
      return [name, value];
    });
    if (!this.recurses(node)) return translate(this.inside(definition, bound), definition);
    if (args.length === 0) refuse(node, `the recursion of ${node.name}, with no arguments,`);
    return {
      code: recursiveValue(
        node,
        this,
        definition,
        bound.map(([, value]) => value),
      ),
    };
  }

  /** For a definition's body, which sees only its parameters and the file's names. */
  inside(definition, parameters) {
    const names = { bound: new Map(parameters), variableNamed: () => undefined, labels: {}, result: undefined };
    return this.with({ ...names, expanding: [...this.expanding, definition] });
  }

  earlier(node, translate) {
    requireCount(node, node.name === "\\old" ? 1 : 2);
    const label = node.args[1]?.text ?? "Old";
    if (!Object.hasOwn(this.labels, label)) refuse(node, `${node.text} at this place`);
    const { moment, variableNamed = this.variableNamed } = this.labels[label];
    const doubts = this.doubts && [];
    // A `\let`'s term would be read again in the earlier world, and have another value.
    const bound = new Map([...this.bound].map(([name, value]) => [name, value?.isLet ? undefined : value]));
    const value = translate(this.with({ variableNamed, doubts, bound, result: undefined }), node.args[0]);
    this.doubts?.push(...doubts.map((doubt) => at(moment, doubt)));
    return mapParts(value, (part) => at(moment, part));
  }

  comparison(node) {
    const { operator } = node;
    const [a, b] = [node.left, node.right].map(this.single, this);
    if (a.code && b.code) return COMPARISONS[operator](a.code, b.code);
    const [p, q] = [a, b].map((value, i) => (value.block ? value : this.asNull([node.left, node.right][i])));
    if (p.type && q.type && p.type.target !== q.type.target) refuse(node, "comparing pointers of different types");
    if (operator === "==" || operator === "!=") return operator === "==" ? samePointer(p, q) : not(samePointer(p, q));
    return all(equal(p.block, q.block), COMPARISONS[operator](p.offset, q.offset));
  }

  asNull(node) {
    if (node.value !== 0n) throw new SourceError(node, `${node.text} is no pointer`);
    return NULL_POINTER;
  }

  aboutMemory(node) {
    const regions = node.args.map((arg) => this.regionOf(this.pointers(arg)));
    if (node.name === "\\separated")
      return all(...regions.flatMap((a, i) => regions.slice(0, i).map((b) => areSeparate(a, b))));
    requireCount(node, 1);
    return isValid(regions[0], node.name === "\\valid");
  }

  regionOf(pointers) {
    return { ...regionAt(pointers.type.target, pointers), high: pointers.last ?? pointers.offset };
  }

  /** The cells that an item of `assigns` names, or nothing for a variable that is not in memory. */
  location(node) {
    if (node.kind === "index") return this.regionOf(this.addressOf(node));
    if (node.kind !== "name") refuse(node, `assigning ${node.text}`);
    const variable = this.variable(node);
    if (!variable.isObject) return undefined;
    return { type: variable.element, block: this.frame.addressOf(variable).block, low: 0, high: variable.length - 1n };
  }

  variable(node) {
    return this.variableNamed(node.name) ?? globalNamed(node, this.translator);
  }

  addressOf(node) {
    if (node.kind === "index") {
      const base = this.pointers(node.base);
      return node.index ? this.moved(base, node.index) : base;
    }
    const variable = node.kind === "name" && this.variable(node);
    if (!variable.isObject || variable.type.element) refuse(node, `the address of ${node.text}`);
    return { type: pointerTo(variable.element), ...this.frame.addressOf(variable) };
  }

  moved(pointer, by, operator = "+") {
    if (pointer.last || (by.kind === "range" && operator === "-")) refuse(by, "this arithmetic on a range");
    const shifted = (node) => op(operator, pointer.offset, this.number(node));
    return by.kind === "range"
      ? { ...pointer, offset: shifted(by.low), last: shifted(by.high) }
      : { ...pointer, offset: shifted(by) };
  }

  pointers(node) {
    const value = this.term(node);
    if (!value.type?.target) throw new SourceError(node, `${node.text} is no pointer`);
    return value;
  }

  single(node) {
    const value = this.term(node);
    return value.last ? refuse(node, `the range in ${node.text}`) : value;
  }

  number(node) {
    const value = this.term(node);
    if (!value.code) throw new SourceError(node, `${node.text} is no number`);
    return value.code;
  }

  term(node) {
    if (this.isPredicate(node)) return { code: asNumber(this.predicate(node)) };
    switch (node.kind) {
      case "number":
        return { code: code(node.value) };
      case "name":
        return this.valueNamed(node);
      case "let":
        return this.withLet(node).term(node.body);
      case "address":
        return this.addressOf(node.operand);
      case "index":
        return this.loaded(node);
      case "sizeof":
        return { code: code(this.translator.sizeOf(node, node.type ?? refuse(node, "the size of a term"))) };
      case "cast":
        if (node.type !== INTEGER && !node.type.bits) refuse(node, `a cast to ${node.type.name}`);
        return { code: node.type.bits ? converted(this.number(node.operand), node.type) : this.number(node.operand) };
      case "unary":
        return {
          code: op(node.operator === "+" ? "+" : "-", node.operator === "~" ? -1 : 0, this.number(node.operand)),
        };
      case "binary":
        return this.arithmetic(node);
      case "conditional":
        return { code: this.conditional(node, (inner, arm) => inner.number(arm)) };
      case "call":
        return this.applied(node);
      default:
        return refuse(node, `${node.text} in an annotation`);
    }
  }

  conditional(node, translate) {
    const condition = this.predicate(node.condition);
    const yes = this.given(condition, (inner) => translate(inner, node.yes));
    const no = this.given(not(condition), (inner) => translate(inner, node.no));
    return op("if", condition, yes, no);
  }

  applied(node) {
    if (node.name === "\\old" || node.name === "\\at") return this.earlier(node, (then, arg) => then.term(arg));
    if (Object.hasOwn(FUNCTIONS, node.name)) {
      requireCount(node, FUNCTIONS[node.name].length);
      return { code: FUNCTIONS[node.name](...node.args.map(this.number, this)) };
    }
    return this.expanded(node, (inside, { body, type }) => {
      const value = inside.number(body);
      if (type.bits) this.doubts.push(not(between(type.min, value, type.max)));
      return { code: value };
    });
  }

  valueNamed(node) {
    const { name } = node;
    if (name === "\\null" || name === "NULL") return NULL_POINTER;
    if (name === "\\result") return this.result ?? refuse(node, "\\result at this place");
    if (this.bound.has(name)) {
      const value = this.bound.get(name) ?? refuse(node, `${name}, which \\let binds outside \\old or \\at,`);
      this.doubts.push(...(value.doubts ?? []));
      return value;
    }
    if (this.definitionOf(node) || name[0] === "\\") return this.applied(node);
    const variable = this.variable(node);
    if (variable.constant) return { code: code(variable.constant.value) };
    if (!variable.isObject) return variable.value ?? this.frame.valueIn(variable);
    if (variable.items && !variable.type.element) return { code: op("entry", 0, ...variable.items) };
    const address = this.frame.addressOf(variable);
    return variable.type.element
      ? { type: pointerTo(variable.element), ...address }
      : this.content(variable.type, address);
  }

  /** A recursion is shown to end for cells within their types, but a path that is not taken may store an overflow. */
  content(type, address) {
    return { code: this.itself ? converted(load(type, address), type) : load(type, address) };
  }

  loaded(node) {
    const address = this.addressOf(node);
    if (address.last) refuse(node, `the range in ${node.text}`);
    const table =
      node.base.kind === "name" &&
      !this.bound.has(node.base.name) &&
      !/^\\/.test(node.base.name) &&
      this.variable(node.base);
    if (!table.items) return this.content(address.type.target, address);
    this.doubts.push(not(between(0, address.offset, table.length - 1n)));
    return { code: op("entry", address.offset, ...table.items) };
  }

  arithmetic(node) {
    const { operator, left, right } = node;
    const first = this.term(left);
    if (first.type?.target && (operator === "+" || operator === "-")) {
      const other = operator === "-" && this.single(right);
      if (!other.block) return this.moved(first, right, operator);
      if (first.last || other.type?.target !== first.type.target) refuse(node, `the difference ${node.text}`);
      this.doubts.push(not(equal(first.block, other.block)));
      return { code: op("-", first.offset, other.offset) };
    }
    if (!first.code) throw new SourceError(left, `${left.text} is no number`);
    const second = this.number(right);
    if (operator === "/" || operator === "%") this.doubts.push(equal(second, 0));
    if (operator !== "<<" && operator !== ">>") return { code: op(operator, first.code, second) };
    this.doubts.push(not(between(0, second, LONGEST_SHIFT)));
    return { code: op(operator, first.code, second) };
  }
}
