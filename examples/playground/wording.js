export function countOf(count, noun, plural = `${noun}s`) {
  const number = count.toLocaleString("en", { notation: count > Number.MAX_SAFE_INTEGER ? "scientific" : "standard" });
  return `${number} ${count === 1 ? noun : plural}`;
}

export function duration(ms) {
  return ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}
