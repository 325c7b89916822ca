/** Adds a value to the end of its key's array. */
export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: NoInfer<Value>): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
