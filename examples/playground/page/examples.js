export const EXAMPLES = [
  {
    name: "A function from JavaScript",
    text: `# function clamp(x, low, high) {
#   if (x < low) return low;
#   if (x > high) return high;
#   return x;
# }
# Here it is as rules. The first that fits is used.
use arithmetic
rule below:  clamp(?x, ?low, ?high) -> ?low  when ?x < ?low
rule above:  clamp(?x, ?low, ?high) -> ?high when ?x > ?high
rule inside: clamp(?x, ?low, ?high) -> ?x

# Run it,
eval clamp(200 + 100, 0, 255)

# prove something of every input, which no test can,
prove clamp(x, 0, 255) <= 255

# and find the input that you forgot.
disprove clamp(x, low, high) <= high
`,
  },
  {
    name: "Groups",
    text: `# A group, from three laws. None of them says that
# an inverse, or the identity, works on the left too.
axiom assoc:    (?a * ?b) * ?c = ?a * (?b * ?c)
axiom identity: ?a * e = ?a
axiom inverse:  ?a * i(?a) = e

# Search finds a short chain of equations.
prove (a * b) * (i(b) * i(a)) = e by search(6)

# Completion finds proofs that need a detour.
prove i(a * b) = i(b) * i(a) by completion
prove e * a = a

# Not every group is commutative.
disprove a * b = b * a by completion
`,
  },
  {
    name: "Normalising",
    text: `# Rules rewrite a term until none applies.
# ?x matches anything.
rule square:  sq(?x) -> ?x * ?x
rule spread:  ?x * (?y + ?z) -> ?x * ?y + ?x * ?z
rule unit:    ?x * 1 -> ?x

eval sq(a) * (b + 1)

# Numbers from nothing but rules.
rule zero: plus(z, ?n) -> ?n
rule next: plus(s(?m), ?n) -> s(plus(?m, ?n))

eval plus(s(s(z)), s(z))
`,
  },
  {
    name: "Steps and strategies",
    text: `# A step fires only where a strategy puts it,
# so it can do what a rule would do for ever.
step cache: query(?q) -> cached(query(?q))

eval join(query(a), query(b)) by once(cache)
eval join(query(a), query(b)) by bottomup(try(cache))

# ... matches a run of a list's items, and ? anything.
rule block([...?a, log(?), ...?b]) -> block([...?a, ...?b])
eval block([open, log("hi"), close])
`,
  },
  {
    name: "Functions in cases",
    text: `# The first rule that fits is the one that counts.
use arithmetic
fun cap(Num): Num
rule over:  cap(?a) -> 200 when ?a >= 200
rule under: cap(?a) -> ?a

prove cap(cap(a)) = cap(a)
disprove cap(a) = a

# This never ends below zero, so a proof for all n
# says what it assumes. A call that ends needs nothing.
rule factorial(0) -> 1
rule factorial(?n) -> ?n * factorial(?n - 1)

prove n > 0 => factorial(n) = n * factorial(n - 1)
prove factorial(20) = 2432902008176640000
`,
  },
  {
    name: "Grouping and order (AC)",
    text: `# With ac, a rule matches anywhere in a sum.
use arithmetic
ac +

rule collect:    ?a * ?x + ?b * ?x -> (?a + ?b) * ?x
rule pythagoras: sin(?t)^2 + cos(?t)^2 -> 1

eval cos(w)^2 + 2 * x + sin(w)^2 + 5 * x
prove a + (b + c) = c + (b + a)
`,
  },
  {
    name: "Optimising with an e-graph",
    text: `# Rewriting a * 2 to a shift would hide that the 2 cancels.
# An e-graph keeps every form, and then picks the cheapest.
axiom swap:  ?x * ?y = ?y * ?x
rule shift:  ?x * 2 -> ?x << 1
rule cancel: (2 * ?x) / 2 -> ?x

optimize (a * 2) / 2

# Two terms are equal if they come into one class.
prove (2 * a) * b = b * (a << 1) by saturate
`,
  },
  {
    name: "Exact arithmetic",
    text: `# Numbers are exact fractions, of any size.
use arithmetic
rule factorial(?n) -> if(?n = 0, 1, ?n * factorial(?n - 1))

eval 0.1 + 0.2 - 1/3
eval factorial(30)

prove (a + b)^2 - (a - b)^2 = 4 * a * b by ring
prove x < y and y <= 3 => 2 * x < 6 by linear
`,
  },
  {
    name: "Solving equations",
    text: `# One solution,
solve x + y + z = 6, 2 * x - y = 0, y + 3 * z = 11

# many,
solve x + y + z = 1, x - y = 1/2

# and none, with the reason.
solve x + y = 1, 2 * x + 2 * y = 3

sum 3 * x + y = 7, x - y = 1
`,
  },
  {
    name: "Induction",
    text: `data Tree = leaf | node(Tree, Tree)
use arithmetic

fun mirror(Tree): Tree
rule flip_leaf: mirror(leaf) -> leaf
rule flip_node: mirror(node(?l, ?r)) -> node(mirror(?r), mirror(?l))

fun leaves(Tree): Num
rule leaves(leaf) -> 1
rule leaves(node(?l, ?r)) -> leaves(?l) + leaves(?r)

# The steps have a chain for each case.
prove mirror(mirror(t)) = t by induction(t)
prove leaves(mirror(t)) = leaves(t)
`,
  },
  {
    name: "Sorts with conditions",
    text: `use lists, integers
data Pair(?A, ?B) = pair(?A, ?B)

# A list of a known length.
sort Vec(?A, n: Natural) = l: List(?A) where length(l) = n

# No rule is needed for lists of different lengths.
fun zip(Vec(?A, ?n), Vec(?B, ?n)): Vec(Pair(?A, ?B), ?n)
rule zip([], []) -> []
rule zip(?x :: ?xs, ?y :: ?ys) -> pair(?x, ?y) :: zip(?xs, ?ys)
verify zip

# Change ?n + 1 to ?n, and see which call has no rule.
fun head(Vec(?A, ?n + 1)): ?A
rule head(?x :: ?xs) -> ?x
verify head
`,
  },
  {
    name: "Counterexamples and witnesses",
    text: `use lists

# A false claim gets values that break it.
disprove forall xs ys: List(Num).
  rev(xs ++ ys) = rev(xs) ++ rev(ys)
disprove forall x: Num. x * x >= x

# An "exists" gets values that make it true.
prove exists xs: List(Num). xs ++ [3] = [1, 2, 3]
prove exists x y: Num. x + y = 10 and x - y = 4
`,
  },
  {
    name: "Quantifiers",
    text: `fun likes(Person, Person): Bool

prove (exists star: Person. forall fan: Person. likes(fan, star))
  => forall fan: Person. exists star: Person. likes(fan, star)

# The converse fails in a small world.
disprove (forall fan: Person. exists star: Person. likes(fan, star))
  => exists star: Person. forall fan: Person. likes(fan, star)
`,
  },
  {
    name: "Infinite streams",
    text: `use arithmetic
codata Stream = first: Num, later: Stream
fun from(Num): Stream
fun zip(Stream, Stream): Stream
fun evens(Stream): Stream

# A stream is defined by what its observers give.
rule first(from(?n)) -> ?n
rule later(from(?n)) -> from(?n + 1)
rule first(zip(?s, ?t)) -> first(?s)
rule later(zip(?s, ?t)) -> zip(?t, later(?s))
rule first(evens(?s)) -> first(?s)
rule later(evens(?s)) -> evens(later(later(?s)))

eval first(later(later(evens(from(1)))))

# By coinduction.
prove forall s: Stream. zip(evens(s), evens(later(s))) = s

# The counterexample shows which observers tell the two apart.
disprove forall s: Stream. zip(s, s) = s
`,
  },
  {
    name: "Relations and derivations",
    text: `data Ex = one | pair(Ex, Ex) | first(Ex)
data Ty = number | both(Ty, Ty)

pred typed(Ex, Ty)
clause One: typed(one, number)
clause Pair: typed(pair(?a, ?b), both(?t, ?u))
  when typed(?a, ?t) and typed(?b, ?u)
clause First: typed(first(?a), ?t) when typed(?a, both(?t, ?u))

# Backtracking finds the type, and the tree that shows it.
prove exists t: Ty. typed(first(pair(one, pair(one, one))), t)
disprove exists t: Ty. typed(first(one), t)

# By induction on a derivation.
prove forall e: Ex, t u: Ty. typed(e, t) and typed(e, u) => t = u
`,
  },
  {
    name: "Functions as values",
    text: `use lists, functions

fun map(Fn(?A, ?B), List(?A)): List(?B)
rule map(?f, []) -> []
rule map(?f, ?x :: ?rest) -> ?f(?x) :: map(?f, ?rest)

eval map(fn x. x * x, [1, 2, 3])

prove forall f: Fn(?B, ?C), g: Fn(?A, ?B), xs: List(?A).
  map(f, map(g, xs)) = map(fn x. f(g(x)), xs)

# A counterexample may be made of functions.
disprove forall f g: Fn(Num, Num), xs: List(Num).
  map(f, map(g, xs)) = map(g, map(f, xs))
`,
  },
  {
    name: "Bits and logic",
    text: `# Machine words wrap around.
# A SAT solver decides claims about them.
use bits

eval (0xF0u8 | 0x0Fu8) + 2

prove forall x y: Bits(32). (x & y) + (x | y) = x + y

# A midpoint that overflows, and one that does not.
disprove forall x y: Bits(8). x <= y => x <= (x + y) >> 1
prove forall x y: Bits(8). x <= y => x <= x + ((y - x) >> 1)

prove forall p q: Bool. ((p => q) => p) => p by decide
`,
  },
  {
    name: "Race: JS against WASM",
    steps: false,
    racing: true,
    text: `# Fibonacci numbers the slow way, in unary.
# Race times any file on each backend.
rule plus(z, ?n) -> ?n
rule plus(s(?m), ?n) -> s(plus(?m, ?n))

rule fib(z) -> z
rule fib(s(z)) -> s(z)
rule fib(s(s(?n))) -> plus(fib(s(?n)), fib(?n))

rule even(z) -> true
rule even(s(z)) -> false
rule even(s(s(?n))) -> even(?n)

rule five(?n) -> s(s(s(s(s(?n)))))
eval even(fib(five(five(five(five(five(z)))))))
`,
  },
];
