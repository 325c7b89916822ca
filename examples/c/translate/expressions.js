// Translates C's expressions. Their effects and checks become commands, and what is left is a value with no effects.
import { term } from "termwright";
import { execute } from "../execute.js";
import { nodesIn } from "../read/expression-parser.js";
import { and, FALSE, isConstant, not as negation } from "../solve/formula.js";
import { refuse, SourceError } from "../source-error.js";
import { commonType, INT, pointerTo, SIZE, STANDARD_CONSTANTS, VOID } from "../types.js";
import { binary, convert, movePointer, requireInteger, truthValue, unary } from "./arithmetic.js";
import {
  areSeparate,
  between,
  cellType,
  code,
  equal,
  isSet,
  isTrue,
  isValid,
  lengthOf,
  load,
  local,
  not,
  NULL_POINTER,
  op,
  regionAt,
} from "./code.js";
import { translateCall } from "./contracts.js";
import { ANY_OBJECT, Frame, mayOverlap, refuseUnsequenced } from "./frame.js";
import { globalNamed } from "./objects.js";

const literal = ({ type, value }) => ({ type, code: code(value), isLiteral: true, isNullConstant: value === 0n });

export class ExpressionTranslator {
  constructor(frame) {
    this.frame = frame;
  }

  atFileScope(work) {
    const { scopes } = this.frame;
    this.frame.scopes = [new Map()];
    const result = work();
    this.frame.scopes = scopes;
    return result;
  }

  /** What `work` gives, for an expression that is not run at this place. `commands` and `accesses` are its own. */
  aside(work) {
    const start = this.frame.accesses.length;
    let result;
    const commands = this.frame.collect(() => (result = work()));
    return { result, commands, accesses: this.frame.accesses.splice(start) };
  }

  /** The value of a constant expression, converted to `type` if there is one. */
  constant(node, type) {
    const { frame } = this;
    if (node.kind === "number" && (!type || node.value <= type.max) && node.value >= 0n) return node.value;
    const { commands, accesses } = this.aside(() => {
      const value = requireInteger(node, type ? this.valueAs(node, type) : this.value(node));
      frame.check(node, true, "", { shown: { value: value.code } });
    });
    if (accesses.length > 0) refuse(node, `${node.text}, where a constant is expected,`);
    const log = execute({ commands, slotCount: frame.slotCount });
    const failure = log.find(({ guard, formula }) => and(guard, negation(formula)) !== FALSE);
    if (failure) throw new SourceError(node, frame.labels[failure.label].fault);
    const [value] = log.at(-1).shown;
    return isConstant(value) ? value.data : refuse(node, `${node.text}, where a constant is expected,`);
  }

  sizeOf(node, type) {
    if (type.element) return type.length * this.sizeOf(node, type.element);
    return BigInt(type.target ? 8 : (type.bytes ?? refuse(node, `the size of ${type.name}`)));
  }

  variable(node) {
    return this.frame.localNamed(node.name) ?? globalNamed(node, this);
  }

  /** What can be read or assigned: a `variable` outside memory, or a `cell` of an `object` or behind a pointer. */
  place(node) {
    const { frame } = this;
    if (node.kind === "name") {
      const variable = this.variable(node);
      const { type, readOnly, isObject } = variable;
      if (variable.constant || type.element) throw new SourceError(node, `${node.name} cannot be assigned`);
      const cell = isObject && { block: code(variable.block), offset: code(0) };
      return isObject ? { node, type, readOnly, object: variable, cell } : { node, type, readOnly, variable };
    }
    if (node.kind !== "index") throw new SourceError(node, `${node.text} cannot be assigned`);
    const array = node.base.kind === "name" && node.base.name !== "NULL" && this.variable(node.base);
    if (array.type?.element) {
      const offset = node.index ? this.integer(node.index) : code(0);
      const fault = `the index in ${node.text} is out of bounds (0 to ${array.length - 1n})`;
      frame.check(node, between(0, offset, array.length - 1n), fault, { shown: { "the index": offset } });
      return {
        node,
        type: array.element,
        readOnly: array.readOnly,
        object: array,
        cell: { block: code(array.block), offset },
      };
    }
    const { pointer, index } = this.indexed(node);
    const { target, readOnly } = pointer.type;
    const left = op("-", lengthOf(target, pointer.block), pointer.offset);
    const shown = node.index
      ? { "the index": index, [`the cells left at ${node.base.text}`]: op("if", equal(pointer.block, 0), 0, left) }
      : {};
    return {
      node,
      type: target,
      readOnly,
      shown,
      cell: { block: pointer.block, offset: op("+", pointer.offset, index) },
    };
  }

  indexed(node) {
    const parts = [() => this.value(node.base), () => (node.index ? this.integer(node.index) : code(0))];
    const [pointer, index] = this.frame.inAnyOrder(node, parts);
    if (!pointer.type.target) throw new SourceError(node, `${node.base.text} is no pointer or array`);
    return { pointer, index };
  }

  requireValid({ node, type, cell, object, shown }, forWriting) {
    const fault = `${node.text} is ${forWriting ? "written" : "read"} out of bounds, or where it is not \\valid`;
    if (!object) this.frame.check(node, isValid(regionAt(type, cell), forWriting), fault, { shown });
  }

  read(place) {
    const { frame } = this;
    const { node, type, variable, object, cell } = place;
    if (object?.items) return { type, code: op("entry", cell.offset, ...object.items) };
    frame.accesses.push({ place: variable ?? object ?? ANY_OBJECT });
    const requireSet = (formula) =>
      frame.check(node, formula, `${node.text} is read uninitialised`, { kind: "initialised" });
    if (variable) {
      if (variable.setFlag !== undefined) requireSet(equal(local(variable.setFlag), 1));
      return { ...frame.valueIn(variable), depth: Math.min(variable.depth, frame.deepestObject) };
    }
    this.requireValid(place, false);
    if (frame.objects.some(({ isStatic }) => !isStatic)) requireSet(isSet(type, cell));
    return { type, code: load(type, cell) };
  }

  write(place, value) {
    const { frame } = this;
    const { node, type, variable, object, cell } = place;
    frame.accesses.push({
      place: variable ?? object ?? ANY_OBJECT,
      writes: true,
      types: cell ? [type] : [],
      keepsBlock: place.keepsBlock,
    });
    if (variable) {
      if (value.depth > variable.depth) refuse(node, `keeping the address of an inner variable in ${node.text}`);
      frame.put(variable, value);
      if (variable.setFlag !== undefined) frame.set(variable.setFlag, 1);
      return;
    }
    this.requireValid(place, true);
    if (frame.contract?.regions && (!object || object.isStatic))
      frame.check(node, frame.contract.allows(type, cell), `the write to ${node.text} is outside assigns`, {
        shown: place.shown,
        kind: "claim",
      });
    frame.emit(term`store(${cellType(type)}, ${cell.block}, ${cell.offset}, ${value.code})`);
  }

  /** Assignments, with or without an operator, and `++` and `--`. */
  assign(node, operand) {
    const { frame } = this;
    const { operator, target, givesOld } = node;
    const start = frame.accesses.length;
    const locate = () => {
      const place = this.place(target);
      return { place, old: operator && frame.copy(this.read(place)) };
    };
    const [{ place, old }, right] = frame.inAnyOrder(node, [locate, () => this.value(operand)]);
    if (place.readOnly) throw new SourceError(node, `${target.text} is const`);
    const written = place.variable ?? place.object ?? ANY_OBJECT;
    const rivals = frame.accesses
      .slice(start)
      .filter((one) => one.writes && !one.isCall && mayOverlap(one.place, written));
    // In `*p = *q = 0` the two stores have no order, which does no harm if their cells differ.
    const chain = (operand.kind === "assign" && !operator && right.chain) || [];
    const own = place.cell && regionAt(place.type, frame.copy({ ...place.cell, type: pointerTo(place.type) }));
    for (const rival of rivals) {
      const { region } = chain.find(({ access }) => access === rival) ?? {};
      if (!region) refuseUnsequenced(node, written);
      frame.check(node, areSeparate(own, region), `${node.text} may store twice in one cell, which is not covered`, {
        kind: "limit",
      });
    }
    const result = operator ? binary(frame, node, old, right, [target.text, operand.text]) : right;
    const value = frame.copy(convert(node, result, place.type));
    this.write({ ...place, keepsBlock: Boolean(operator) }, value);
    return givesOld ? old : { ...value, chain: [...chain, { access: frame.accesses.at(-1), region: own }] };
  }

  address(node) {
    const { operand } = node;
    if (operand.kind === "index") {
      const { pointer, index } = this.indexed(operand);
      return movePointer(this.frame, node, pointer, index);
    }
    const variable = operand.kind === "name" && this.variable(operand);
    if (!variable.isObject || variable.type.element)
      refuse(node, `the address ${node.text}, of a pointer or a whole array,`);
    return this.pointerInto(variable);
  }

  pointerInto(object) {
    return { type: pointerTo(object.element, object.readOnly), ...this.frame.addressOf(object) };
  }

  /** Runs one of two translations, and gives its value at the type that `typeFor` makes of both. */
  either(node, condition, arms, typeFor) {
    const { frame } = this;
    const values = [];
    const commands = arms.map((arm) => frame.collect(() => values.push(arm())));
    const type = typeFor(...values);
    const result = type === VOID ? undefined : frame.newVariable(type);
    const finish = (i) => () => {
      commands[i].forEach(frame.emit, frame);
      if (result) frame.put(result, convert(node, values[i], type));
    };
    frame.branch(condition, finish(0), finish(1));
    return result ? { ...frame.valueIn(result), depth: Math.max(...values.map(({ depth }) => depth ?? 0)) } : { type };
  }

  logical(node) {
    const isAnd = node.operator === "&&";
    const left = this.condition(node.left);
    const arms = [() => truthValue(this.condition(node.right)), () => literal({ type: INT, value: isAnd ? 0n : 1n })];
    return this.either(node, isAnd ? left : not(left), arms, () => INT);
  }

  conditional(node) {
    const arms = [node.yes, node.no].map((arm) => () => this.value(arm));
    return this.either(node, this.condition(node.condition), arms, (a, b) => {
      if (a.code && b.code) return commonType(a.type, b.type);
      const target = a.type.target ?? b.type.target;
      return target ? pointerTo(target, a.type.readOnly || b.type.readOnly) : VOID;
    });
  }

  typeOf(node) {
    const variable = node.kind === "name" && this.variable(node);
    return variable.type ?? this.aside(() => this.value(node)).result.type;
  }

  named(node) {
    if (node.name === "NULL") return { type: { name: "void *" }, ...NULL_POINTER, isNullConstant: true };
    const variable = this.variable(node);
    if (variable.constant) return literal(variable.constant);
    return variable.type.element ? this.pointerInto(variable) : this.read(this.place(node));
  }

  value(node) {
    const { frame } = this;
    switch (node.kind) {
      case "number":
        if (!node.type) throw new SourceError(node, `${node.text} is too large for its type`);
        return literal(node);
      case "name":
        return this.named(node);
      case "index":
        return this.read(this.place(node));
      case "address":
        return this.address(node);
      case "sizeof":
        return literal({ type: SIZE, value: this.sizeOf(node, node.type ?? this.typeOf(node.operand)) });
      case "cast": {
        const operand = this.value(node.operand);
        return node.type === VOID ? { type: VOID } : convert(node, operand, node.type);
      }
      case "unary":
        return node.operator === "!"
          ? truthValue(not(this.condition(node.operand)))
          : unary(frame, node, this.value(node.operand));
      case "binary": {
        if (node.operator === "&&" || node.operator === "||") return this.logical(node);
        const sides = [node.left, node.right];
        const [left, right] = frame.inAnyOrder(
          node,
          sides.map((side) => () => this.value(side)),
        );
        return binary(
          frame,
          node,
          left,
          right,
          sides.map(({ text }) => text),
        );
      }
      case "conditional":
        return this.conditional(node);
      case "comma":
        this.value(node.left);
        return this.value(node.right);
      case "assign":
        return this.assign(node, node.value);
      case "update":
        return this.assign(node, { kind: "number", type: INT, value: 1n, text: "1" });
      default:
        return node.name === "assert" && frame.file.hasAssert ? this.assertion(node) : translateCall(node, this);
    }
  }

  assertion(node) {
    if (node.args.length !== 1) throw new SourceError(node, `assert takes 1 argument, not ${node.args.length}`);
    const start = this.frame.accesses.length;
    const claim = this.condition(node.args[0]);
    // The function must mean the same if it is compiled with NDEBUG.
    if (this.frame.accesses.slice(start).some(({ writes }) => writes)) refuse(node, `a side effect in ${node.text}`);
    this.frame.check(node, claim, `${node.text} fails`);
    return { type: VOID };
  }

  valueAs(node, type) {
    return convert(node, this.value(node), type);
  }

  integer(node) {
    return requireInteger(node, this.value(node)).code;
  }

  condition(node) {
    const value = this.value(node);
    if (value.type === VOID) throw new SourceError(node, `${node.text} has no value`);
    return isTrue(value);
  }
}

/** The value of an expression that names nothing but constants. */
export function valueOfConstant(node, constants) {
  const other = [...nodesIn(node)].find(({ name }) => name && !constants.has(name) && !STANDARD_CONSTANTS.has(name));
  if (other) refuse(other, `${other.text}, where a constant is expected,`);
  const file = { constants, variables: new Map(), functions: new Map(), refusals: new Map() };
  return new ExpressionTranslator(new Frame(file)).constant(node);
}
