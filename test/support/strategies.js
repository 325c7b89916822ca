// Strategies as the manual defines them, by plain recursion on Terms, with the kernel to match and to normalise.
import { apply, parse, theory } from "../../src/index.ts";

/** For a theory whose steps are all called `s`, and whose rules leave the term alone. Each step becomes a rule for `fire`. */
export function plainTransform(source, options, term, strategy) {
  const lines = source.split("\n");
  const rules = theory(lines.filter((line) => !line.startsWith("step")).join("\n"), options);
  const steps = lines.flatMap(
    (line) =>
      /^step s: (.*?) -> (.*?)( when .*)?$/
        .exec(line)
        ?.slice(1)
        .map((part) => part ?? "")
        .join("\0") ?? [],
  );
  const asRules = steps
    .map((text) => text.split("\0"))
    .map(([lhs, rhs, when]) => `rule fire(${lhs}) -> fired(${rhs})${when}`);
  const firing = theory(`${rules}\n${asRules.join("\n")}`, options);
  const withArg = (whole, i, arg) => apply(whole.name, whole.args.with(i, arg));
  const all = (s) => (t) => t.args.reduce((whole, arg, i) => whole && (arg = s(arg)) && withArg(whole, i, arg), t);
  const one = (s) => (t) =>
    t.args.reduce((found, arg, i) => found ?? ((arg = s(arg)) && withArg(t, i, arg)), undefined);
  const seq = (a, b) => (t) => (t = a(t)) && b(t);
  const attempt = (s) => (t) => s(t) ?? t;
  const meanings = {
    s: () => (t) => ((t = firing.normalize(apply("fire", [t]))).name === "fired" ? t.args[0] : undefined),
    normalize: () => (t) => rules.normalize(t),
    seq,
    try: attempt,
    repeat: (s) => (t) => attempt(seq(s, meanings.repeat(s)))(t),
    topdown: (s) => (t) => seq(s, all(meanings.topdown(s)))(t),
    bottomup: (s) => (t) => seq(all(meanings.bottomup(s)), s)(t),
    once: (s) => (t) => s(t) ?? one(meanings.once(s))(t),
    alltop: (s) => (t) => s(t) ?? all(meanings.alltop(s))(t),
    outermost: (s) => meanings.repeat(meanings.once(s)),
    innermost: (s) => (t) => meanings.bottomup(attempt(seq(s, meanings.innermost(s))))(t),
  };
  const meaningOf = ({ name, args }) => meanings[name](...args.map(meaningOf));
  return meaningOf(parse(strategy))(term);
}
