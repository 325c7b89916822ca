// What is known while one function is translated: its commands so far, its variables, and its objects in memory.
import { term } from "termwright";
import { refuse, SourceError } from "../source-error.js";
import { longestArrayOf } from "../types.js";
import { all, code, equal, implies, isNull, isWritable, LAST_BLOCK, lengthOf, local, not } from "./code.js";

/** The place of an access through a pointer, which may be to any object. */
export const ANY_OBJECT = { name: "memory", isObject: true };

export const mayOverlap = (a, b) => a === b || (a.isObject && b.isObject && (a === ANY_OBJECT || b === ANY_OBJECT));

export class Frame {
  /** The recursive logical definitions in use, and commands that check them apart from all assumptions. */
  recursions = new Set();
  definitionChecks = [];
  /** Commands that come before all others, for the static objects that are met on the way. */
  prologue = [];
  commands = [];
  slotCount = 0;
  /** What each `check` is about: see there. */
  labels = [];
  scopes = [new Map()];
  /** Variables that live in memory. Each has a `block`, an `element` type and a `length`. */
  objects = [];
  globals = new Map();
  /** The reads and writes so far. Each has a `place`, which is a variable or ANY_OBJECT. */
  accesses = [];
  /** What the blocks around the current command are for, innermost last. */
  exits = [];
  callees = new Set();
  loops = [];
  /** How many uses of logical definitions have been written out. */
  expansions = 0;

  constructor(file) {
    this.file = file;
  }

  emit(command) {
    this.commands.push(command);
  }

  /** The commands that `work` emits. */
  collect(work) {
    const outer = this.commands;
    const inner = (this.commands = []);
    try {
      work();
    } finally {
      this.commands = outer;
    }
    return inner;
  }

  set(slot, value) {
    this.emit(term`set(${slot}, ${code(value)})`);
  }

  newSlot() {
    return this.slotCount++;
  }

  /** A new slot that holds the expression's present value. */
  hold(value) {
    const slot = this.newSlot();
    this.set(slot, value);
    return slot;
  }

  /** A slot that holds the present world, for `at`. */
  moment() {
    return this.hold(term`here`);
  }

  /** Slots for a value of the type: one for an integer, and two for a pointer. */
  newVariable(type) {
    return { type, slots: type.target ? [this.newSlot(), this.newSlot()] : [this.newSlot()] };
  }

  valueIn({ type, slots }) {
    const [first, second] = slots.map(local);
    return type.target ? { type, block: first, offset: second } : { type, code: first };
  }

  put({ slots }, value) {
    (value.block ? [value.block, value.offset] : [value.code]).forEach((part, i) => this.set(slots[i], part));
  }

  /** The same value, safe from later writes. */
  copy(value) {
    const variable = this.newVariable(value.type);
    this.put(variable, value);
    return { ...this.valueIn(variable), depth: value.depth };
  }

  /** Gives a variable any value of its type. A pointer keeps its block if there is no `firstBlock`. */
  pick(variable, firstBlock) {
    const { type, slots } = variable;
    const pick = (slot, min, max) => this.emit(term`pick(${slot}, ${min}, ${max})`);
    if (!type.target) return pick(slots[0], type.min, type.max);
    if (firstBlock !== undefined) pick(slots[0], firstBlock, LAST_BLOCK);
    pick(slots[1], 0, longestArrayOf(type.target));
    const pointer = this.valueIn(variable);
    this.assume(implies(isNull(pointer), equal(pointer.offset, 0)));
  }

  /** Stands for every value of the type, in something that is to be shown. */
  arbitrary(type) {
    const variable = this.newVariable(type);
    this.pick(variable, -LAST_BLOCK);
    return this.valueIn(variable);
  }

  assume(formula) {
    this.emit(term`assume(${code(formula)})`);
  }

  /**
   * Demands a proof of the formula. `fault` says what it means if that fails, and `shown` has the values to go with it.
   * `kind` is one of those in verdict.js.
   */
  check(at, formula, fault, { shown = {}, kind = "safety" } = {}) {
    this.labels.push({ line: at.line, fault, kind, names: Object.keys(shown) });
    this.emit(term`check(${this.labels.length - 1}, ${code(formula)}, ${Object.values(shown).map(code)})`);
  }

  branch(condition, yes, no = () => {}) {
    this.emit(term`branch(${condition}, ${this.collect(yes)}, ${this.collect(no)})`);
  }

  block(purpose, work) {
    this.exits.push(purpose);
    this.emit(term`block(${this.collect(work)})`);
    this.exits.pop();
  }

  leave(at, purpose) {
    if (!this.exits.includes(purpose)) throw new SourceError(at, `this ${purpose} is in no loop`);
    this.emit(term`leave(${this.exits.length - 1 - this.exits.lastIndexOf(purpose)})`);
  }

  inScope(work) {
    this.scopes.push(new Map());
    work();
    this.scopes.pop();
  }

  declare(at, variable) {
    if (this.scopes.at(-1).has(variable.name)) throw new SourceError(at, `${variable.name} is already declared`);
    this.scopes.at(-1).set(variable.name, Object.assign(variable, { depth: this.scopes.length, line: at.line }));
    return variable;
  }

  localNamed(name) {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  /** A parameter may point into a static object, so those have positive blocks. */
  newObject({ name, type, readOnly }, isStatic) {
    const count = this.objects.length + 1;
    const [element, length] = type.element ? [type.element, type.length] : [type, 1n];
    const block = isStatic ? LAST_BLOCK - count : -count;
    const object = { name, type, readOnly, element, length, block, isObject: true, isStatic };
    const facts = all(equal(lengthOf(element, block), length), readOnly ? not(isWritable(block)) : isWritable(block));
    object.introduction = [term`assume(${facts})`];
    this.objects.push(object);
    return object;
  }

  /** States the facts about an object, once. They matter only where a pointer may lead to it. */
  introduce(object) {
    this.prologue.push(...object.introduction.splice(0));
  }

  /** A pointer to an object's start. `depth` is that of the object's scope. */
  addressOf(object) {
    this.introduce(object);
    return { block: code(object.block), offset: code(0), depth: object.isStatic ? 0 : object.depth };
  }

  /** The deepest scope that a pointer which has been stored may lead into. */
  get deepestObject() {
    return Math.max(0, ...this.objects.map(({ isStatic, depth }) => (isStatic ? 0 : depth)));
  }

  /** The results of some translations, for which C sets no order. It is refused if the order could matter. */
  inAnyOrder(at, translations) {
    const earlier = [];
    return translations.map((translate) => {
      const start = this.accesses.length;
      const result = translate();
      const own = this.accesses.slice(start);
      for (const one of own)
        for (const other of earlier)
          if ((one.writes || other.writes) && mayOverlap(one.place, other.place)) refuseUnsequenced(at, one.place);
      earlier.push(...own);
      return result;
    });
  }
}

export function refuseUnsequenced(at, { name }) {
  refuse(at, `an unsequenced side effect on ${name}, in ${at.text},`);
}
