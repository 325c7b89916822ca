// Valid inputs, for the fuzzer to damage.

const PEANO = `data Nat = z | s(Nat)
fun add(Nat, Nat): Nat
rule base: add(z, ?y) -> ?y
rule add(s(?x), ?y) -> s(add(?x, ?y))
`;
const GROUP = "axiom e * ?x = ?x\naxiom i(?x) * ?x = e\naxiom (?x * ?y) * ?z = ?x * (?y * ?z)\n";
const TREES = `use arithmetic, functions
data Tree = leaf(Num) | node(Fn(Bool, Tree))
fun flip(Tree): Tree
rule flip(leaf(?n)) -> leaf(-?n)
rule flip(node(?child)) -> node(fn i. flip(?child(i)))
`;

/** Theories with a goal that is proved, for the checker. */
export const GOALS = [
  [PEANO, "forall n: Nat. add(n, z) = n by induction"],
  [PEANO, "forall n: Nat. s(n) != z"],
  [GROUP, "i(i(a)) = a by completion"],
  ["use arithmetic\n", "(x + y)^2 = x^2 + 2*x*y + y^2 by ring"],
  ["use arithmetic\n", "x < y and y <= 3 => 2*x < 6 by linear"],
  ["use arithmetic\n", "exists x: Num. 2*x = 6"],
  ["use bits\n", "forall x y: Bits(4). (x & y) + (x | y) = x + y by decide"],
  ["use lists\n", "rev([1, 2]) = [2, 1] by normalize"],
  ["", "a = b and f(a) = c => f(b) = c by congruence"],
  [GROUP, "i(a) * (a * b) = b by search(4)"],
  ["ac +\nrule f(?x + a) -> ?x\n", "f(a + b + c) = c + b by normalize"],
  ["use arithmetic, functions\n", "(fn x: Num. x + x) = (fn y. 2 * y)"],
  [TREES, "forall t: Tree. flip(flip(t)) = t"],
];

export const INCLUDES = {
  "peano.tw": PEANO,
  "base.rec": "REC-SPEC Base\nSORTS N\nCONS\n z : -> N\n s : N -> N\nEND-SPEC\n",
  "unit.ax": "cnf(unit, axiom, m(e, X) = X).\n",
};

export const TEXTS = {
  tw: [
    ...GOALS.map(([theory, goal]) => `${theory}prove ${goal}\n`),
    "use peano # numbers\neval add(s(z), s(z))\ndisprove forall n: Nat. add(n, n) = n\n",
    'use lists\nrule f(?x) -> [?y, g("a\\n")] when ?x > 0 and ?y := ?x^2 / 3\neval f(0.25) ++ [-1e3 % 7]\n',
    "use bits\ncomm g\nrule g(?x, 0u8) -> ~?x << 1 xor 0xFFu8\neval if(not true, 'a b', g(0u8, 3u8))\n",
    "data T(?A) = leaf | node(T(?A), ?A)\nfun top(T(?A)): ?A\nrule top(node(?t, ?a)) -> ?a\neval top(node(leaf, 1))\n",
    "use arithmetic\nac +\naxiom f(?a, ?b) = f(?b, ?a)\nstep s: f(?a, 0) -> ?a when ?a != 1\noptimize f(0, 2 + x + 1)\nprove f(a, b) = f(b, a) by saturate\n",
    "fun c: T\nfun p(T): Bool\nfun f(T): T\naxiom forall x: T. p(x) <=> not p(f(x))\ndisprove (exists x: T. p(x)) => forall x y: T. f(x) = y or p(c)\n",
    "use arithmetic\nrule all(?n) -> forall x: Num, ?y. x < ?n => exists b: Bool. g(?y, [b])\neval all(1 + 2)\nprove all(2) <=> all(1 + 1)\ndisprove exists x. all(x)\n",
    `${PEANO}pred even(Nat)\npred odd(Nat)\nclause zero: even(z)\nclause even(s(?n)) when odd(?n)\nclause odd(?m) when s(?n) := ?m and even(?n) and not exists k: Nat. add(k, ?m) = z\ndisprove forall n: Nat. even(n)\n`,
    "use arithmetic\ncodata S(?A) = hd: ?A, tl: S(?A)\nfun up(Num): S(Num)\nfun ones: S(Num)\nfun add(S(Num), S(Num)): S(Num)\nrule hd(up(?n)) -> ?n\nrule tl(up(?n)) -> up(?n + 1)\nrule hd(ones) -> 1\nrule tl(ones) -> ones\nrule hd(add(?s, ?t)) -> hd(?s) + hd(?t)\nrule tl(add(?s, ?t)) -> add(tl(?s), tl(?t))\neval hd(tl(up(1)))\nprove add(up(0), ones) = up(1) by coinduction\ndisprove forall s: S(Num). tl(s) = s => s = ones\n",
    "data Out = done | more(Bool, Co)\ncodata Co = out: Out, twin: Two\ncodata Two = left: Co, bit: Bool\nfun c(Bool): Co\nfun t: Two\nrule out(c(true)) -> more(true, c(false))\nrule out(c(?b)) -> done when not ?b\nrule twin(c(?b)) -> t\nrule left(t) -> c(bit(t))\nrule bit(t) -> true\nprove forall x: Co. x = c(true) or out(x) != done\n",
    "use lists\nsort Pos = x: Num where x > 0\nsort Vec(?A, n: Num) = l: List(?A) where length(l) = n\nfun top(Vec(?A, 1), k: Pos): r: Num where r > k\nrule top([?x], ?k) -> ?k + 1\nverify top\ndisprove forall x: Pos. x > 1 and exists l: Vec(Bool, x). true\n",
    "use lists, functions\nrule map(?f, []) -> []\nrule map(?f, ?x :: ?r) -> ?f(?x) :: map(?f, ?r)\nrule k(?a) -> fn x y. ?a(y, x)\neval map(k, [fn x. x, rev])\neval k(fn a b. [a])(x)(2)\n",
    "use integers, functions\nfun o(Fn(?B, ?C), Fn(?A, ?B)): Fn(?A, ?C)\nrule o(?f, ?g) -> fn x. ?f(?g(x))\neval o(abs, fn n: Int. n - 1)(0)\ndisprove forall f: Fn(Int, Int). o(f, f) = f\n",
    "use bits, functions\npred p(Fn(Bits(2), Bool), Bits(2))\nclause p(?f, ?x) when ?f(?x + 1)\nrule t(?f) -> 1 when ?f(0u2) and ?f != (fn x. true)\neval t(fn x. exists y. x = y)\nprove p(fn x. x > 0, 1)\n",
    "solve x + y = 1, x - 2*y = 4\nsum 2*a = b,\n  b / 3 = c + 1\n",
  ],
  school: [
    "2x + 3(x+1)² - .5xy = (x+1)(x-1)/[2 - x⁻¹]",
    "sin²x + sin 2x cos x - log₂ 8 ≤ 2π√(x₁ + ½) < |x - |y||",
    "f(x) + g'(2) + max(1, n!) = 2^-x · 'speed' or not v_{max} ≠ 2¾θ",
  ],
  latex: [
    "-(a + 1)^-2 * 3 / sqrt(x_1') % abs(alpha) - log(x, 2)^2 * factorial(-1/2)",
    "(fn f: Fn(Num, ?A). fn x y. f(x)(?g(y, 1)))(fn alpha. -alpha^2)((h)(1)) + (fn x. x)",
    "(forall x y: List(?A), ?z. p(x, ?z) <=> not exists alpha: Bits(8). alpha = y) and exists x'. true",
    `not [?x, ...?r, 'a}b'("$\\\\%")] = c :: d ++ e or ~255u8 << 1 & сумма(?) >= 0 => p`,
  ],
  rec: [
    "REC-SPEC Two : Base\nOPNS\n f : N -> N\nVARS\n X : N\nRULES\n f(X) -> z if X <> z\nEVAL\n f(s(z))\nEND-SPEC\n",
    "REC-SPEC Add : Base\nSORTS\nCONS\nOPNS\n add : N N -> N\nVARS\n X Y : N\nRULES\n add(z, Y) -> Y # unit\n" +
      " add(s(X), Y) -> s(add(X, Y)) if X = X and-if Y = Y\nEVAL\n add(s(z), s(z))\nEND-SPEC\n",
  ],
  trs: [
    "(VAR x y)\n(RULES\n +(0, y) -> y\n +(s(x), y) -> s(+(x, y))\n)\n(COMMENT sums (of numbers))\n",
    "(CONDITIONTYPE ORIENTED)\n(VAR x y)\n(RULES\n f(x) -> y | g(x) == s(y), x == x\n g(0) -> s(0)\n)\n",
  ],
  ari: [
    "(format ETRS) ; sums\n(fun + 2 :theory AC)\n(fun |0| 0)\n(fun s 1)\n(rule (+ |0| y) y)\n(rule (+ (s x) y) (s (+ x y)))\n",
    "(format CTRS oriented)\n(fun f 1)\n(fun a 0)\n(rule (f x) y (= x (f y)))\n",
  ],
  tptp: [
    "include('unit.ax', [unit]).\ncnf(i, axiom, m(i(X), X) = e). % inverse\ncnf(g, negated_conjecture, m(e, a) != a).\n",
    "/* a */ fof(a, axiom, ! [X] : (f(f(X)) = X & g(X) = 'b c')).\nfof(g, conjecture, ? [Y] : ~ (f(Y) != a), [x]).\n",
  ],
  cnf: ["c two\np cnf 3 3\n1 -2 0\n2 3 0\n-1 0\n%\n0\n", "p cnf 2 4\n1 2 0 -1 2 0\n1 -2 0\n-1 -2 0\n"],
};

/** Tokens that the samples lack. */
export const ODD_TOKENS = [
  ..."0 -1 255 256 65536 1073741823 4294967296 1e400 1e999990 1u0 1u65536 0x 1/0 __proto__ constructor".split(" "),
  ..."bare Bool Num Int String Bits true false if forall exists fn Fn functions pred clause codata coinduction sort verify where when <=> . :- ∀ = := ^ ? ' \" \\ | − → ≤ · “ é 😀".split(
    " ",
  ),
  ...["\0", "\r", "\t", "\n", "\n ", "\u00a0", "\u200b", "\ufeff", "\ud800"],
];
