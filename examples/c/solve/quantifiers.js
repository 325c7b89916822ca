// Takes the quantifiers out of formulas that are to be satisfied. What exists is given a name, and what holds for all
// values is used at some of them.
import {
  all,
  and,
  atMost,
  constant,
  FALSE,
  isCall,
  isContent,
  minus,
  not,
  operandsOf,
  partsOf,
  plus,
  rewriter,
  sum,
  summandsOf,
  unknown,
} from "./formula.js";

const MAX_INSTANCES = 300;

const variablesOf = (quantifier) => quantifier.args.slice(1);

export function instance(quantifier, values) {
  const variables = variablesOf(quantifier);
  const substitute = rewriter((node) =>
    node.free.some((one) => variables.includes(one)) ? values[variables.indexOf(node)] : node,
  );
  return substitute(quantifier.args[0]);
}

/** For each variable, a `low` and a `high` end, where its conditions give them. Outside those, the body says nothing. */
export function boundsOf(quantifier) {
  const body = quantifier.op === "exists" ? quantifier.args[0] : not(quantifier.args[0]);
  const atMostZero = operandsOf("and", body).flatMap(({ op, args: [arg] }) => {
    if (op === "not") return arg.op === "atMostZero" ? [sum(1n, [[-1n, arg.args[0]]])] : [];
    return op === "isZero" ? [arg, sum(0n, [[-1n, arg]])] : op === "atMostZero" ? [arg] : [];
  });
  const bounds = new Map(variablesOf(quantifier).map((variable) => [variable, {}]));
  // A pass for each variable lets bounds travel along `0 <= i < j < n`.
  for (let pass = 0; pass < bounds.size; pass++)
    for (const [offset, parts] of atMostZero.map(summandsOf))
      for (const [factor, variable] of parts) {
        if (!bounds.has(variable) || factor * factor !== 1n) continue;
        const leastOf = ([own, part]) => (part.free.length > 0 ? bounds.get(part)?.[own > 0n ? "low" : "high"] : part);
        const others = parts.filter(([, part]) => part !== variable).map((one) => [-factor * one[0], leastOf(one)]);
        if (others.some(([, end]) => !end)) continue;
        const end = sum(-factor * offset, others);
        const known = bounds.get(variable);
        if (factor > 0n && (!known.high || end.max <= known.high.max)) known.high = end;
        if (factor < 0n && (!known.low || end.min >= known.low.min)) known.low = end;
      }
  return [...bounds.values()];
}

/** Names the witness of each outermost `exists`, and puts what `universal` gives for each outermost `forall`. */
export function eliminator(universal, witnesses = []) {
  return rewriter((node, eliminate) => {
    if (!node.isQuantified) return node;
    if (node.op === "forall") return universal(node, eliminate);
    if (node.op !== "exists") return undefined;
    const bounds = boundsOf(node);
    if (bounds.some(({ low, high }) => low?.min > high?.max)) return FALSE;
    const named = bounds.map(({ low, high }, i) => {
      const range = low?.min !== undefined && high?.max !== undefined ? [low.min, high.max] : [];
      return unknown(`witness ${node.id} ${i}`, ...range);
    });
    witnesses.push(...named);
    return eliminate(instance(node, named));
  });
}

const combinations = (lists) =>
  lists.reduce(
    (rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])).slice(0, 4 * MAX_INSTANCES),
    [[]],
  );
const run = (low, count) => Array.from({ length: count }, (_, i) => plus(low, constant(BigInt(i))));

/** How many values a variable has at most, whatever the unknowns are. */
function countOf({ low, high }) {
  const most = low && high && minus(high, low).max;
  return most === undefined ? Infinity : Math.max(0, Number(most) + 1);
}

const fewEnough = (counts) => counts.reduce((a, b) => a * b) <= MAX_INSTANCES;

/**
 * A formula with no quantifiers that implies this one: each `forall` is written out in full, and is made to range over
 * at most `length` values. So its models are sure to satisfy the quantifiers.
 */
export function writtenOut(formula, length) {
  return eliminator((quantifier, eliminate) => {
    const bounds = boundsOf(quantifier);
    if (bounds.some(({ low, high }) => !low || !high)) return FALSE;
    const counts = bounds.map(countOf);
    const lengths = fewEnough(counts) ? counts : counts.map((count) => Math.min(count, length));
    if (!fewEnough(lengths)) return FALSE;
    const isShort = bounds.map(({ low, high }, i) => atMost(minus(high, low), constant(BigInt(lengths[i] - 1))));
    const rows = combinations(bounds.map(({ low }, i) => run(low, lengths[i])));
    return and(all(isShort), all(rows.map((values) => eliminate(instance(quantifier, values)))));
  })(formula);
}

/** The values of a variable at which a number is each of the targets, if that is simple to say. */
function solutions(variable, number, targets) {
  const [factor] = summandsOf(number)[1].find(([, part]) => part === variable) ?? [0n];
  const rest = sum(0n, [
    [1n, number],
    [-factor, variable],
  ]);
  if (factor * factor !== 1n || rest.free.length > 0) return [];
  return targets.map((target) => sum(0n, [[factor, minus(target, rest)]]));
}

/** The values of a variable that make one of the body's cells one of those at hand. */
function matches(variable, patterns, cells) {
  return patterns.flatMap((pattern) => {
    const { data, args } = pattern;
    const [block, offset] = args;
    // A recursion goes by steps, so the next call is as likely to be of use.
    const near = (i) => cells.flatMap((one) => (one.data === data ? run(one.args[i], 2) : []));
    if (isCall(pattern)) return args.flatMap((arg, i) => solutions(variable, arg, near(i)));
    const alike = cells.filter((one) => one.data === data && (one.args[0] === block || block.op !== "constant"));
    return solutions(
      variable,
      offset,
      alike.map(({ args }) => args[1]),
    );
  });
}

/** The values of a variable that the body singles out, such as the index of a cell that was written. */
const singledOut = (variable, quantifier) =>
  partsOf([quantifier]).flatMap(({ op, args }) =>
    op === "isZero" ? solutions(variable, args[0], [constant(0n)]) : [],
  );

/** Values at which a `forall` is likely to be of use, the likeliest first, as lists of rows. */
export function* candidatesFor(quantifier, { cells, witnesses, unknowns }) {
  const patterns = partsOf([quantifier]).filter((node) => (isContent(node) || isCall(node)) && node.free.length > 0);
  const bounds = boundsOf(quantifier);
  const matched = variablesOf(quantifier).map((variable) => matches(variable, patterns, cells));
  const special = variablesOf(quantifier).map((variable) => singledOut(variable, quantifier));
  const rows = (valuesFor) =>
    combinations(bounds.map((own, i) => [...new Set(valuesFor(own, matched[i], special[i]))]));
  yield rows((_, found) => found);
  yield rows(({ low, high }, found, named) =>
    [...found, ...named, ...witnesses, low, high, ...(found.length > 0 ? [] : unknowns)].filter(Boolean),
  );
  yield fewEnough(bounds.map(countOf)) ? rows((own) => run(own.low, countOf(own))) : [];
}
