// A simply typed lambda calculus. Var(0) is the nearest binder's variable: node examples/lambda.js
import { fileURLToPath } from "node:url";
import { equals, language, theory } from "termwright";

const INT = { kind: "Int" };

export const lambda = language({
  tag: "kind",
  cases: {
    Int: { fields: {} },
    Arrow: { fields: { from: "node", to: "node" } },
    Var: { fields: { index: "number" } },
    Lam: { fields: { type: "node", body: "node" } },
    App: { fields: { callee: "node", argument: "node" } },
    Num: { fields: { value: "bigint" } },
    Add: { fields: { left: "node", right: "node" } },
  },
});

const calculus = theory(`
use arithmetic
rule beta: App(Lam(?t, ?body), ?a) -> subst(?body, 0, ?a)
rule Add(Num(?m), Num(?n)) -> Num(?m + ?n)

# Puts ?a for the variable ?k, whose binder goes away.
rule subst(Var(?i), ?k, ?a) -> if(?i < ?k, Var(?i), if(?i = ?k, shift(?a, ?k, 0), Var(?i - 1)))
rule subst(Lam(?t, ?body), ?k, ?a) -> Lam(?t, subst(?body, ?k + 1, ?a))
rule subst(App(?f, ?x), ?k, ?a) -> App(subst(?f, ?k, ?a), subst(?x, ?k, ?a))
rule subst(Add(?x, ?y), ?k, ?a) -> Add(subst(?x, ?k, ?a), subst(?y, ?k, ?a))
rule subst(Num(?n), ?k, ?a) -> Num(?n)

# Adds ?by to each variable from ?k up.
rule shift(Var(?i), ?by, ?k) -> Var(if(?i < ?k, ?i, ?i + ?by))
rule shift(Lam(?t, ?body), ?by, ?k) -> Lam(?t, shift(?body, ?by, ?k + 1))
rule shift(App(?f, ?x), ?by, ?k) -> App(shift(?f, ?by, ?k), shift(?x, ?by, ?k))
rule shift(Add(?x, ?y), ?by, ?k) -> Add(shift(?x, ?by, ?k), shift(?y, ?by, ?k))
rule shift(Num(?n), ?by, ?k) -> Num(?n)
`);

/** The type of a term whose free variables have the types in `scope`, or undefined if it has none. */
export function typeOf(expression, scope = []) {
  const is = (type, wanted) => type !== undefined && equals(lambda.reify(type), lambda.reify(wanted));
  const { kind, index, type, body, callee, argument, left, right } = expression;
  if (kind === "Var") return scope[index];
  if (kind === "Num") return INT;
  if (kind === "Add") return is(typeOf(left, scope), INT) && is(typeOf(right, scope), INT) ? INT : undefined;
  if (kind === "Lam") {
    const to = typeOf(body, [type, ...scope]);
    return to && { kind: "Arrow", from: type, to };
  }
  const arrow = typeOf(callee, scope);
  return arrow?.kind === "Arrow" && is(typeOf(argument, scope), arrow.from) ? arrow.to : undefined;
}

/** The normal form, under binders too. Every well-typed term has one. */
export const reduce = (expression) => lambda.rewrite(expression, calculus);

/** The meaning of a term as a bigint or a function, by environments rather than substitution. */
export function interpret(expression, environment = []) {
  const meaning = lambda.fold(expression, {
    Int: () => undefined,
    Arrow: () => undefined,
    Var:
      ({ index }) =>
      (scope) =>
        scope[index],
    Lam:
      ({ body }) =>
      (scope) =>
      (value) =>
        body([value, ...scope]),
    App:
      ({ callee, argument }) =>
      (scope) =>
        callee(scope)(argument(scope)),
    Num:
      ({ value }) =>
      () =>
        value,
    Add:
      ({ left, right }) =>
      (scope) =>
        left(scope) + right(scope),
  });
  return meaning(environment);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const twice = "Lam(Arrow(Int, Int), Lam(Int, App(Var(1), App(Var(1), Var(0)))))";
  const quadruple = lambda.denote(`App(${twice}, Lam(Int, Add(Var(0), Var(0))))`);
  console.log(lambda.print(reduce(quadruple)));
  console.log(`At 5 it gives ${interpret(quadruple)(5n)}.`);
}
