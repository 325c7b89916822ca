// Congruence closure with proofs. The union-find forest is the proof forest: each link holds the fact that joins two
// roots. Links go from small classes to large, so any explanation is a logarithmic number of shared facts.
import { isTrue, isValue } from "../../declarations/builtins.js";
import type { Logic } from "../../logic/logic.js";
import type { Budget } from "../../base/budget.js";
import { sameHead } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { isApplication, termKey, TRUE, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import {
  acyclicity,
  chain,
  compute,
  distinctness,
  equation,
  injectivity,
  reflexivity,
  replace,
  replaceArguments,
  symmetry,
  type Fact,
} from "../shared/fact.js";

/** What a node with its facts costs in the JavaScript heap, roughly. */
const NODE_BYTES = 1000;

/** A term in the closure. A root stands for its class, and `size`, `uses` and `value` count only there. */
export interface Node {
  readonly id: number;
  readonly term: Term;
  readonly args: readonly Node[];
  /** The next node towards the root, and that this term equals that one. */
  link: { readonly to: Node; readonly fact: Fact } | undefined;
  size: number;
  /** The nodes that have an argument in the class. */
  uses: Node[];
  /** A member that is a literal, or starts with a free constructor. */
  value: Node | undefined;
}

export function rootOf(node: Node): Node {
  while (node.link) node = node.link.to;
  return node;
}

/** That two nodes of one class are equal. */
function explain(from: Node, to: Node): Fact {
  const up: Fact[] = [];
  const down: Fact[] = [];
  // Sizes grow strictly along links, so the smaller of two nodes is never where their paths meet.
  while (from !== to) {
    const climbs = from.size <= to.size;
    const link = (climbs ? from : to).link!;
    if (climbs) up.push(link.fact);
    else down.push(symmetry(link.fact));
    if (climbs) from = link.to;
    else to = link.to;
  }
  return chain([reflexivity(from.term), ...up, ...down.reverse()]);
}

function withMembers(node: Node, members: readonly Node[]): Fact {
  return replaceArguments(
    node.term,
    members.map((member, i) => (member === node.args[i] ? undefined : explain(node.args[i], member))),
  );
}

function congruent(a: Node, b: Node): Fact {
  // On the way from x / 2 to 3 / y lies 3 / 2, which is a number. The way back is clear.
  const folds = isApplication(a.term, "/", 2) && b.term.args[0].kind === "number" && a.term.args[1].kind === "number";
  return folds ? symmetry(withMembers(b, a.args)) : withMembers(a, b.args);
}

/** Equations between terms whose variables are fixed names, and all that follows from them by congruence. */
export class Closure {
  /** Arguments come before the terms that have them. */
  readonly nodes: Node[] = [];
  private readonly byTerm = new TermMap<Node>();
  private readonly bySignature = new Map<string, Node>();
  /** Nodes that are new, or whose arguments' classes have changed. */
  private readonly stale: Node[] = [];
  private readonly pending: (readonly [Node, Node, Fact])[] = [];
  /** The nodes `a = b` not yet known to hold. */
  private comparisons: Node[] = [];
  private readonly computed = new Set<Node>();
  private clash: Fact | undefined;
  private ticks = 0;

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {}

  /** The term's node, which is added if it is new. */
  add(term: Term): Node {
    const node = this.intern(term);
    this.propagate();
    return node;
  }

  merge(fact: Fact): void {
    this.pending.push([this.intern(fact.lhs), this.intern(fact.rhs), fact]);
    this.propagate();
  }

  /** That the terms are equal, if the closure shows it. */
  prove(lhs: Term, rhs: Term): Fact | undefined {
    const [a, b] = [this.add(lhs), this.add(rhs)];
    return rootOf(a) === rootOf(b) ? explain(a, b) : undefined;
  }

  /** false = true, if two values clash or one is part of itself. This looks at every class, so merge in batches. */
  contradiction(): Fact | undefined {
    this.mergeComparisons();
    if (this.clash) return this.clash;
    const order = this.classes();
    return Array.isArray(order) ? undefined : order;
  }

  /** The roots, each after those of its value's arguments; or the contradiction in a cycle among them. */
  classes(): Node[] | Fact {
    const done = new Set<Node>();
    const depths = new Map<Node, number>();
    const path: { root: Node; index: number }[] = [];
    const enter = (root: Node): unknown => depths.set(root, path.push({ root, index: -1 }) - 1);
    for (const start of this.nodes) {
      if (!start.link && !done.has(start)) enter(start);
      for (let top; (top = path.at(-1));) {
        this.tick();
        const arg = top.root.value?.args[++top.index];
        const next = arg && rootOf(arg);
        if (next === undefined) done.add(path.pop()!.root);
        else if (!depths.has(next)) enter(next);
        else if (!done.has(next)) return cycle(path.slice(depths.get(next)));
      }
    }
    return [...done];
  }

  private tick(): void {
    if (++this.ticks % 256 !== 0) return;
    this.budget.checkTime();
    this.budget.requireHeap(this.nodes.length * NODE_BYTES);
  }

  private intern(root: Term): Node {
    const create = (term: Term, args: Node[]): Node => {
      this.tick();
      const node: Node = { id: this.nodes.length, term, args, link: undefined, size: 1, uses: [], value: undefined };
      if (isValue(term, this.logic.free)) node.value = node;
      for (const arg of args) rootOf(arg).uses.push(node);
      if (args.length > 0) this.stale.push(node);
      if (isApplication(term, "=", 2)) this.comparisons.push(node);
      this.nodes.push(node);
      return this.byTerm.set(term, node);
    };
    return this.byTerm.get(root) ?? foldTerm(root, create, (term) => this.byTerm.get(term));
  }

  private propagate(): void {
    while (this.clash === undefined) {
      this.tick();
      const next = this.pending.pop();
      if (next) this.join(...next);
      else if (this.stale.length > 0) this.revisit(this.stale.pop()!);
      else return;
    }
  }

  private join(a: Node, b: Node, fact: Fact): void {
    let [small, large] = [rootOf(a), rootOf(b)];
    if (small === large) return;
    this.budget.spend(1);
    let joint = chain([explain(small, a), fact, explain(b, large)]);
    if (small.size > large.size) [small, large, joint] = [large, small, symmetry(joint)];
    small.link = { to: large, fact: joint };
    large.size += small.size;
    if (small.value && large.value) this.unify(small.value, large.value);
    else if (small.value) {
      large.value = small.value;
      for (const use of large.uses) this.stale.push(use);
    }
    for (const use of small.uses) {
      this.stale.push(use);
      large.uses.push(use);
    }
    small.uses = [];
  }

  private unify(a: Node, b: Node): void {
    const fact = explain(a, b);
    if (!sameHead(a.term, b.term)) this.clash = distinctness(fact);
    else a.args.forEach((arg, i) => this.pending.push([arg, b.args[i], injectivity(fact, i)]));
  }

  private revisit(node: Node): void {
    const key = termKey(node.term);
    const signature = `${node.args.map((arg) => rootOf(arg).id).join()} ${key}`;
    const twin = this.bySignature.get(signature);
    if (twin === undefined) this.bySignature.set(signature, node);
    else if (rootOf(twin) !== rootOf(node)) this.pending.push([node, twin, congruent(node, twin)]);
    if ((this.logic.isBuiltIn(key) || key === "-/1" || key === "//2") && !this.computed.has(node)) this.fire(node);
  }

  /** Tries a built-in on the values of its arguments' classes. */
  private fire(node: Node): void {
    const moved = withMembers(
      node,
      node.args.map(rootOf).map((root) => root.value ?? root),
    );
    const value = this.logic.compute(moved.rhs);
    if (value === undefined && moved.rhs.kind !== "number") return;
    const fact = value ? chain([moved, compute(moved.rhs, value)]) : moved;
    this.computed.add(node);
    this.pending.push([node, this.intern(fact.rhs), fact]);
  }

  /** Where a nested `a = b` is in the class of `true`, merges a with b. */
  private mergeComparisons(): void {
    for (let count = Infinity; this.comparisons.length < count;) {
      const open = this.comparisons;
      count = open.length;
      this.comparisons = [];
      for (const node of open) {
        this.tick();
        if (!isTrue((rootOf(node).value ?? node).term)) this.comparisons.push(node);
        else this.merge(equation(explain(node, this.intern(TRUE))));
      }
    }
  }
}

/** Each class's value has its argument `index` in the next class, and the last has it in the first. */
function cycle(path: readonly { root: Node; index: number }[]): Fact {
  let inner = path[0].root.value!;
  let unfolded = reflexivity(inner.term);
  for (let i = path.length - 1; i >= 0; i--) {
    const { root, index } = path[i];
    const outer = root.value!;
    unfolded = replace(outer.term, [index], chain([explain(outer.args[index], inner), unfolded]));
    inner = outer;
  }
  return acyclicity(
    unfolded,
    path.map(({ index }) => index),
  );
}
