// Random first-order formulas, and a plain evaluator that tries them in every small model.
import fc from "fast-check";

/** By a symbol's name: its parameters' sorts, and then its result's. */
export const SIGNATURES = {
  "one sort": { p: ["T", "Bool"], q: ["T", "T", "Bool"] },
  "a function": { p: ["T", "Bool"], f: ["T", "T"], c: ["T"] },
  "a binary function": { m: ["T", "T", "T"] },
  "two sorts": { p: ["T", "Bool"], r: ["T", "U", "Bool"] },
  "a function between sorts": { p: ["U", "Bool"], g: ["T", "U"], h: ["U", "T"] },
};

const sortsOf = (signature) => [...new Set(Object.values(signature).flat())].filter((sort) => sort !== "Bool");
const called = (name, args) => (args.length > 0 ? `${name}(${args.join(", ")})` : name);

export const declarationsOf = (signature) =>
  Object.entries(signature)
    .map(([name, sorts]) => `fun ${called(name, sorts.slice(0, -1))}: ${sorts.at(-1)}\n`)
    .join("");

/** Closed formulas, as arrays. Some are implications between two quantifications of one body, which often hold. */
export function formulasOver(signature) {
  const sorts = sortsOf(signature);
  return fc.infiniteStream(fc.noBias(fc.nat(1023))).map((stream) => {
    const pick = (items) => items[stream.next().value % items.length];
    const giving = (sort) => Object.keys(signature).filter((name) => signature[name].at(-1) === sort);
    const call = (name, scope, depth) => [name, ...signature[name].slice(0, -1).map((own) => term(own, scope, depth))];
    const term = (sort, scope, depth) => {
      const names = scope.filter(([, own]) => own === sort).map(([name]) => name);
      const choice = pick([...names, ...names, ...(depth > 0 ? giving(sort) : [])]);
      return choice in signature ? call(choice, scope, depth - 1) : choice;
    };
    const quantified = (binders, body) =>
      binders.reduceRight((inner, binder) => [pick(["forall", "exists"]), ...binder, inner], body);
    const formula = (scope, depth) => {
      const kind = depth === 0 ? "atom" : pick(["atom", "not", "and", "or", "=>", "<=>", "bind", "bind"]);
      if (kind === "bind") {
        const binder = [`x${scope.length}`, pick(sorts)];
        return quantified([binder], formula([...scope, binder], depth - 1));
      }
      if (kind === "not") return [kind, formula(scope, depth - 1)];
      if (kind !== "atom") return [kind, formula(scope, depth - 1), formula(scope, depth - 1)];
      const [name, sort] = [pick(["=", ...giving("Bool"), ...giving("Bool")]), pick(sorts)];
      return name === "=" ? [name, term(sort, scope, 2), term(sort, scope, 1)] : call(name, scope, 2);
    };
    const scope = [sorts[0], sorts.at(-1)].map((sort, i) => [`x${i}`, sort]);
    const body = formula(scope, pick([1, 2, 3]));
    const other = pick([body, body, formula(scope, 1), undefined]);
    const conclusion = quantified(pick([scope, scope.toReversed()]), body);
    return other ? ["=>", quantified(scope, other), conclusion] : conclusion;
  });
}

export function textOf(tree) {
  if (typeof tree === "string") return tree;
  const [head, ...args] = tree;
  if (head === "forall" || head === "exists") return `(${head} ${args[0]}: ${args[1]}. ${textOf(args[2])})`;
  if (head === "not") return `(not ${textOf(args[0])})`;
  return /^\w$/.test(head) ? called(head, args.map(textOf)) : `(${args.map(textOf).join(` ${head} `)})`;
}

/** A model has `domains` by sort, and `look`, which gives a row's value. */
export function valueIn(model, tree, names = {}) {
  if (typeof tree === "string") return names[tree];
  const [head, a, b, body] = tree;
  const of = (part) => valueIn(model, part, names);
  const at = (element) => valueIn(model, body, { ...names, [a]: element });
  if (head === "forall") return model.domains[b].every(at);
  if (head === "exists") return model.domains[b].some(at);
  if (head === "not") return !of(a);
  if (head === "and") return of(a) && of(b);
  if (head === "or") return of(a) || of(b);
  if (head === "=>") return !of(a) || of(b);
  if (head === "=" || head === "<=>") return of(a) === of(b);
  return model.look(head, called(head, tree.slice(1).map(of)));
}

/** Whether the formula fails with these domains under some tables. A row is filled in when it is first looked at. */
function canFail(signature, domains, tree) {
  const choices = [];
  do {
    const rows = new Map();
    const look = (name, row) => {
      const values = domains[signature[name].at(-1)] ?? [false, true];
      if (!rows.has(row)) rows.set(row, values[(choices[rows.size] ??= { at: 0, count: values.length }).at]);
      return rows.get(row);
    };
    if (!valueIn({ domains, look }, tree)) return true;
    while (choices.length > 0 && ++choices.at(-1).at === choices.at(-1).count) choices.pop();
  } while (choices.length > 0);
  return false;
}

/** Whether it fails in a model in which each sort has from `least` to three elements. */
export function failsInSmallModel(signature, tree, least) {
  const elements = (sort, size) => Array.from({ length: size }, (_, i) => `${sort}${i + 1}`);
  let all = [{}];
  for (const sort of sortsOf(signature))
    all = all.flatMap((domains) => [0, 1, 2, 3].slice(least).map((n) => ({ ...domains, [sort]: elements(sort, n) })));
  const hasTables = (domains) =>
    Object.values(signature).every(
      (sorts) => domains[sorts.at(-1)]?.length !== 0 || sorts.slice(0, -1).some((sort) => domains[sort].length === 0),
    );
  return all.filter(hasTables).some((domains) => canFail(signature, domains, tree));
}
