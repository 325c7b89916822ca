// Puts a model in the program's own words.
import { lengthName } from "./translate/code.js";

const MAX_CELLS = 16;

function describePointer({ name, type, isScalar, isFixed, block, offset }, earlier, model) {
  if (block === 0n) return [`${name} = NULL`];
  const alias = earlier.find((other) => other.block === block);
  if (alias) {
    const distance = offset - alias.offset;
    const step = distance === 0n ? "" : distance < 0n ? ` - ${-distance}` : ` + ${distance}`;
    return [`${isScalar ? "&" : ""}${name} = ${alias.name}${step}`];
  }
  const cellsOf = (name) =>
    [...model.cells].filter(([{ data, args }]) => data === `${name} 0` && args[0].data === block);
  const length = cellsOf(lengthName(type.target))[0]?.[1] ?? Infinity;
  const cells = cellsOf(type.target.name)
    .filter(([{ args }]) => !isFixed && args[1].data >= offset && args[1].data < length)
    .map(([{ args }, value]) => [args[1].data - offset, value])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const uniform = model.uniformValue?.(type.target);
  if (uniform !== undefined && !isFixed) return [`${isScalar ? name : `all of ${name}[]`} = ${uniform}`];
  const shown = cells.map(([index, value]) => `${isScalar ? name : `${name}[${index}]`} = ${value}`);
  return shown.length > MAX_CELLS
    ? [...shown.slice(0, MAX_CELLS), `${shown.length - MAX_CELLS} more of ${name}[]`]
    : shown;
}

/** The values that a failed check shows, and then the inputs. `values` has two formulas for each of those. */
export function describeValues(model, { names, shown }, inputs, values) {
  const valueOf = (formula) => model.evaluate(formula).data;
  const own = names.map((name, i) => `${name} = ${valueOf(shown[i])}`);
  const pointers = [];
  const given = inputs.flatMap((input, i) => {
    const [first, offset] = values.slice(2 * i, 2 * i + 2).map(valueOf);
    if (input.code) return input.name ? [`${input.name} = ${first}`] : [];
    pointers.push({ ...input, block: first, offset });
    return describePointer(pointers.at(-1), pointers.slice(0, -1), model);
  });
  const inner = own.filter((text) => !given.includes(text));
  return (
    (inner.length > 0 ? `, where ${inner.join(", ")}` : "") + (given.length > 0 ? `, given ${given.join(", ")}` : "")
  );
}
