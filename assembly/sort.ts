@inline function siftDown(words: u32, root: u32, count: u32): void {
  const value = load<u32>(words + (root << 2));
  for (let child: u32 = 2 * root + 1; child < count; child = 2 * root + 1) {
    if (child + 1 < count && load<u32>(words + (child << 2), 4) > load<u32>(words + (child << 2))) child++;
    if (load<u32>(words + (child << 2)) <= value) break;
    store<u32>(words + (root << 2), load<u32>(words + (child << 2)));
    root = child;
  }
  store<u32>(words + (root << 2), value);
}

/** Heapsort: it needs no memory and no recursion. */
export function sortWords(words: u32, count: u32): void {
  for (let root = count >> 1; root > 0; root--) siftDown(words, root - 1, count);
  for (let size = count; size > 1; size--) {
    const last = words + ((size - 1) << 2);
    const largest = load<u32>(words);
    store<u32>(words, load<u32>(last));
    store<u32>(last, largest);
    siftDown(words, 0, size - 1);
  }
}
