// Normalises the host's tree where it stands. It walks the nodes bottom up, on an explicit stack, and makes nothing for one
// that no rule could match and whose children are as they were. Any other becomes a cell, and goes to the normaliser.
// A result is made into the host's nodes at once where it can be, since cells that live long keep the collector busy.
import type { Normalizer } from "../cells/normalizer.js";
import { copyWithChanges, MISSING, readValue } from "./nodes.js";
import { denoteIfExact } from "./denote.js";
import type { Case } from "./schema.js";
import { Sieve } from "./sieve.js";
import type { TreeCells } from "./view.js";
import { refuseMalformed } from "./walk.js";

/** A node whose children are being visited. The objects are used again for the next node at that depth. */
interface Visit {
  node: object;
  of: Case;
  /** The next field to read. */
  field: number;
  /** The list that is being gone through, and the next index in it. */
  list: readonly unknown[] | undefined;
  element: number;
  /** Where its children's changes start, and how many nodes had been counted when it began. */
  changes: number;
  count: number;
}

/** A cycle makes the path grow for ever, so it is enough to look for one whenever the depth has doubled. */
const FIRST_CYCLE_CHECK = 256;
/** A shared node that stays as it is may be walked again, if it has fewer nodes than this under it. */
const WORTH_REMEMBERING = 64;
const NODES_PER_CHECK = 4096;

function hasCycle(open: readonly Visit[], depth: number): boolean {
  return new Set(open.slice(0, depth).map(({ node }) => node)).size < depth;
}

/**
 * The root's normal form, as a node or a cell; undefined if nothing in it changed. With no normaliser, it only refuses what is no tree.
 * Symbols that are not the nodes' own, such as `null`, must have no rules.
 */
export function scan(cells: TreeCells, root: unknown, normalizer?: Normalizer): object | undefined {
  const { schema } = cells;
  const sieve = normalizer && Sieve.of(schema, normalizer.program);
  const open: Visit[] = [];
  /** Each child that has changed, and then what it has become, up to `top`. */
  const changes: unknown[] = [];
  let top = 0;
  /** Null for a node that is normal. */
  const done = new Map<unknown, object | null>();
  let depth = 0;
  let count = 0;
  let visited = 0;
  let nextCycleCheck = FIRST_CYCLE_CHECK;

  for (let child = root; ;) {
    const kind = schema.caseOf(child);
    const known = kind && done.size > 0 ? done.get(child) : undefined;
    if (known) {
      changes[top++] = child;
      changes[top++] = known;
    } else if (kind && known === undefined) {
      const visit = (open[depth++] ??= {
        node: child as object,
        of: kind,
        field: 0,
        list: undefined,
        element: 0,
        changes: 0,
        count: 0,
      });
      visit.node = child as object;
      visit.of = kind;
      visit.field = 0;
      visit.changes = top;
      visit.count = count++;
      if (++visited % NODES_PER_CHECK === 0) normalizer?.budget.checkTime();
      if (depth === nextCycleCheck) {
        if (hasCycle(open, depth)) refuseMalformed(schema, root);
        nextCycleCheck *= 2;
      }
    }

    // On to the next child, finishing each node that has no more.
    for (child = undefined; child === undefined;) {
      if (depth === 0) return top > 0 ? (changes[1] as object) : undefined;
      const visit = open[depth - 1];
      const { node, of, list } = visit;
      if (list !== undefined) {
        if (visit.element < list.length) {
          const item = list[visit.element++];
          if (typeof item === "object") child = item ?? undefined;
          continue;
        }
        count += list.length >> 2;
        visit.list = undefined;
      }
      const { fields } = of;
      while (visit.field < fields.length) {
        const field = fields[visit.field++];
        const value = readValue(node, field);
        if (field.spread ? !Array.isArray(value) : value === MISSING && !field.optional) refuseMalformed(schema, root);
        if (field.kind !== "node" || typeof value !== "object" || value === null) continue;
        if (!field.list) child = value;
        else if (Array.isArray(value)) [visit.list, visit.element] = [value, 0];
        else continue;
        break;
      }
      if (child !== undefined || visit.list !== undefined) continue;

      depth--;
      let result = node;
      let first = visit.changes;
      const copy = top > first && copyWithChanges(node, of, changes, first, top);
      if (copy) [result, first] = [copy, top];
      if (sieve && (top > first || sieve.mayApply(result, of, cells))) {
        const cell = cells.withChildren(result, of, changes, first, top);
        const normal = cell.result ?? normalizer.normalize(cell);
        result = denoteIfExact(cells, normal, normalizer.budget) ?? normal;
      }
      top = visit.changes;
      if (result !== node) {
        changes[top++] = node;
        changes[top++] = result;
      }
      if (result !== node || count - visit.count >= WORTH_REMEMBERING) {
        done.set(node, result === node ? null : result);
        count = visit.count + 1;
      }
    }
  }
}
