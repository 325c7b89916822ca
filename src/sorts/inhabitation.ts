import type { Datatype, Sort } from "../declarations/declarations.js";
import { foldTerm } from "../term/walk.js";
import { isFn } from "./sort.js";

/** A datatype, with which of its parameters have values. */
interface Instance {
  readonly datatype: Datatype;
  readonly given: readonly boolean[];
  inhabited: boolean;
  /** The instances that found this one empty. */
  readonly waiting: Set<Instance>;
}

/** Which sorts have values: the least set of instances that their constructors can build. */
export class Inhabitation {
  private readonly instances = new Map<string, Instance>();
  private readonly queue = new Set<Instance>();

  constructor(private readonly datatypeOf: (sort: Sort) => Datatype | undefined) {}

  /** `given` says which sort variables stand for sorts with values. */
  hasValues(sort: Sort, given: (variable: string) => boolean): boolean {
    for (;;) {
      const answer = this.soFar(sort, given);
      if (this.queue.size === 0) return answer;
      for (const instance of this.queue) this.update(instance);
    }
  }

  private update(instance: Instance): void {
    this.queue.delete(instance);
    const { datatype, given } = instance;
    const hasValues = (field: Sort): boolean =>
      this.soFar(field, (name) => given[datatype.parameters.indexOf(name)], instance);
    if (instance.inhabited || !datatype.constructors.some(({ fields }) => fields.every(hasValues))) return;
    instance.inhabited = true;
    instance.waiting.forEach((other) => this.queue.add(other));
  }

  private soFar(root: Sort, given: (variable: string) => boolean, asker?: Instance): boolean {
    return foldTerm<boolean>(root, (sort, args) => {
      if (sort.kind === "variable") return given(sort.name);
      const datatype = this.datatypeOf(sort);
      if (datatype === undefined) return !isFn(sort) || args[1];
      const key = `${args.map(Number).join("")} ${datatype.name}`;
      let instance = this.instances.get(key);
      if (instance === undefined) {
        this.instances.set(key, (instance = { datatype, given: args, inhabited: false, waiting: new Set() }));
        this.queue.add(instance);
      }
      if (asker) instance.waiting.add(asker);
      return instance.inhabited;
    });
  }
}
