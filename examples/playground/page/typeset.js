// Typesets terms with KaTeX, which is loaded when it is first needed. It then fetches the fonts that it uses.
import { html } from "./dom.js";

let loading;

function load(node) {
  document.head.append(node);
  return new Promise((resolve) => {
    node.onload = () => resolve(true);
    node.onerror = () => resolve(false);
  });
}

/** Says whether KaTeX is there. After a failure, the next call tries again. */
export async function loadKatex() {
  loading ??= Promise.all([
    load(html("script", { src: "katex/katex.min.js" })),
    load(html("link", { rel: "stylesheet", href: "katex/katex.min.css" })),
  ]);
  const isLoaded = (await loading).every(Boolean);
  if (!isLoaded) loading = undefined;
  return isLoaded;
}

/** Undefined for a text that is cut short, for words in hexadecimal, and for a term too deep for KaTeX. */
function formulaOf(text) {
  try {
    const term = termwright.parse(text);
    if (String(term) !== text) return undefined;
    const holder = html("span", {});
    katex.render(`\\displaystyle ${termwright.toLatex(term)}`, holder);
    return holder.firstChild;
  } catch {
    return undefined;
  }
}

export function typeset(root) {
  for (const node of root.querySelectorAll(".term:not([data-text])")) {
    node.dataset.text = node.textContent;
    node.replaceChildren(formulaOf(node.dataset.text) ?? node.dataset.text);
  }
}

export function showAsText(root) {
  for (const node of root.querySelectorAll(".term[data-text]")) {
    node.textContent = node.dataset.text;
    delete node.dataset.text;
  }
}
