// Unfolds the calls of recursive definitions: to their ends where those are near, and otherwise step by step.
import {
  all,
  and,
  any,
  atMost,
  call,
  choose,
  constant,
  entry,
  equal,
  FALSE,
  isCall,
  isConstant,
  minus,
  not,
  operandsOf,
  or,
  PERHAPS,
  propagated,
  rewriter,
  TRUE,
} from "./formula.js";

/** How many calls are unfolded in search of one call's value, and for a whole formula. */
const MAX_CALLS = 130;
const MAX_CALLS_IN_ALL = 1000;
/** The bounds that are tried on the argument of a call, which may then be looked up in a table. */
const TABLE_START = -1n;
const TABLE_ENDS = [14n, 22n, 46n, 94n];

/** The definition's body at a call's arguments. `inner` is given each call in it that may be reached. */
function bodyAt({ definition, args }, inner = (one) => one) {
  return rewriter((node, substitute) => {
    if (node.op === "bound") return args[definition.parameters.indexOf(node)];
    if (node.op === "itself") return inner(call(definition, node.args.map(substitute)));
    if (isCall(node)) return inner(call(node.definition, node.args.map(substitute)));
    if (!["if", "and", "or"].includes(node.op)) return undefined;
    const first = substitute(node.args[0]);
    if (node.op !== "if") return first === (node.op === "and" ? FALSE : TRUE) ? first : undefined;
    return first === TRUE || first === FALSE ? substitute(node.args[first === TRUE ? 1 : 2]) : undefined;
  })(definition.body);
}

export const unfolding = (node) => equal(node, bodyAt(node));

/** A call's value with no calls left, if the ranges of its arguments soon end the recursion. Otherwise the call. */
function finished(start) {
  const values = new Map();
  let left = MAX_CALLS;
  const valueOf = (node) => {
    if (!values.has(node)) values.set(node, left-- > 0 ? bodyAt(node, valueOf) : node);
    return values.get(node);
  };
  return (start.finished ??= valueOf(start).hasCalls ? start : valueOf(start));
}

/** A call as a table of constants, if it has one unknown argument, and `isRuledOut` keeps that within a short range. */
function tabulated({ definition, args }, isRuledOut) {
  const [index, ...others] = args.filter((arg) => !isConstant(arg));
  if (!index || others.length > 0 || index.hasCalls) return undefined;
  const itemAt = (value) =>
    finished(
      call(
        definition,
        args.map((arg) => (arg === index ? constant(value) : arg)),
      ),
    );
  const isEnd = (end) => isRuledOut(not(and(atMost(constant(TABLE_START), index), atMost(index, constant(end)))));
  if (!isConstant(itemAt(TABLE_ENDS[0])) || !isEnd(TABLE_ENDS.at(-1))) return undefined;
  const length = Number(TABLE_ENDS.find(isEnd) - TABLE_START) + 1;
  const items = Array.from({ length }, (_, i) => itemAt(TABLE_START + BigInt(i)));
  return items.every(isConstant) ? entry(minus(index, constant(TABLE_START)), ...items) : undefined;
}

/**
 * An equivalent formula, `simpler`, with values for the calls that soon end. Those have ranges, which `decide` needs.
 * `remove` does the same for another number, where the formula holds. `isImpossible` is asked about bounds.
 */
export function withoutShortCalls(formula, isImpossible) {
  const isSimple = ({ isQuantified, isDoubtful }) => !isQuantified && !isDoubtful;
  const remover = (context) =>
    rewriter((node, remove) => {
      if (!node.hasCalls) return node;
      if (!isCall(node) || node.free.length > 0) return undefined;
      const own = call(node.definition, node.args.map(remove));
      return tabulated(own, (one) => isImpossible(and(context, one))) ?? finished(own);
    });
  const parts = operandsOf("and", formula);
  const context = all(operandsOf("and", propagated(all(parts.filter(isSimple)))).filter(({ hasCalls }) => !hasCalls));
  const remove = remover(context);
  // What holds on one path only may use that path's conditions.
  const onItsPath = (part) => {
    const elsewhere = any(operandsOf("or", part).filter((one) => isSimple(one) && !one.hasCalls));
    return part.hasCalls && elsewhere !== FALSE ? or(elsewhere, remover(and(context, not(elsewhere)))(part)) : part;
  };
  return { simpler: all([context, ...parts.map(remove).map(onItsPath)]), remove };
}

/** Unfolds calls to a depth. In `formulaOf`, a comparison that rests on a deeper one becomes PERHAPS. */
export function unfolder(depth) {
  let budget = MAX_CALLS_IN_ALL;
  const level = (left) => {
    const deeper = left > 0 && level(left - 1);
    return rewriter((node, again) => {
      if (!node.hasCalls || !deeper) return node;
      if (!isCall(node)) return undefined;
      return budget-- > 0 ? deeper(bodyAt(call(node.definition, node.args.map(again)))) : node;
    });
  };
  const unfold = level(depth);
  const cut = rewriter((node) => (isCall(node) ? constant(0n) : node.hasCalls ? undefined : node));
  // The condition under which a node's value is the same whatever the calls that are left may give.
  const isKnown = rewriter((node, again) => {
    if (isCall(node) || !node.hasCalls) return isCall(node) ? FALSE : TRUE;
    const [first, ...rest] = node.args.map(again);
    if (node.op === "if") return and(first, choose(cut(node.args[0]), ...rest));
    if (node.op !== "and" && node.op !== "or") return all([first, ...rest]);
    const decides = node.op === "or" ? cut(node.args[0]) : not(cut(node.args[0]));
    return and(first, or(decides, rest[0]));
  });
  const formulaOf = rewriter((node) => {
    if (!node.hasCalls) return node;
    if (["and", "or", "forall", "exists"].includes(node.op)) return undefined;
    return choose(isKnown(unfold(node)), cut(unfold(node)), PERHAPS);
  });
  return { formulaOf, valueOf: (node) => cut(unfold(node)) };
}
