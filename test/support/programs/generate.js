// Makes random programs of ordered cases, and goals about them. An expression is [operator, ...operands],
// ["name", name], ["literal", value] or ["call", function, ...arguments].

export const SORT_TEXT = { num: "Num", byte: "Bits(8)", nat: "Nat", list: "List(Num)", bool: "Bool" };

const NUMBERS = [0, 0, 1, 1, 2, 3, -1, 5, 10, 60, 200];
const BYTES = [0, 0, 1, 1, 2, 7, 15, 128, 200, 255];
const COMPARISONS = ["<", "<=", ">", ">=", "=", "!="];

export const number = (top, bottom = 1) => ({ top: BigInt(top), bottom: BigInt(bottom) });
const name = (text) => ["name", text];
const literal = (value) => ["literal", value];
const conjoin = (formulas) => formulas.reduce((all, formula) => ["and", all, formula]);

/** Park and Miller's generator. */
export function randomFrom(seed) {
  let state = (Math.imul(seed, 0x9e3779b1) >>> 2) + 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  return { below, chance: (percent) => below(100) < percent, choose: (items) => items[below(items.length)] };
}

export class Generator {
  functions = [];

  constructor(seed) {
    this.random = randomFrom(seed);
    const { below, choose } = this.random;
    this.sorts = choose([["num"], ["num"], ["byte"], ["nat"], ["list", "num"], ["nat", "num"], ["nat", "byte"]]);
    for (let i = 0, count = 1 + below(3); i < count; i++) this.functions.push(this.makeFunction(`f${i}`));
  }

  constant(sort) {
    const { below, choose, chance } = this.random;
    if (sort === "num") return literal(number(choose(NUMBERS)));
    if (sort === "byte") return literal(choose(BYTES));
    if (sort === "bool") return literal(chance(50));
    if (sort === "nat") return Array.from({ length: below(3) }).reduce((inner) => ["s", inner], ["z"]);
    return Array.from({ length: below(3) }).reduce((rest) => ["::", this.constant("num"), rest], ["[]"]);
  }

  /** `scope` lists [name, sort]. */
  expression(sort, scope, depth) {
    const { choose, chance } = this.random;
    const names = scope.filter(([, own]) => own === sort);
    const callees = this.functions.filter(({ result }) => result === sort);
    const part = (own = sort) => this.expression(own, scope, depth - 1);
    if (depth > 0 && callees.length > 0 && chance(30)) return this.call(choose(callees), scope, depth - 1);
    if (sort === "bool" && (depth > 0 || chance(30))) return this.test(scope, depth - 1);
    if (depth <= 0 || chance(45)) return names.length > 0 && chance(70) ? name(choose(names)[0]) : this.constant(sort);
    if (chance(10)) return ["if", this.test(scope, 0), part(), part()];
    if (sort === "num") return chance(20) ? ["*", literal(number(2)), part()] : [choose(["+", "-"]), part(), part()];
    if (sort === "byte") return [choose(["+", "-", "&", "|", "xor"]), part(), part()];
    return sort === "nat" ? ["s", part()] : ["::", part("num"), part()];
  }

  call(callee, scope, depth) {
    return ["call", callee.name, ...callee.parameters.map((sort) => this.expression(sort, scope, depth))];
  }

  test(scope, depth) {
    const { choose, chance } = this.random;
    if (scope.length === 0) return literal(chance(50));
    if (depth >= 0 && chance(15)) return [choose(["and", "or"]), this.test(scope, -1), this.test(scope, -1)];
    const [text, sort] = choose(scope);
    const others = scope.filter(([other]) => other !== text);
    const operator = choose(sort === "num" || sort === "byte" ? COMPARISONS : ["=", "!="]);
    return [operator, name(text), this.expression(sort, others, depth)];
  }

  pattern(sort, scope, depth) {
    const { choose, chance } = this.random;
    const repeats = scope.filter(([, own]) => own === sort);
    if (repeats.length > 0 && chance(15)) return name(choose(repeats)[0]);
    if (depth === 0 || chance(sort === "nat" || sort === "list" ? 30 : 70)) {
      scope.push([`v${scope.length}`, sort]);
      return name(scope.at(-1)[0]);
    }
    if (sort === "nat") return chance(35) ? ["z"] : ["s", this.pattern(sort, scope, depth - 1)];
    if (sort !== "list") return this.constant(sort);
    return chance(35) ? ["[]"] : ["::", this.pattern("num", scope, 1), this.pattern(sort, scope, depth - 1)];
  }

  /** A call of the function itself on a smaller first argument, with the condition that bounds it, if it gets one. */
  recursiveCall(own, patterns, scope) {
    const [first] = patterns;
    const rest = own.parameters.slice(1).map((sort) => this.expression(sort, scope, 0));
    const callOn = (argument) => ["call", own.name, argument, ...rest];
    if (first[0] === "s" || first[0] === "::") return { call: callOn(first.at(-1)) };
    if (first[0] !== "name") return undefined;
    const isBounded = this.random.chance(90);
    if (own.parameters[0] === "byte")
      return { call: callOn([">>", first, literal(1)]), bound: isBounded && ["!=", first, literal(0)] };
    if (own.parameters[0] !== "num") return undefined;
    return { call: callOn(["-", first, literal(number(1))]), bound: isBounded && [">", first, literal(number(0))] };
  }

  underWork(sort, call, scope) {
    const { chance } = this.random;
    if (chance(30)) return call;
    if (sort === "bool") return chance(50) ? ["not", call] : ["and", this.test(scope, -1), call];
    if (sort === "num" || sort === "byte") return ["+", this.expression(sort, scope, 0), call];
    return sort === "nat" ? ["s", call] : ["::", this.expression("num", scope, 0), call];
  }

  makeFunction(text) {
    const { below, choose, chance } = this.random;
    const parameters = Array.from({ length: 1 + below(2) }, () => choose(this.sorts));
    const own = { name: text, parameters, result: choose([...this.sorts, ...this.sorts, "bool"]), cases: [] };
    const hasCatchAll = chance(90);
    for (let left = below(3) + (hasCatchAll ? 1 : 0); left >= 0; left--) {
      const isCatchAll = left === 0 && hasCatchAll;
      const scope = [];
      const patterns = parameters.map((sort) =>
        isCatchAll ? name(scope[scope.push([`v${scope.length}`, sort]) - 1][0]) : this.pattern(sort, scope, 2),
      );
      const recursion = !isCatchAll && chance(30) && this.recursiveCall(own, patterns, scope);
      const isOpen = patterns.every(([kind]) => kind === "name");
      const tests = [recursion?.bound, !isCatchAll && chance(isOpen ? 80 : 25) && this.test(scope, 0)].filter(Boolean);
      const body = recursion
        ? this.underWork(own.result, recursion.call, scope)
        : this.expression(own.result, scope, 2);
      own.cases.push({ patterns, scope, condition: tests.length > 0 ? conjoin(tests) : undefined, body });
    }
    return own;
  }

  /** { scope, formula }. Many are a case read as a plain equation, which is the very thing that its order may make false. */
  goal() {
    const { below, choose, chance } = this.random;
    const own = choose(this.functions);
    if (chance(35)) {
      const { patterns, scope, condition, body } = choose(own.cases);
      const equation = ["=", ["call", own.name, ...patterns], body];
      return { scope, formula: condition ? ["=>", condition, equation] : equation };
    }
    const scope = chance(15) ? [] : own.parameters.map((sort, i) => [`x${i}`, sort]);
    const call =
      chance(70) && scope.length > 0
        ? ["call", own.name, ...scope.map(([text]) => name(text))]
        : this.call(own, scope, 1);
    const other = chance(25) ? this.call(own, scope, 1) : this.expression(own.result, scope, below(2));
    const claim = [choose(own.result === "num" || own.result === "byte" ? COMPARISONS : ["=", "=", "!="]), call, other];
    return { scope, formula: scope.length > 0 && chance(45) ? ["=>", this.test(scope, 0), claim] : claim };
  }
}

function textOf([operator, ...operands], sign) {
  const [first] = operands;
  if (operator === "name") return sign + first;
  if (operator === "literal")
    return typeof first === "object" ? `(${first.top})` : typeof first === "number" ? `${first}u8` : String(first);
  const parts = operands.slice(operator === "call" ? 1 : 0).map((operand) => textOf(operand, sign));
  if (parts.length === 0) return operator;
  if (operator === "not") return `(not ${parts[0]})`;
  if (["call", "s", "if"].includes(operator)) return `${operator === "call" ? first : operator}(${parts.join(", ")})`;
  return `(${parts.join(` ${operator} `)})`;
}

export function programText({ functions, sorts }) {
  const lines = [sorts.includes("byte") ? "use lists, bits" : "use lists", "data Nat = z | s(Nat)"];
  for (const { name: text, parameters, result, cases } of functions) {
    lines.push(`fun ${text}(${parameters.map((sort) => SORT_TEXT[sort]).join(", ")}): ${SORT_TEXT[result]}`);
    for (const { patterns, condition, body } of cases) {
      const when = condition ? ` when ${textOf(condition, "?")}` : "";
      lines.push(`rule ${textOf(["call", text, ...patterns], "?")} -> ${textOf(body, "?")}${when}`);
    }
  }
  return lines.join("\n");
}

export function goalText({ scope, formula }) {
  const binders = scope.map(([text, sort]) => `${text}: ${SORT_TEXT[sort]}`).join(", ");
  return `${binders && `forall ${binders}. `}${textOf(formula, "")}`;
}
