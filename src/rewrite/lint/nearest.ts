/** How many letters must be added, dropped, changed or swapped, up to `most`; anything more gives `most + 1`. */
function distance(a: string, b: string, most: number): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  [a, b] = [a.slice(start), b.slice(start)];
  if (a === "" || b === "" || most === 0 || Math.abs(a.length - b.length) > most)
    return a === "" || b === "" ? Math.min(a.length + b.length, most + 1) : most + 1;
  const ways = [[1, 0], [0, 1], [1, 1], ...(a[0] === b[1] && a[1] === b[0] ? [[2, 2]] : [])];
  return 1 + Math.min(...ways.map(([i, j]) => distance(a.slice(i), b.slice(j), most - 1)));
}

/** The name that this one is most likely a slip for, if any. Short names differ by little on purpose. */
export function nearestName(name: string, names: Iterable<string>): string | undefined {
  let [best, most]: [string | undefined, number] = [
    undefined,
    name.length < 3 ? -1 : name.length < 4 ? 0 : name.length < 8 ? 1 : 2,
  ];
  for (const other of names) {
    if (most < 0) break;
    // Numbered names, such as step1 and step2, are a series.
    if (other === name || other.replace(/[\d']+$/, "") === name.replace(/[\d']+$/, "")) continue;
    const found = distance(name.toLowerCase(), other.toLowerCase(), most);
    if (found <= most) [best, most] = [other, found - 1];
  }
  return best;
}
