// Each goal is [name, theorem, the same made slightly false]. A theorem is a lemma for those after it.
const NAT = `data Nat = z | s(Nat)
fun add(Nat, Nat): Nat
fun mul(Nat, Nat): Nat
fun le(Nat, Nat): Bool
fun max(Nat, Nat): Nat
rule add(z, ?n) -> ?n
rule add(s(?m), ?n) -> s(add(?m, ?n))
rule mul(z, ?n) -> z
rule mul(s(?m), ?n) -> add(?n, mul(?m, ?n))
rule le(z, ?n) -> true
rule le(s(?m), z) -> false
rule le(s(?m), s(?n)) -> le(?m, ?n)
rule max(z, ?n) -> ?n
rule max(s(?m), z) -> s(?m)
rule max(s(?m), s(?n)) -> s(max(?m, ?n))
`;

export const THEORIES = {
  peano: {
    source: NAT,
    goals: [
      ["apart", "add(a, s(a)) = s(add(a, a))", "add(a, s(a)) = s(a)"],
      ["add_comm", "add(a, b) = add(b, a)", "add(a, b) = add(b, b)"],
      ["add_assoc", "add(add(a, b), c) = add(a, add(b, c))", "add(add(a, b), c) = add(a, add(c, c))"],
      ["mul_zero", "mul(a, z) = z", "mul(a, z) = a"],
      ["mul_succ", "mul(a, s(b)) = add(a, mul(a, b))", "mul(a, s(b)) = add(b, mul(a, b))"],
      ["mul_comm", "mul(a, b) = mul(b, a)", "mul(a, b) = mul(b, s(a))"],
      ["mul_add", "mul(add(a, b), c) = add(mul(a, c), mul(b, c))", "mul(add(a, b), c) = add(mul(a, c), b)"],
      ["mul_assoc", "mul(mul(a, b), c) = mul(a, mul(b, c))", "mul(mul(a, b), c) = mul(a, add(b, c))"],
      ["cancel", "add(a, b) = add(a, c) => b = c", "mul(a, b) = mul(a, c) => b = c"],
      ["le_add", "le(a, add(a, b))", "le(s(a), add(a, b))"],
      ["le_trans", "le(a, b) and le(b, c) => le(a, c)", "le(a, b) and le(c, b) => le(a, c)"],
      ["le_total", "le(a, b) or le(b, a)", "le(s(a), b) or le(s(b), a)"],
      ["max_comm", "max(a, b) = max(b, a)", "max(a, b) = max(b, b)"],
      ["max_assoc", "max(max(a, b), c) = max(a, max(b, c))", "max(max(a, b), c) = max(a, c)"],
    ],
  },
  lists: {
    source: `use lists
${NAT}fun map(List(Num)): List(Num)
fun f(Num): Num
fun onto(List(?A), List(?A)): List(?A)
fun sum(List(Num)): Num
fun total(List(Num), Num): Num
fun insert(Num, List(Num)): List(Num)
fun sort(List(Num)): List(Num)
fun sorted(List(Num)): Bool
fun take(Nat, List(?A)): List(?A)
fun drop(Nat, List(?A)): List(?A)
fun num(Nat): Num
fun upto(Nat): Num
rule map([]) -> []
rule map(?x :: ?xs) -> f(?x) :: map(?xs)
rule onto([], ?a) -> ?a
rule onto(?x :: ?xs, ?a) -> onto(?xs, ?x :: ?a)
rule sum([]) -> 0
rule sum(?x :: ?xs) -> ?x + sum(?xs)
rule total([], ?a) -> ?a
rule total(?x :: ?xs, ?a) -> total(?xs, ?a + ?x)
rule insert(?x, []) -> [?x]
rule insert(?x, ?y :: ?ys) -> ?x :: ?y :: ?ys when ?x <= ?y
rule insert(?x, ?y :: ?ys) -> ?y :: insert(?x, ?ys) when ?x > ?y
rule sort([]) -> []
rule sort(?x :: ?xs) -> insert(?x, sort(?xs))
rule sorted([]) -> true
rule sorted([?x]) -> true
rule sorted(?x :: ?y :: ?ys) -> ?x <= ?y and sorted(?y :: ?ys)
rule take(z, ?xs) -> []
rule take(s(?n), []) -> []
rule take(s(?n), ?x :: ?xs) -> ?x :: take(?n, ?xs)
rule drop(z, ?xs) -> ?xs
rule drop(s(?n), []) -> []
rule drop(s(?n), ?x :: ?xs) -> drop(?n, ?xs)
rule num(z) -> 0
rule num(s(?n)) -> num(?n) + 1
rule upto(z) -> 0
rule upto(s(?n)) -> num(s(?n)) + upto(?n)
`,
    goals: [
      ["length_rev", "length(rev(xs)) = length(xs)", "length(rev(xs)) = length(xs) + 1"],
      ["empty", "length(xs) = 0 => xs = []", "sum(xs) = 0 => xs = []"],
      ["positive", "length(xs) >= 0", "length(xs) > 0"],
      ["append_nil", "xs ++ [] = xs", "xs ++ xs = xs"],
      ["assoc", "(xs ++ ys) ++ zs = xs ++ (ys ++ zs)", "(xs ++ ys) ++ zs = xs ++ (zs ++ ys)"],
      ["map_append", "map(xs ++ ys) = map(xs) ++ map(ys)", "map(xs ++ ys) = map(xs) ++ ys"],
      ["length_map", "length(map(xs)) = length(xs)", "length(map(xs)) = sum(xs)"],
      ["onto_rev", "onto(xs, a) = rev(xs) ++ a", "onto(xs, a) = xs ++ a"],
      ["fast_rev", "onto(xs, []) = rev(xs)", "onto([], xs) = rev(xs)"],
      ["total_sum", "total(xs, a) = a + sum(xs)", "total(xs, a) = sum(xs)"],
      ["length_insert", "length(insert(x, xs)) = 1 + length(xs)", "length(insert(x, xs)) = length(xs)"],
      ["length_sort", "length(sort(xs)) = length(xs)", "sort(xs) = xs"],
      ["sorted_insert", "sorted(xs) => sorted(insert(x, xs))", "sorted(insert(x, xs))"],
      ["sorted_sort", "sorted(sort(xs))", "sorted(rev(sort(xs)))"],
      ["take_drop", "take(n, xs) ++ drop(n, xs) = xs", "drop(n, xs) ++ take(n, xs) = xs"],
      ["gauss", "2 * upto(n) = num(n) * (num(n) + 1)", "2 * upto(n) = num(n) * num(n)"],
    ],
  },
  trees: {
    source: `use lists
data Tree = leaf | node(Tree, Num, Tree)
data Rose = rose(Num, List(Rose))
fun count(Rose): Num
fun counts(List(Rose)): Num
fun bump(Rose): Rose
fun bumps(List(Rose)): List(Rose)
fun height(Tree): Num
rule mirror(leaf) -> leaf
rule mirror(node(?l, ?x, ?r)) -> node(mirror(?r), ?x, mirror(?l))
rule height(leaf) -> 0
rule height(node(?l, ?x, ?r)) -> 1 + if(height(?l) < height(?r), height(?r), height(?l))
rule count(rose(?n, ?ts)) -> 1 + counts(?ts)
rule counts([]) -> 0
rule counts(?t :: ?ts) -> count(?t) + counts(?ts)
rule bump(rose(?n, ?ts)) -> rose(?n + 1, bumps(?ts))
rule bumps([]) -> []
rule bumps(?t :: ?ts) -> bump(?t) :: bumps(?ts)
`,
    goals: [
      ["twice", "forall t: Tree. mirror(mirror(t)) = t", "forall t: Tree. mirror(t) = t"],
      ["high", "height(t) >= 0", "height(t) <= 9"],
      ["count_bump", "count(bump(t)) = count(t)", "bump(t) = t"],
      ["some", "count(t) >= 1", "count(t) = 1"],
    ],
  },
  compiler: {
    source: `use lists
data Exp = lit(Num) | plus(Exp, Exp) | minus(Exp, Exp)
data Op = push(Num) | add | sub
fun value(Exp): Num
fun code(Exp): List(Op)
fun run(List(Op), List(Num)): List(Num)
rule value(lit(?n)) -> ?n
rule value(plus(?a, ?b)) -> value(?a) + value(?b)
rule value(minus(?a, ?b)) -> value(?a) - value(?b)
rule code(lit(?n)) -> [push(?n)]
rule code(plus(?a, ?b)) -> code(?a) ++ code(?b) ++ [add]
rule code(minus(?a, ?b)) -> code(?a) ++ code(?b) ++ [sub]
rule run([], ?s) -> ?s
rule run(push(?n) :: ?p, ?s) -> run(?p, ?n :: ?s)
rule run(add :: ?p, ?y :: ?x :: ?s) -> run(?p, ?y + ?x :: ?s)
rule run(sub :: ?p, ?y :: ?x :: ?s) -> run(?p, ?x - ?y :: ?s)
`,
    goals: [
      ["assoc", "(xs ++ ys) ++ zs = xs ++ (ys ++ zs)", "xs ++ ys = ys ++ xs"],
      ["append_nil", "xs ++ [] = xs", "xs ++ [] = []"],
      ["correct", "run(code(e) ++ p, s) = run(p, value(e) :: s)", "run(code(e) ++ p, s) = run(p, 0 :: s)"],
    ],
  },
};
