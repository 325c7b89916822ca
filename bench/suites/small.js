// Calls so small that reading, crossing into the kernel and printing are most of their cost.
import { strictEqual } from "node:assert";
import { simplify } from "mathjs";
import { parse, theory } from "termwright";
import { compare } from "../support/compare.js";
import { onEachEngine, readWorkload } from "../support/engines.js";

const IDENTITIES = ["?a + 0 -> ?a", "?a * 1 -> ?a", "?a * 0 -> 0", "?a ^ 1 -> ?a"];
const EXPRESSION =
  "(a * 1 + 0) * (b ^ 1 + c * 0) + sin(x * 1 + y * 0) * (u + 0) ^ 1" +
  " + cos((p + 0) * (q * 1) + r * 0) ^ 2 + (v ^ 1 * 1 + 0) / exp(w * 1 + k * 0)";

const RENAMING = "rule f(?x, ?y) -> g(?y, ?x)\nrule h(?x) -> k(?x)\nrule a -> c\nrule b -> d";

/** A term of so many nodes, whose shape is uneven enough that few subterms are equal. */
function uneven(size, seed = 1) {
  const next = (seed * 48271) % 2147483647;
  if (size === 1) return next % 2 ? "a" : "b";
  if (size === 2 || next % 3 === 0) return `h(${uneven(size - 1, next)})`;
  const left = 1 + (next % (size - 2));
  return `f(${uneven(left, next)}, ${uneven(size - 1 - left, next + 1)})`;
}

export function run({ smoke }) {
  strictEqual(parse(EXPRESSION).size, 60);
  const identities = IDENTITIES.map((rule) => `rule ${rule}`).join("\n");
  const mathjsRules = IDENTITIES.map((rule) => rule.replaceAll("?a", "n1"));
  const derivatives = readWorkload("examples/derivatives.tw");
  // Read back and printed again, since mathjs spaces its text differently.
  const options = { smoke, canonical: (result) => String(parse(String(result))) };

  const normalizing = (source, input, finish = (result) => result) =>
    onEachEngine((engine) => {
      const rules = theory(source, engine);
      return () => finish(rules.normalize(input));
    });

  return [
    compare(
      "parse, normalise and print 60 nodes, 4 rules",
      { mathjs: () => simplify(EXPRESSION, mathjsRules).toString(), ...normalizing(identities, EXPRESSION, String) },
      options,
    ),
    compare("normalise the same term, already parsed", normalizing(identities, parse(EXPRESSION)), options),
    compare("1,000 nodes, each rewritten", normalizing(RENAMING, parse(uneven(1000))), options),
    compare("one rewrite", normalizing(identities, parse("x + 0")), options),
    compare("a derivative", normalizing(derivatives, parse("d(x * sin(k * x) + exp(cos(x)), x)")), options),
    compare(
      "load a theory and use it once",
      onEachEngine((engine) => () => theory(derivatives, engine).normalize("d(x * sin(x), x)")),
      options,
    ),
  ];
}
