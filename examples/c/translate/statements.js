// Translates a function's statements, between the two halves of its contract, into commands for execute.tw.
import { term } from "termwright";
import { nodesIn } from "../read/expression-parser.js";
import { refuse, SourceError } from "../source-error.js";
import { INT, promoted, VOID } from "../types.js";
import { convert, requireInteger } from "./arithmetic.js";
import { all, any, atMost, cellType, code, equal, isNull, not } from "./code.js";
import { Contract } from "./contracts.js";
import { reachedFrom } from "./effects.js";
import { ExpressionTranslator } from "./expressions.js";
import { Frame } from "./frame.js";
import { translateLoop } from "./loops.js";
import { declaredType, staticObject } from "./objects.js";
import { Specification } from "./specifications.js";

const ZERO = { kind: "number", type: INT, value: 0n, text: "0" };

class FunctionTranslator extends ExpressionTranslator {
  constructor(file, owner) {
    super(new Frame(file));
    this.owner = owner;
    const addresses = [...nodesIn(owner.body)].filter(({ kind }) => kind === "address");
    /** The names of the variables that must live in memory. */
    this.addressed = new Set(addresses.map(({ operand }) => operand.name));
  }

  /** For an annotation at the present place. */
  specification(labels) {
    const scopes = this.frame.scopes.map((scope) => new Map(scope));
    const variableNamed = (name) => scopes.findLast((scope) => scope.has(name))?.get(name);
    const { moment } = this.frame.contract.start;
    const atStart = (name) => {
      const variable = variableNamed(name);
      if (!variable) return undefined;
      if (variable.argument) return { value: variable.argument };
      return refuse({ line: variable.line }, `asking for ${name} at the function's start, before it is declared,`);
    };
    const start = { moment, variableNamed: atStart };
    return new Specification(this, variableNamed, { Pre: start, Old: start, ...labels });
  }

  /** The integer variables that a clause mentions. */
  valuesIn(clause) {
    const variables = [...nodesIn(clause)].map(({ name }) => this.frame.localNamed(name));
    return Object.fromEntries(
      variables.filter((one) => one?.slots && one.type.bits).map((one) => [one.name, this.frame.valueIn(one).code]),
    );
  }

  /** Brings a variable into scope with no value yet, and gives its place. */
  allocate(declaration, type) {
    const { frame } = this;
    const { name, readOnly } = declaration;
    if (type.element || (type.bits && this.addressed.has(name))) {
      const object = frame.declare(declaration, frame.newObject({ name, type, readOnly }, false));
      frame.emit(term`reserve(${object.block})`);
      return { node: declaration, type: object.element, object, cell: { block: code(object.block), offset: code(0) } };
    }
    const variable = frame.declare(declaration, { ...frame.newVariable(type), name, readOnly });
    const mentionsItself = [...nodesIn(declaration.value)].some((node) => node.name === name);
    if (!declaration.isParameter && (!declaration.value || mentionsItself)) {
      variable.setFlag = frame.hold(0);
      frame.pick(variable, 0);
    }
    return { node: declaration, type, variable };
  }

  declare(node) {
    const { frame } = this;
    const { name, items, value } = node;
    if (node.parameters || node.isExtern) refuse(node, `declaring ${name} inside a function`);
    if (!name) return;
    if (node.isStatic) {
      const object = frame.declare(node, staticObject(node, this.owner.body, this));
      if (!object.items) refuse(node, `the static variable ${name}, which may change between calls,`);
      return;
    }
    const place = this.allocate({ ...node, text: name }, declaredType(node, this));
    if (value) this.write(place, frame.copy(this.valueAs(value, place.type)));
    if (!items) return;
    if (node.readOnly && [...nodesIn(items)].every((part) => !part.name)) {
      place.object.items = items.map((item) => this.constant(item, place.type));
      return frame.emit(term`fill(${cellType(place.type)}, ${place.object.block}, ${place.object.items})`);
    }
    const values = frame
      .inAnyOrder(
        { ...node, text: `the items of ${name}` },
        items.map((item) => () => this.valueAs(item, place.type)),
      )
      .map((item) => frame.copy(item));
    frame.emit(term`fill(${cellType(place.type)}, ${place.object.block}, [])`);
    values.forEach((item, i) => this.write({ ...place, cell: { ...place.cell, offset: code(i) } }, item));
  }

  return(node) {
    const { frame, owner } = this;
    if (Boolean(node.value) === (owner.type === VOID))
      throw new SourceError(node, `${owner.name} must return ${node.value ? "no" : "a"} value`);
    const result = node.value && frame.copy(this.valueAs(node.value, owner.type));
    if (result?.block)
      frame.check(node, atMost(0, result.block), "returning the address of a local variable is not covered", {
        kind: "limit",
      });
    const shown = result?.code ? { "\\result": result.code } : {};
    for (const clause of frame.contract.ensures)
      frame.check(node, frame.contract.ensured(clause, result), `ensures ${clause.text} fails`, {
        shown,
        kind: "claim",
      });
    frame.check(node, true, "", { kind: "end" });
    frame.emit(term`stop`);
  }

  /** Each case lies just after the end of a block, and the blocks nest with the first case's innermost. */
  switch({ value, cases }) {
    const { frame } = this;
    const subject = frame.copy(requireInteger(value, this.value(value)));
    const type = promoted(subject.type);
    const labels = cases.map((one) => one.value && this.constant(one.value, type));
    const repeated = cases.find((_, i) => labels.indexOf(labels[i]) < i);
    if (repeated)
      throw new SourceError(
        repeated,
        `the switch already has ${repeated.value ? `the case ${repeated.value.text}` : "a default"}`,
      );
    const enter = (count) => {
      if (count === 0) {
        cases.forEach((one, i) => {
          if (one.value)
            frame.branch(equal(convert(value, subject, type).code, labels[i]), () => frame.leave(one, one));
        });
        return frame.leave(value, cases.find(({ value }) => !value) ?? "break");
      }
      frame.block(cases[count - 1], () => enter(count - 1));
      this.statement(cases[count - 1]);
    };
    frame.block("break", () => enter(cases.length));
  }

  statement(node) {
    const { frame } = this;
    switch (node.kind) {
      case "block":
        return frame.inScope(() => node.statements.forEach(this.statement, this));
      case "evaluate":
        return node.value && this.value(node.value);
      case "assert":
        return frame.check(node, this.specification().predicate(node.claim), `assert ${node.claim.text} fails`, {
          shown: this.valuesIn(node.claim),
        });
      case "if":
        return frame.branch(
          this.condition(node.condition),
          () => this.statement(node.yes),
          () => node.no && this.statement(node.no),
        );
      case "jump":
        return frame.leave(node, node.keyword);
      case "loop":
        return translateLoop(node, this);
      default:
        return this[node.kind](node);
    }
  }

  /** Notes the inputs, for counterexamples, and that pointers of different types lead into different objects. */
  noteInputs(args) {
    const { frame, owner } = this;
    const globals = frame.objects.filter(({ isStatic }) => isStatic);
    const addresses = globals.map(({ name, element, block, items, type }) => ({
      name,
      type: { target: element },
      block,
      offset: 0,
      isScalar: !type.element,
      isFixed: Boolean(items),
    }));
    frame.inputs = [...args.map((arg, i) => ({ ...arg, name: owner.parameters[i].name })), ...addresses];
    const pointers = frame.inputs.filter(({ block }) => block);
    const mixed = pointers.flatMap((p, i) =>
      pointers
        .slice(0, i)
        .filter((q) => q.type.target !== p.type.target)
        .map((q) => [q, p]),
    );
    const apart = all(...mixed.map(([p, q]) => any(isNull(p), not(equal(p.block, q.block)))));
    const names = [...new Set(mixed.flat().map(({ name }) => name))].join(", ");
    const shown = frame.inputs.flatMap(({ code, block, offset }) => (code ? [code, 0] : [block, offset]));
    frame.check(owner, apart, `aliasing between pointers of different types (${names}) is not covered`, {
      kind: "inputs",
      shown,
    });
  }

  translate() {
    const { frame, owner } = this;
    const args = owner.parameters.map(({ type }) => {
      const variable = frame.newVariable(type);
      frame.pick(variable, 0);
      return frame.valueIn(variable);
    });
    const body = frame.collect(() => {
      const contract = (frame.contract = new Contract(this, owner, args));
      for (const clause of contract.requires) frame.assume(contract.before.predicate(clause));
      for (const claim of contract.claims)
        frame.check(claim, contract.before.predicate(claim), `${claim.text} fails`, { kind: "claim" });
      contract.readLimits();
      owner.parameters.forEach((parameter, i) => {
        if (!parameter.name) return;
        this.write(this.allocate({ ...parameter, isParameter: true }, parameter.type), args[i]);
        frame.localNamed(parameter.name).argument = args[i];
      });
      owner.body.statements.forEach(this.statement, this);
      const end = { line: owner.body.endLine };
      if (owner.type === VOID) this.return(end);
      else if (owner.name === "main" && owner.type === INT) this.return({ ...end, value: ZERO });
      else frame.check(end, false, `${owner.name} ends without a return`);
    });
    this.noteInputs(args);
    const { definitionChecks, prologue, commands, slotCount, labels, inputs, loops, callees } = frame;
    const mayExit = [...reachedFrom(frame.file, owner.name)].some((name) => !frame.file.functions.get(name).body);
    return {
      commands: [...prologue, ...commands, ...body],
      definitionChecks,
      slotCount,
      labels,
      inputs,
      loops,
      callees,
      mayExit,
    };
  }
}

/**
 * The `commands`, with the `labels` of their checks, and the function's `inputs`, `loops` and `callees`.
 * `definitionChecks` are commands of their own, about the recursive logical definitions that it uses.
 * With `mayExit`, it may reach a function that the file does not define, and that need not return.
 */
export function translate(file, owner) {
  try {
    return new FunctionTranslator(file, owner).translate();
  } catch (error) {
    throw error instanceof RangeError ? new SourceError(owner, "the function is too large") : error;
  }
}
