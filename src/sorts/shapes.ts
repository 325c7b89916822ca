// What the fields of datatypes, and the observers of codata, hold at any depth. The checker trusts this file.
import { Components } from "../base/components.js";
import { TheoryError } from "../base/errors.js";
import type { Datatype, Sort } from "../declarations/declarations.js";
import { sameHead } from "../term/equality.js";
import { printName } from "../term/print.js";
import { subtermsOf } from "../term/subterms.js";
import { isAny, isFn, SMALL } from "./sort.js";

const fieldsOf = ({ constructors }: Datatype): Sort[] => constructors.flatMap(({ fields }) => fields);
const nameOf = (sort: Sort): string => (sort.kind === "application" ? sort.name : "");

export class Shapes {
  readonly all: readonly Datatype[];
  private readonly byName: ReadonlyMap<string, Datatype>;
  private readonly records: ReadonlySet<string>;

  /** Each record has one constructor, whose fields are a codata's observers. */
  constructor(datatypes: readonly Datatype[], records: readonly Datatype[], meaningOf: (sort: Sort) => Sort) {
    const meant = records.map((record) => ({
      ...record,
      constructors: [{ ...record, fields: fieldsOf(record).map(meaningOf) }],
    }));
    this.all = [...datatypes, ...meant];
    this.byName = new Map(this.all.map((each) => [each.name, each]));
    this.records = new Set(records.map(({ name }) => name));
    if (subtermsOf(this.all.flatMap(fieldsOf)).some(isFn)) this.refuseSelfApplication();
  }

  /** Whether a sort, or one that its values are made of, passes the test. */
  holds(sort: Sort, test: (part: Sort) => boolean): boolean {
    const sorts = new Set([sort]);
    for (const part of sorts) {
      if (test(part)) return true;
      const shape = this.byName.get(nameOf(part));
      for (const inner of [...part.args, ...(shape ? fieldsOf(shape) : [])]) sorts.add(inner);
    }
    return false;
  }

  /** Whether the sort lies within SMALL. */
  readonly isSmall = (sort: Sort): boolean => {
    const isLargeDomain = (domain: Sort): boolean =>
      !domain.ground || this.holds(domain, (part) => sameHead(part, SMALL));
    return !this.holds(sort, (part) => isAny(part) || (isFn(part) && isLargeDomain(part.args[0])));
  };

  /** A codata with only the observers that give no codata, which decide whether it has values. */
  firstLayerOf(sort: Sort): Datatype | undefined {
    const record = this.records.has(nameOf(sort)) ? this.byName.get(nameOf(sort))! : undefined;
    const isFinite = (field: Sort): boolean => !this.holds(field, (part) => this.records.has(nameOf(part)));
    return record && { ...record, constructors: [{ ...record, fields: fieldsOf(record).filter(isFinite) }] };
  }

  /** There are always more functions on a sort than values in it, so no sort can hold them all. */
  private refuseSelfApplication(): void {
    /** The sort variables that stand to the left of an Fn, each after its datatype's name. */
    const left = new Set<string>();
    const leftIn = (shape: Datatype): Sort[] => {
      const isLeft = (part: Sort, i: number): boolean =>
        isFn(part) ? i === 0 : left.has(`${nameOf(part)} ${this.byName.get(nameOf(part))?.parameters[i]}`);
      return subtermsOf(subtermsOf(fieldsOf(shape)).flatMap((part) => part.args.filter((_, i) => isLeft(part, i))));
    };
    for (let size = -1; size < left.size;) {
      size = left.size;
      for (const shape of this.all)
        for (const part of leftIn(shape)) if (part.kind === "variable") left.add(`${shape.name} ${part.name}`);
    }
    const circles = new Components<string>((name) =>
      this.byName.has(name) ? subtermsOf(fieldsOf(this.byName.get(name)!)).map(nameOf) : [],
    );
    for (const shape of this.all) {
      const culprit = leftIn(shape)
        .map(nameOf)
        .find((name) => circles.of(shape.name).has(name));
      if (culprit === undefined) continue;
      const reason = `${printName(shape.name)} cannot hold functions that take a ${printName(culprit)}: a sort may not stand to the left of its own Fn`;
      throw new TheoryError(reason, shape);
    }
  }
}
