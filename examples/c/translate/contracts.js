// A function's contract, as its own body must keep it and as its callers may use it.
import { term } from "termwright";
import { refuse, SourceError } from "../source-error.js";
import { VOID } from "../types.js";
import {
  all,
  any,
  at,
  atMost,
  below,
  between,
  cellType,
  code,
  equal,
  implies,
  isInside,
  isSet,
  LAST_BLOCK,
  lengthOf,
  load,
  OUTSIDE,
  regionCode,
  wholeBlock,
} from "./code.js";
import { alwaysStoresThrough, ignoresFirstContents, mayWrite, onlyStoresThrough, reachedFrom } from "./effects.js";
import { ANY_OBJECT } from "./frame.js";
import { Specification } from "./specifications.js";

/** For a function that has annotations only in its body. */
const NO_CLAUSES = { names: [], requires: [], ensures: [], claims: [] };

/** A contract at one call, or at the start of its own function. The arguments must be safe from later writes. */
export class Contract {
  constructor(translator, owner, args) {
    const { frame } = translator;
    const clauses = owner.contract ?? NO_CLAUSES;
    const { names } = clauses;
    const variableNamed = (name) => (names.includes(name) ? { value: args[names.indexOf(name)] } : undefined);
    Object.assign(this, clauses, { frame, owner, start: { moment: frame.moment(), variableNamed } });
    this.before = new Specification(translator, variableNamed, { Pre: this.start });
  }

  atStart(expression) {
    return at(this.start.moment, expression);
  }

  /** Call this once the `requires` hold. `regions` is undefined where there is no `assigns`. */
  readLimits() {
    const { before, assigns, decreases } = this;
    const pinned = ({ type, block, low, high }) => ({
      type,
      block: this.atStart(block),
      low: this.atStart(low),
      high: this.atStart(high),
    });
    this.regions = assigns?.flatMap((node) => before.certain(node, (inner) => inner.location(node)) ?? []).map(pinned);
    this.measure = decreases && this.atStart(before.certain(decreases, (inner) => inner.number(decreases)));
  }

  ensured(clause, result) {
    return this.before.with({ labels: { Pre: this.start, Old: this.start }, result }).predicate(clause);
  }

  /** Whether the function may write the cell. */
  allows(type, pointer) {
    return this.regions ? any(below(pointer.block, 0), isInside(type, pointer, this.regions)) : code(true);
  }
}

/** A contract takes the cells behind its pointers to have values. */
function requireInitialised(frame, node, pointer) {
  const { target } = pointer.type;
  const cell = { ...frame.arbitrary(pointer.type), block: pointer.block };
  const isOwn = all(below(cell.block, 0), below(cell.offset, lengthOf(target, cell.block)));
  const fault = `passing ${node.text}, which may lead to cells with no value yet, is not covered`;
  frame.check(node, implies(isOwn, isSet(target, cell)), fault, { kind: "limit" });
}

/**
 * The callee reads no cell that has no value, so it would keep its promises whatever those held. A cell that the
 * promises pin down must then have been written.
 */
function learnWhatIsSet(frame, promises) {
  frame.emit(term`survey`);
  for (const promise of promises) frame.assume(term`ifScrambled(${promise})`);
}

function requireProgress(frame, node, own, other) {
  const lacking = [own, other].find(({ measure }) => !measure);
  if (lacking) throw new SourceError(node, `${lacking.owner.name} is recursive, and needs a decreases clause`);
  const shown = { "the measure": own.measure, "that of the call": other.measure };
  const formula = all(atMost(0, own.measure), below(other.measure, own.measure));
  frame.check(node, formula, `decreases ${own.decreases.text} fails at ${node.text}`, { shown, kind: "claim" });
}

/** Forgets what the callee may write, which the caller must be allowed to write too. */
function applyWrites(frame, node, contract, pointers) {
  const { regions, owner } = contract;
  if (regions ? regions.length === 0 : !mayWrite(frame.file, owner.name)) return;
  for (const region of regions ?? []) {
    const cell = frame.arbitrary({ target: region.type });
    const isWritten = all(equal(cell.block, region.block), between(region.low, cell.offset, region.high));
    const fault = `${node.text} may write outside assigns`;
    frame.check(node, implies(isWritten, frame.contract.allows(region.type, cell)), fault, { kind: "claim" });
  }
  if (!regions && frame.contract.regions)
    throw new SourceError(node, `${owner.name} needs an assigns clause, since its caller has one`);
  const written =
    regions ?? pointers.filter(({ type }) => !type.readOnly).map(({ type, block }) => wholeBlock(type.target, block));
  frame.emit(term`forget(${[...written.map(regionCode), ...(regions ? [] : [OUTSIDE])]})`);
  frame.accesses.push({
    place: ANY_OBJECT,
    writes: true,
    isCall: true,
    types: written.map(({ type }) => type),
    isOpen: !regions,
  });
}

export function translateCall(node, translator) {
  const { frame } = translator;
  const { file } = frame;
  const callee = frame.localNamed(node.name) ? undefined : file.functions.get(node.name);
  if (callee?.error) throw new SourceError(node, `it calls ${node.name}, and at ${callee.error.message}`);
  if (!callee?.contract) refuse(node, `a call to ${node.name}, which has no contract,`);
  if (callee.declarations[0].line > node.line)
    throw new SourceError(node, `${node.name} is called before it is declared`);
  if (node.args.length !== callee.parameters.length)
    throw new SourceError(node, `${node.name} takes ${callee.parameters.length} arguments, not ${node.args.length}`);
  if (!frame.contract) throw new SourceError(node, `${node.text} is not a constant`);
  frame.callees.add(node.name);
  const args = frame
    .inAnyOrder(
      node,
      node.args.map((arg, i) => () => translator.valueAs(arg, callee.parameters[i].type)),
    )
    .map((value) => frame.copy(value));
  const contract = new Contract(translator, callee, args);
  const shown = Object.fromEntries(
    args.flatMap((arg, i) => (arg.code ? [[`${node.name}'s ${contract.names[i]}`, arg.code]] : [])),
  );
  for (const clause of contract.requires)
    frame.check(node, contract.before.predicate(clause), `${node.name} requires ${clause.text}, which fails`, {
      shown,
    });
  contract.readLimits();
  if (reachedFrom(file, node.name).has(frame.contract.owner.name))
    requireProgress(frame, node, frame.contract, contract);
  const pointers = args.filter(({ block }) => block);
  const outputs = [];
  let mayFill = false;
  callee.parameters.forEach((parameter, i) => {
    if (!parameter.type.target || frame.objects.every(({ isStatic }) => isStatic)) return;
    if (!onlyStoresThrough(callee, parameter)) requireInitialised(frame, node.args[i], args[i]);
    else if (alwaysStoresThrough(callee.body.statements, parameter)) outputs.push(args[i]);
    else mayFill = true;
  });
  if (pointers.length > 0 || file.variables.size > 0) frame.accesses.push({ place: ANY_OBJECT, isCall: true });
  applyWrites(frame, node, contract, pointers);
  // Storing what is there changes nothing, but marks the cell as having a value.
  for (const { type, block, offset } of outputs)
    frame.emit(term`store(${cellType(type.target)}, ${block}, ${offset}, ${load(type.target, { block, offset })})`);
  let result;
  if (callee.type !== VOID) {
    const variable = frame.newVariable(callee.type);
    frame.pick(variable, -LAST_BLOCK);
    result = { ...frame.valueIn(variable), depth: Math.max(0, ...pointers.map(({ depth }) => depth ?? 0)) };
  }
  const promises = contract.ensures.map((clause) => contract.ensured(clause, result));
  promises.forEach(frame.assume, frame);
  if (mayFill && ignoresFirstContents(file, callee.contract)) learnWhatIsSet(frame, promises);
  return result ?? { type: VOID };
}
