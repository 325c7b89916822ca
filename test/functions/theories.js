// Theories with functions as values, each with goals that get the verdicts which they ask for.
export const THEORIES = {
  "lists and combinators": `use lists, functions
data Nat = z | s(Nat)
fun map(Fn(?A, ?B), List(?A)): List(?B)
rule map(?f, []) -> []
rule map(?f, ?x :: ?r) -> ?f(?x) :: map(?f, ?r)
fun filter(Fn(?A, Bool), List(?A)): List(?A)
rule filter(?p, []) -> []
rule filter(?p, ?x :: ?r) -> if(?p(?x), ?x :: filter(?p, ?r), filter(?p, ?r))
fun fold(Fn(?A, Fn(?B, ?B)), ?B, List(?A)): ?B
rule fold(?f, ?b, []) -> ?b
rule fold(?f, ?b, ?x :: ?r) -> ?f(?x, fold(?f, ?b, ?r))
fun compose(Fn(?B, ?C), Fn(?A, ?B)): Fn(?A, ?C)
rule compose(?f, ?g) -> fn x. ?f(?g(x))
fun id: Fn(?A, ?A)
rule id -> fn x. x
fun double(Num): Num
rule double(?x) -> 2 * ?x
fun adder(Num): Fn(Num, Num)
rule adder(?n) -> fn x. x + ?n
fun total(List(Num)): Num
rule total([]) -> 0
rule total(?x :: ?r) -> ?x + total(?r)
prove map(double, [1, 2]) = [2, 4]
prove fold(fn x acc. x + acc, 0, [1, 2, 3]) = 6
prove compose(adder(1), adder(2))(3) = 6
prove map_app: forall f: Fn(?A, ?B), a b: List(?A). map(f, a ++ b) = map(f, a) ++ map(f, b)
prove map_len: forall f: Fn(?A, ?B), l: List(?A). length(map(f, l)) = length(l)
prove forall l: List(Num). length(map(fn x. x + 1, l)) = length(l)
prove forall f: Fn(?B, ?C), g: Fn(?A, ?B), l: List(?A). map(f, map(g, l)) = map(compose(f, g), l)
prove forall f g: Fn(Num, Num), l: List(Num). map(f, map(g, l)) = map(compose(f, g), l)
prove map(f, map(g, l)) = map(fn x. f(g(x)), l)
prove forall l: List(?A). map(id, l) = l
prove forall l: List(?A). map(fn x. x, l) = l
prove forall f: Fn(?A, ?B), l: List(?A). rev(map(f, l)) = map(f, rev(l))
prove forall f: Fn(?C, ?D), g: Fn(?B, ?C), h: Fn(?A, ?B). compose(compose(f, g), h) = compose(f, compose(g, h))
prove forall f: Fn(?A, ?B). compose(id, f) = f
prove forall f: Fn(Num, Num). compose(id, f) = f
prove forall f: Fn(Num, Num). (fn x. f(x)) = f
prove (fn x: Num. x + x) = (fn y. 2 * y)
prove (fn x. x + x) = double
prove forall m n: Num. compose(adder(m), adder(n)) = adder(m + n)
prove forall f g: Fn(Nat, Nat). (forall n: Nat. f(n) = g(n)) => f = g
prove forall p: Fn(?A, Bool), l: List(?A). length(filter(p, l)) <= length(l)
prove forall p q: Fn(?A, Bool), l: List(?A). filter(p, filter(q, l)) = filter(fn x. q(x) and p(x), l)
prove forall l: List(?A). fold(fn x r. x :: r, [], l) = l
prove forall l: List(Num). fold(fn x a. x + a, 0, l) = total(l)
prove forall l: List(Num). total(map(double, l)) = 2 * total(l)
prove forall l: List(Num). map(fn x. x + x, l) = map(double, l)
prove exists f: Fn(Num, Num). f(1) = 2
prove (fn x: Num. x) != (fn x: Num. x + 1)
disprove (fn x: Num. x) = (fn x: Num. x + 1)
disprove forall f g: Fn(Num, Num). compose(f, g) = compose(g, f)
disprove forall f g: Fn(Nat, Nat). f = g
disprove forall f: Fn(?A, ?A), l: List(?A). map(f, l) = l
disprove forall p: Fn(Num, Bool), l: List(Num). filter(p, l) = l
disprove forall f: Fn(Num, Num). f(1) + f(2) = f(3)
disprove (fn x: Num. x + x) != (fn y: Num. 2 * y)
data Tree = tip(Num) | fan(Fn(Nat, Fn(Bool, Tree)))
fun swap(Tree): Tree
rule swap(tip(?n)) -> tip(-?n)
rule swap(fan(?kids)) -> fan(fn i b. swap(?kids(i, not b)))
prove forall t: Tree. swap(swap(t)) = t
disprove forall t: Tree. swap(t) = t`,
  "functions for any sort, in the places of one sort": `use lists, functions
data Ex = lit(Num) | name(Bool) | add(Ex, Ex) | let(Bool, Ex, Ex)
fun compose(Fn(?B, ?C), Fn(?A, ?B)): Fn(?A, ?C)
rule compose(?f, ?g) -> fn x. ?f(?g(x))
fun id: Fn(?A, ?A)
rule id -> fn x. x
fun twice(Fn(?A, ?A)): Fn(?A, ?A)
rule twice(?f) -> compose(?f, ?f)
fun fold(Fn(?A, Fn(?B, ?B)), ?B, List(?A)): ?B
rule fold(?f, ?b, []) -> ?b
rule fold(?f, ?b, ?x :: ?r) -> ?f(?x, fold(?f, ?b, ?r))
fun update(Fn(?A, ?B), ?A, ?B): Fn(?A, ?B)
rule update(?m, ?k, ?v) -> fn x. if(x = ?k, ?v, ?m(x))
fun adder(Num): Fn(Num, Num)
rule adder(?n) -> fn x. x + ?n
fun value(Ex, Fn(Bool, Num)): Num
rule value(lit(?n), ?g) -> ?n
rule value(name(?x), ?g) -> ?g(?x)
rule value(add(?a, ?b), ?g) -> value(?a, ?g) + value(?b, ?g)
rule value(let(?x, ?a, ?b), ?g) -> value(?b, update(?g, ?x, value(?a, ?g)))
prove twice(twice)(adder(1))(0) = 4
prove fold(compose, id, [adder(1), adder(3)])(3) = 7
prove forall e: Ex, x: Bool, g: Fn(Bool, Num). value(let(x, e, name(x)), g) = value(e, g)
disprove forall e: Ex, x: Bool, g: Fn(Bool, Num). value(let(x, lit(0), e), g) = value(e, g)`,
  "properties of functions": `use lists, functions
data Maybe(?A) = none | some(?A)
fun map(Fn(?A, ?B), List(?A)): List(?B)
rule map(?f, []) -> []
rule map(?f, ?x :: ?r) -> ?f(?x) :: map(?f, ?r)
fun fold(Fn(?A, Fn(?B, ?B)), ?B, List(?A)): ?B
rule fold(?f, ?b, []) -> ?b
rule fold(?f, ?b, ?x :: ?r) -> ?f(?x, fold(?f, ?b, ?r))
fun add(Num, Num): Num
rule add(?a, ?b) -> ?a + ?b
fun prefix(List(?A)): Fn(List(?A), List(?A))
rule prefix([]) -> fn l. l
rule prefix(?x :: ?r) -> fn l. prefix(?r)(?x :: l)
fun bind(Maybe(?A), Fn(?A, Maybe(?B))): Maybe(?B)
rule bind(none, ?k) -> none
rule bind(some(?a), ?k) -> ?k(?a)
fun each(Fn(?A, Maybe(?B)), List(?A)): Maybe(List(?B))
rule each(?f, []) -> some([])
rule each(?f, ?x :: ?r) -> bind(?f(?x), fn y. bind(each(?f, ?r), fn t. some(y :: t)))
prove forall l: List(Num). map(add(0), l) = l
prove forall a b: List(Num). length(prefix(a)(b)) = length(a) + length(b)
prove forall h: Fn(?B, ?C), f: Fn(?A, Fn(?B, ?B)), g: Fn(?A, Fn(?C, ?C)), e: ?B, l: List(?A). (forall x: ?A, y: ?B. h(f(x, y)) = g(x, h(y))) => h(fold(f, e, l)) = fold(g, h(e), l)
prove forall f: Fn(Num, Num), a b: List(Num). (forall x y: Num. f(x) = f(y) => x = y) and map(f, a) = map(f, b) => a = b
prove forall f: Fn(Num, Maybe(Num)), l r: List(Num). each(f, l) = some(r) => length(r) = length(l)
disprove forall f: Fn(Num, Num). (forall x: Num. f(f(x)) = x) => f(1) = 1
disprove forall f: Fn(Num, Num). exists x: Num. f(x) = x`,
  "state and continuations over whole numbers": `use integers, functions
data Pair(?A, ?B) = pair(?A, ?B)
data Ex = lit(Int) | name(String) | add(Ex, Ex)
sort State = Fn(String, Int)
fun value(Ex, State): Int
rule value(lit(?n), ?s) -> ?n
rule value(name(?x), ?s) -> ?s(?x)
rule value(add(?a, ?b), ?s) -> value(?a, ?s) + value(?b, ?s)
fun pass(Ex, State, Fn(Int, ?R)): ?R
rule pass(add(?a, ?b), ?s, ?k) -> pass(?a, ?s, fn x. pass(?b, ?s, fn y. ?k(x + y)))
rule pass(?e, ?s, ?k) -> ?k(value(?e, ?s))
fun staged(Ex): Fn(State, Int)
rule staged(add(?a, ?b)) -> fn s. staged(?a)(s) + staged(?b)(s)
rule staged(?e) -> fn s. value(?e, s)
data Io(?A) = done(?A) | read(Fn(Int, Io(?A)))
fun then(Io(?A), Fn(?A, Io(?B))): Io(?B)
rule then(done(?a), ?k) -> ?k(?a)
rule then(read(?f), ?k) -> read(fn i. then(?f(i), ?k))
fun unit(?A): Fn(?S, Pair(?A, ?S))
rule unit(?a) -> fn s. pair(?a, s)
fun run(Fn(?A, Fn(?S, Pair(?B, ?S))), Pair(?A, ?S)): Pair(?B, ?S)
rule run(?k, pair(?a, ?s)) -> ?k(?a)(?s)
prove forall e: Ex, s: State, k: Fn(Int, ?R). pass(e, s, k) = k(value(e, s))
prove forall e: Ex. staged(e) = fn s. value(e, s)
prove forall m: Io(?A), f: Fn(?A, Io(?B)), g: Fn(?B, Io(?C)). then(then(m, f), g) = then(m, fn a. then(f(a), g))
prove forall p: Pair(Bool, Bool). run(unit, p) = p
prove forall n: Natural. n > 0 => (fn k: Natural. k + 1)(n - 1) = n`,
  "whole numbers": `use integers, functions
fun sumTo(Fn(Natural, Int), Natural): Int
rule sumTo(?f, 0) -> 0
rule sumTo(?f, ?n) -> ?f(?n) + sumTo(?f, ?n - 1)
fun fact: Fn(Num, Num)
rule fact -> fn n. if(n <= 0, 1, n * fact(n - 1))
prove sumTo(fn i. i, 4) = 10
prove forall n: Natural. 2 * sumTo(fn i. i, n) = n * (n + 1)`,
};
