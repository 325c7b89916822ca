// Translates a loop into the two parts that execute.tw needs: the way to any turn, and one turn.
import { term } from "termwright";
import { orError, refuse } from "../source-error.js";
import {
  absolute,
  all,
  any,
  at,
  atMost,
  below,
  equal,
  inMemoryOf,
  isInside,
  LAST_BLOCK,
  load,
  not,
  op,
  OUTSIDE,
  regionCode,
  samePointer,
  wholeBlock,
} from "./code.js";
import { ANY_OBJECT } from "./frame.js";

/** The distance that a loop's condition suggests is closing. */
function guessedVariant(condition, specification) {
  const { kind, operator, left, right, target } = condition ?? {};
  if (!kind) return undefined;
  if (operator === "&&") return guessedVariant(left, specification) ?? guessedVariant(right, specification);
  const plain = (node) => (node.kind === "update" ? node.target : node);
  const isDistance = kind === "binary" && /^([<>]=?|!=)$/.test(operator);
  const distance = isDistance
    ? { ...condition, operator: "-", left: plain(left), right: plain(right) }
    : (target ?? condition);
  // Any expression will do for a guess, so it does not matter where this one has no value.
  const { number } = orError(() => ({ number: specification.with({ doubts: [] }).number(distance) }));
  if (!number || !isDistance || operator === "!=") return number && absolute(number);
  return operator[0] === ">" ? number : op("-", 0, number);
}

const readsMemory = ({ name, args }) => name === "load" || (name !== "at" && args.some(readsMemory));

class Loop {
  constructor(node, translator) {
    const { frame } = translator;
    Object.assign(this, node.clauses, { node, translator, frame, entry: frame.moment() });
    this.specification = translator.specification({ LoopEntry: { moment: this.entry } });
    this.outer = new Set(frame.scopes.flatMap((scope) => [...scope.values()]));
    this.lastOuterBlock = -frame.objects.length;
    this.regions = this.assigns?.flatMap((item) => this.regionOf(item) ?? []);
    this.listed = this.assigns?.filter(({ kind }) => kind === "name").map(({ name }) => frame.localNamed(name));
  }

  regionOf(item) {
    const region = this.specification.certain(item, (inner) => inner.location(item));
    if (region && readsMemory(regionCode(region))) refuse(item, `loop assigns ${item.text}, which depends on memory,`);
    return region;
  }

  requireInvariants(when) {
    for (const clause of this.invariants)
      this.frame.check(
        clause,
        this.specification.predicate(clause),
        `the loop invariant ${clause.text} fails ${when}`,
        {
          shown: this.translator.valuesIn(clause),
          kind: "claim",
        },
      );
  }

  requireProgress(turnStart) {
    const { frame, node, variant, specification } = this;
    const measure = variant
      ? specification.certain(variant, (inner) => inner.number(variant))
      : guessedVariant(node.condition, specification);
    const before = measure && at(turnStart, measure);
    const falls = measure ? all(atMost(0, before), below(measure, before)) : false;
    if (!variant) return frame.check(node, falls, "the loop needs a loop variant", { kind: "guess" });
    const shown = { before, after: measure };
    frame.check(variant, falls, `the loop variant ${variant.text} is negative or does not fall`, {
      shown,
      kind: "claim",
    });
  }

  /** As in ACSL, what `loop assigns` leaves out is the same at the start of each turn. */
  requireRestUnchanged() {
    const { frame, entry, writes } = this;
    const [place] = this.assigns.length > 0 ? this.assigns : [this.node];
    for (const variable of this.variables.filter((one) => !this.listed.includes(one))) {
      const now = frame.valueIn(variable);
      const same = now.code
        ? equal(now.code, at(entry, now.code))
        : samePointer(now, { block: at(entry, now.block), offset: at(entry, now.offset) });
      frame.check(place, same, `the loop changes ${variable.name}, which is not in loop assigns`, { kind: "claim" });
    }
    for (const type of new Set(writes.flatMap(({ types }) => types))) {
      const cell = frame.arbitrary({ target: type });
      const isFree = any(below(cell.block, this.lastOuterBlock), isInside(type, cell, this.regions));
      const same = equal(load(type, cell), inMemoryOf(entry, load(type, cell)));
      frame.check(place, any(isFree, same), "the loop writes outside loop assigns", { kind: "claim" });
    }
    if (writes.some(({ isOpen }) => isOpen)) refuse(place, "loop assigns, round a call that has no assigns clause,");
  }

  turn() {
    const { frame, node, translator } = this;
    const start = frame.accesses.length;
    const turnStart = frame.moment();
    const test = () =>
      node.condition && frame.branch(not(translator.condition(node.condition)), () => frame.leave(node, "break"));
    if (!node.testsLast) test();
    frame.block("continue", () => translator.statement(node.body));
    if (node.step) translator.value(node.step);
    if (node.testsLast) test();
    this.writes = frame.accesses.slice(start).filter(({ writes }) => writes);
    this.variables = [...new Set(this.writes.map(({ place }) => place))].filter(
      (one) => !one.isObject && this.outer.has(one),
    );
    if (this.assigns) this.requireRestUnchanged();
    this.requireInvariants("after a turn");
    this.requireProgress(turnStart);
  }

  /** All the memory that the loop's text may write. */
  writtenMemory() {
    const { frame, writes } = this;
    const whole = ({ element, block }) => regionCode(wholeBlock(element, block));
    const places = new Set(writes.map(({ place }) => place));
    const isWritten = (object) => places.has(object) || (places.has(ANY_OBJECT) && !object.isStatic);
    const foreign = places.has(ANY_OBJECT) ? (frame.contract.regions?.map(regionCode) ?? [OUTSIDE]) : [];
    return [...frame.objects.filter(isWritten).map(whole), ...foreign];
  }

  anyTurn() {
    const { frame } = this;
    for (const variable of this.variables.filter((one) => this.listed?.includes(one) ?? true)) {
      const keepsBlock = this.writes.every(({ place, keepsBlock }) => place !== variable || keepsBlock);
      frame.pick(variable, keepsBlock ? undefined : -LAST_BLOCK);
    }
    if (this.writes.some(({ place }) => place.isObject))
      frame.emit(term`forget(${this.regions?.map(regionCode) ?? this.writtenMemory()})`);
    for (const clause of this.invariants) frame.assume(this.specification.predicate(clause));
  }
}

export function translateLoop(node, translator) {
  const { frame } = translator;
  const loop = new Loop(node, translator);
  frame.loops.push(node);
  loop.requireInvariants("at the start");
  frame.block("break", () => {
    const turn = frame.collect(() => loop.turn());
    const anyTurn = frame.collect(() => loop.anyTurn());
    const [overrun] = frame.collect(() => frame.check(node, false, "the loop goes on", { kind: "overrun" }));
    frame.emit(term`loop(${anyTurn}, ${turn}, ${overrun})`);
  });
}
