import { Address, NodeField, ParentWord } from "../../layout.js";
import { Wasm } from "./bytes.js";
import { coreCall } from "./core-calls.js";
import type { FunctionWriter } from "./function-writer.js";

export const MAX_INLINE_ARITY = 2;
export const MAKE_SCRATCH_LOCALS = 3;

/** Writes the paths of the core's `make` that need no hash table, for the one or two arguments in these locals. */
export function writeMake(
  out: FunctionWriter,
  header: number,
  args: readonly number[],
  result: number,
  scratch: number,
  mayBeSmall: boolean,
): void {
  const [child, link, node] = [scratch, scratch + 1, scratch + 2];
  const bytes = NodeField.Args + 4 * args.length;
  out.get(args[0]);
  if (args.length === 2) out.get(args[1]).get(args[0]).get(args[1]).op(Wasm.GtS).op(Wasm.Select);
  out.set(child);
  const found = out.open(Wasm.Block);
  const missed = out.open(Wasm.Block);
  if (mayBeSmall) out.get(child).constant(0).op(Wasm.LtS).jumpIf(missed);
  out.get(child).memory(Wasm.Load, NodeField.Parent).tee(link).constant(~ParentWord.Normal).op(Wasm.And).tee(node);
  out.when(
    () => {
      out.get(node).memory(Wasm.Load, NodeField.Header).constant(header).op(Wasm.Ne).jumpIf(missed);
      // A node's only argument is its youngest.
      if (args.length > 1) {
        args.forEach((arg, i) =>
          out
            .get(node)
            .memory(Wasm.Load, NodeField.Args + 4 * i)
            .get(arg)
            .op(Wasm.Ne)
            .jumpIf(missed),
        );
      }
    },
    () => {
      out.loadAt(Address.HeapTop).tee(node).plus(bytes).loadAt(Address.HeapLimit).op(Wasm.GtU);
      out.when(() => out.constant(bytes).indexed(Wasm.Call, coreCall("overdraw")).set(node));
      out.constant(0).get(node).plus(bytes).memory(Wasm.Store, Address.HeapTop);
      out.get(node).constant(header, Wasm.Const64).memory(Wasm.Store64, NodeField.Header);
      args.forEach((arg, i) =>
        out
          .get(node)
          .get(arg)
          .memory(Wasm.Store, NodeField.Args + 4 * i),
      );
      out.get(child).get(link).get(node).op(Wasm.Or).memory(Wasm.Store, NodeField.Parent);
    },
  );
  out.jump(found).close().constant(header);
  for (const arg of args) out.get(arg);
  out.indexed(Wasm.Call, coreCall(args.length === 1 ? "makeUnaryInTable" : "makeBinaryInTable"));
  out.set(node).close().get(node).set(result);
}
