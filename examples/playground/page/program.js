/** A template literal whose value is the text, whatever that holds. It is safe inside a script element too. */
function literalOf(text) {
  return `\`${text.replace(/[\\`]|\$(?=\{)|(?<=<)[/!]/g, "\\$&").replaceAll("\r", "\\r")}\``;
}

/** A program that runs the text with the library, and prints a line for each answer. */
export function asJavaScript(text) {
  return `import { run } from "termwright";

const source = ${literalOf(text)};

// For terms and goals of your own, use theory(source).normalize(term) and theory(source).prove(goal).
for (const { line, result, verdict, solution, error } of run(source)) {
  const values = verdict?.counterexample ?? verdict?.witnesses ?? solution?.solution ?? [];
  const details = Array.from(values, ([name, value]) => \`\${name} = \${value}\`).join(", ");
  console.log(\`line \${line}: \${result ?? error ?? (verdict ?? solution).status} \${verdict?.reason ?? details}\`.trim());
}
`;
}
