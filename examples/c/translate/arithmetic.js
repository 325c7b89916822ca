// C's operators on values, with a check for each way in which they are undefined.
// A value has a `type`, and either `code` or a `block` and an `offset`.
import { refuse, SourceError } from "../source-error.js";
import { commonType, INT, LONG, promoted } from "../types.js";
import {
  all,
  any,
  asNumber,
  atMost,
  below,
  between,
  COMPARISONS,
  converted,
  equal,
  isNull,
  lengthOf,
  not,
  NULL_POINTER,
  op,
  samePointer,
} from "./code.js";

export const truthValue = (formula) => ({ type: INT, code: asNumber(formula) });

export function requireInteger(node, value) {
  if (!value.code) throw new SourceError(node, `${node.text} needs an integer, not ${value.type.name}`);
  return value;
}

export function convert(node, value, type) {
  if (type.bits === 1 && value.block) return { type, code: asNumber(not(isNull(value))) };
  if (type.bits && value.code) {
    const fits = value.type.min >= type.min && value.type.max <= type.max;
    return { type, code: fits ? value.code : converted(value.code, type) };
  }
  if (type.target && value.isNullConstant) return { type, ...NULL_POINTER };
  if (!type.target || value.type.target !== type.target || (value.type.readOnly && !type.readOnly))
    refuse(node, `converting ${value.type.name} to ${type.name}, in ${node.text},`);
  return { ...value, type };
}

/** A signed result must fit, and an unsigned one wraps. `mayGrow` keeps a chain of products from widening for ever. */
function resultOf(frame, node, type, exact, shown, mayGrow) {
  if (type.signed) frame.check(node, between(type.min, exact, type.max), `signed overflow in ${node.text}`, { shown });
  return { type, code: type.signed && !mayGrow ? exact : converted(exact, type) };
}

export function unary(frame, node, operand) {
  const { code, type: own } = requireInteger(node, operand);
  const type = promoted(own);
  if (node.operator === "+") return { type, code };
  if (node.operator === "~") return { type, code: op("-", type.signed ? -1 : type.max, code) };
  return resultOf(frame, node, type, op("-", 0, code), { [node.operand.text]: code });
}

function shift(frame, node, a, b, shown) {
  const type = promoted(a.type);
  const last = type.bits - 1;
  frame.check(node, between(0, b.code, last), `the shift in ${node.text} is not by 0 to ${last} bits`, { shown });
  const exact = op(node.operator, a.code, op("wrap", b.code, 0, last));
  if (node.operator === ">>") return { type, code: exact };
  if (type.signed) frame.check(node, atMost(0, a.code), `a negative number is shifted left in ${node.text}`, { shown });
  return resultOf(frame, node, type, exact, shown, true);
}

export function movePointer(frame, node, pointer, by) {
  const offset = op("+", pointer.offset, by);
  const stays = all(not(isNull(pointer)), between(0, offset, lengthOf(pointer.type.target, pointer.block)));
  frame.check(node, any(equal(by, 0), stays), `the pointer ${node.text} is out of bounds`, {
    shown: { "the step": by },
  });
  return { ...pointer, offset };
}

/** The end of one object may be the start of another, so C does not say whether such pointers are equal. */
function requireComparable(frame, node, p, q) {
  if (frame.objects.length === 0) return;
  const mayAbut = (end, start) =>
    all(
      any(...frame.objects.map(({ block }) => any(equal(end.block, block), equal(start.block, block)))),
      all(not(equal(end.block, start.block)), not(isNull(end)), not(isNull(start))),
      all(equal(end.offset, lengthOf(end.type.target, end.block)), equal(start.offset, 0)),
    );
  const fault = `${node.text} may compare the end of one object with the start of another, which is not covered`;
  frame.check(node, not(any(mayAbut(p, q), mayAbut(q, p))), fault, { kind: "limit" });
}

function onPointers(frame, node, a, b) {
  const { operator } = node;
  if (operator === "+" && b.type.target && a.code) return movePointer(frame, node, b, a.code);
  if ((operator === "+" || operator === "-") && a.type.target && b.code)
    return movePointer(frame, node, a, op(operator, 0, b.code));
  const { target } = a.type.target ? a.type : b.type;
  if (!target || (operator !== "-" && !(operator in COMPARISONS)))
    throw new SourceError(node, `${operator} does not apply to ${a.type.name} and ${b.type.name}`);
  const [p, q] = [a, b].map((value) => convert(node, value, { name: `${target.name} *`, target, readOnly: true }));
  if (operator === "==" || operator === "!=") {
    requireComparable(frame, node, p, q);
    return truthValue(operator === "==" ? samePointer(p, q) : not(samePointer(p, q)));
  }
  frame.check(node, equal(p.block, q.block), `the pointers in ${node.text} are not into one array`);
  if (operator === "-") return { type: LONG, code: op("-", p.offset, q.offset) };
  return truthValue(COMPARISONS[operator](p.offset, q.offset));
}

/** `names` are the operands' texts. */
export function binary(frame, node, left, right, names) {
  if (!left.code || !right.code) return onPointers(frame, node, left, right);
  const { operator } = node;
  const shown = Object.fromEntries(
    [left, right].map(({ code }, i) => [names[i], code]).filter(([name]) => !/^\d\w*$/.test(name)),
  );
  if (operator === "<<" || operator === ">>") return shift(frame, node, left, right, shown);
  const type = commonType(left.type, right.type);
  const [a, b] = [left, right].map((value) => convert(node, value, type).code);
  if (operator in COMPARISONS) return truthValue(COMPARISONS[operator](a, b));
  const exact = op(operator, a, b);
  if ("+-*".includes(operator))
    return resultOf(frame, node, type, exact, shown, operator === "*" && !left.isLiteral && !right.isLiteral);
  if (operator === "/" || operator === "%") {
    frame.check(node, not(equal(b, 0)), `division by zero in ${node.text}`, { shown });
    if (type.signed)
      frame.check(node, any(below(type.min, a), not(equal(b, -1))), `signed overflow in ${node.text}`, { shown });
  }
  return { type, code: exact };
}
