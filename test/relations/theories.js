// Theories with relations, each with goals that get the verdicts which they ask for.
export const THEORIES = {
  "a graph with a circle": `data Node = a | b | c | d | e
pred edge(Node, Node)
clause edge(a, b)
clause edge(b, c)
clause edge(c, a)
clause edge(d, e)
pred path(Node, Node)
clause path(?x, ?y) when edge(?x, ?y)
clause path(?x, ?z) when edge(?x, ?y) and path(?y, ?z)
pred lpath(Node, Node)
clause lpath(?x, ?z) when lpath(?x, ?y) and edge(?y, ?z)
clause lpath(?x, ?y) when edge(?x, ?y)
pred lonely(Node)
clause lonely(?x) when not exists y: Node. edge(?x, y)
prove path(a, a)
prove not path(a, d)
prove not lpath(a, d)
disprove path(a, d)
prove lonely(e)
prove not lonely(a)
prove exists x: Node. lonely(x)
prove tr: forall x y w: Node. path(x, y) and path(y, w) => path(x, w)
prove forall x y: Node. lpath(x, y) => path(x, y)
disprove forall x y: Node. path(x, y) => path(y, x)
prove forall x: Node. not path(e, x)
prove forall x: Node. path(a, x) => x = a or x = b or x = c`,
  "names that only clauses mention": `pred parent(Person, Person)
clause parent(tom, bob)
clause parent(bob, ann)
pred anc(Person, Person)
clause anc(?x, ?y) when parent(?x, ?y)
clause anc(?x, ?z) when parent(?x, ?y) and anc(?y, ?z)
prove anc(tom, ann)
prove exists x: Person. anc(x, ann) and x = tom
prove forall x y w: Person. anc(x, y) and anc(y, w) => anc(x, w)`,
  "mutual relations, and orders": `data Nat = z | s(Nat)
fun add(Nat, Nat): Nat
rule add(z, ?n) -> ?n
rule add(s(?m), ?n) -> s(add(?m, ?n))
pred even(Nat)
pred odd(Nat)
clause even(z)
clause even(s(?n)) when odd(?n)
clause odd(s(?n)) when even(?n)
pred le(Nat, Nat)
clause le(z, ?n)
clause le(s(?m), s(?n)) when le(?m, ?n)
pred le2(Nat, Nat)
clause le2(?n, ?n)
clause le2(?m, s(?n)) when le2(?m, ?n)
prove forall n: Nat. even(n) or odd(n)
prove forall n: Nat. not (even(n) and odd(n))
prove forall m n: Nat. even(m) and even(n) => even(add(m, n))
prove forall m n: Nat. (even(m) => even(n) => even(add(m, n))) and (odd(m) => even(n) => odd(add(m, n)))
prove refl: forall n: Nat. le(n, n)
prove forall a b c: Nat. le(a, b) and le(b, c) => le(a, c)
prove forall a b: Nat. le(a, b) and le(b, a) => a = b
prove forall a b: Nat. le(a, b) or le(b, a)
prove forall a b: Nat. le(a, b) <=> exists k: Nat. add(a, k) = b
prove forall a b: Nat. le2(a, b) => le(a, b)
prove forall a b: Nat. le(a, b) => le2(a, b)
prove forall n: Nat. n != z => exists m: Nat. n = s(m)
prove forall n: Nat. exists m: Nat. le(s(n), m)
disprove forall n: Nat. even(n) => even(s(n))
disprove exists n: Nat. le(s(n), z)
prove forall n: Nat. not le(s(n), n)`,
  "numbers and lists": `use integers, lists
pred fact(Natural, Natural)
clause fact(0, 1)
clause fact(?n, ?n * ?m) when ?n > 0 and fact(?n - 1, ?m)
pred ev(Int)
clause ev(0)
clause ev(?n + 2) when ev(?n)
pred mem(?A, List(?A))
clause mem(?x, ?x :: ?r)
clause mem(?x, ?y :: ?r) when mem(?x, ?r)
pred sorted(List(Num))
clause sorted([])
clause sorted([?x])
clause sorted(?x :: ?y :: ?r) when ?x <= ?y and sorted(?y :: ?r)
fun ins(Num, List(Num)): List(Num)
rule ins(?x, []) -> [?x]
rule ins(?x, ?y :: ?r) -> if(?x <= ?y, ?x :: ?y :: ?r, ?y :: ins(?x, ?r))
prove exists m: Natural. fact(5, m)
prove fact(4, 24)
prove not fact(3, 5)
prove forall n m: Natural. fact(n, m) => m > 0
prove forall n a b: Natural. fact(n, a) and fact(n, b) => a = b
prove forall n: Natural. exists m: Natural. fact(n, m)
prove ev(10)
prove forall n: Int. ev(n) => n % 2 = 0 and n >= 0
disprove forall n: Int. ev(n) => n < 9
prove forall x: Int. exists y: Int. y > x
prove forall x: Int. exists y: Int. x = 2 * y or x = 2 * y + 1
disprove forall x: Int. exists y: Int. x = 2 * y
prove not exists x: Int. forall y: Int. y <= x
disprove exists x: Int. forall y: Int. y <= x
prove exists x: Natural. forall y: Natural. x <= y
prove forall x: ?A, a b: List(?A). mem(x, a ++ b) <=> mem(x, a) or mem(x, b)
prove forall x: Num, l: List(Num). sorted(l) => sorted(ins(x, l))
prove forall x y: Num, l: List(Num). mem(y, ins(x, l)) <=> y = x or mem(y, l)
prove forall l: List(Num). (forall x: Num. not mem(x, l)) => l = []
disprove forall l: List(Num). sorted(l)`,
  "small steps and types": `data Tm = tt | ff | zero | succ(Tm) | iszero(Tm) | ite(Tm, Tm, Tm)
data Ty = bool | nat
pred nv(Tm)
clause nv(zero)
clause nv(succ(?t)) when nv(?t)
pred val(Tm)
clause val(tt)
clause val(ff)
clause val(?t) when nv(?t)
pred to(Tm, Tm)
clause to(ite(tt, ?a, ?b), ?a)
clause to(ite(ff, ?a, ?b), ?b)
clause to(ite(?c, ?a, ?b), ite(?d, ?a, ?b)) when to(?c, ?d)
clause to(succ(?a), succ(?b)) when to(?a, ?b)
clause to(iszero(zero), tt)
clause to(iszero(succ(?v)), ff) when nv(?v)
clause to(iszero(?a), iszero(?b)) when to(?a, ?b)
pred has(Tm, Ty)
clause has(tt, bool)
clause has(ff, bool)
clause has(zero, nat)
clause has(succ(?t), nat) when has(?t, nat)
clause has(iszero(?t), bool) when has(?t, nat)
clause has(ite(?c, ?a, ?b), ?y) when has(?c, bool) and has(?a, ?y) and has(?b, ?y)
pred star(Tm, Tm)
clause star(?t, ?t)
clause star(?a, ?c) when to(?a, ?b) and star(?b, ?c)
prove pres: forall a b: Tm, y: Ty. has(a, y) and to(a, b) => has(b, y)
prove prog: forall a: Tm, y: Ty. has(a, y) => val(a) or exists b: Tm. to(a, b)
prove forall a b: Tm, y: Ty. has(a, y) and star(a, b) => val(b) or exists c: Tm. to(b, c)
prove uniq: forall a: Tm, x y: Ty. has(a, x) and has(a, y) => x = y
prove nvs: forall a b: Tm. nv(a) => not to(a, b)
prove det: forall a b c: Tm. to(a, b) and to(a, c) => b = c
disprove forall a b: Tm, y: Ty. has(b, y) and to(a, b) => has(a, y)
disprove forall a: Tm. val(a) or exists b: Tm. to(a, b)`,
  "quantifiers in a clause": `fun r(T, T): Bool
pred acc(T)
clause acc(?x) when forall y: T. r(y, ?x) => acc(y)
prove forall x: T. acc(x) => not r(x, x)
pred loop
clause loop when loop
prove not loop`,
};
