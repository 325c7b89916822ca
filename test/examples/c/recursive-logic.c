#include <limits.h>

/*@ logic integer total(int *a, integer n) = n <= 0 ? 0 : total(a, n - 1) + a[n - 1];
    logic integer between(int *a, integer i, integer j) = i >= j ? 0 : a[i] + between(a, i + 1, j);
    logic integer factorial(integer n) = n <= 0 ? 1 : n * factorial(n - 1);
    logic integer ones(integer x) = x <= 0 ? 0 : x % 2 + ones(x / 2);
    logic integer divisor(integer a, integer b) = b <= 0 ? a : divisor(b, a % b);
    predicate blank(int *a, integer n) = n <= 0 || (*a == 0 && blank(a + 1, n - 1)); */

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    requires \forall integer k; 0 <= k <= n ==> INT_MIN <= total(a, k) <= INT_MAX;
    ensures \result == total(a, n); */
int add_up(const int *a, int n) { // => proved
  int s = 0;
  //@ loop invariant 0 <= i <= n && s == total(a, i);
  for (int i = 0; i < n; i++) s += a[i];
  return s;
}

/*@ requires 0 <= n <= 3 && \valid_read(a + (0 .. n - 1));
    ensures \result == between(a, 0, n); */
long skips_the_first(const int *a, int n) { // => refuted: ensures .* a\[0\] = -?[1-9]
  long s = 0;
  for (int i = 1; i < n; i++) s += a[i];
  return s;
}

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    ensures total(a, n) == \old(total(a, n)); */
void changes_the_total(int *a, int n) { // => refuted
  a[0] = 0;
}

// True, but only by induction. A model that the unfoldings allow is no counterexample.
/*@ requires n >= 0;
    ensures between(a, 0, n) == total(a, n); */
void needs_induction(int *a, int n) { // => unknown
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    decreases n;
    assigns \nothing;
    ensures \result <==> blank(a, n); */
int is_blank(int *a, int n) { // => proved
  return n == 0 || (*a == 0 && is_blank(a + 1, n - 1));
}

/*@ requires n <= 20; decreases n; ensures \result == factorial(n); */
unsigned long product(unsigned n) { // => proved
  return n < 2 ? 1 : n * product(n - 1);
}

/*@ requires 0 <= n <= 13; decreases n; ensures \result == factorial(n); */
int narrow_product(int n) { // => refuted: signed overflow .* = 479001600, given n = 13
  return n == 0 ? 1 : n * narrow_product(n - 1);
}

/*@ ensures \result == ones(x); */
int ones_in_a_byte(unsigned char x) { // => proved
  x -= (x >> 1) & 0x55;
  x = (x & 0x33) + ((x >> 2) & 0x33);
  return (x + (x >> 4)) & 15;
}

/*@ ensures \result == divisor(a, b); */
unsigned euclid(unsigned a, unsigned b) { // => proved
  //@ loop invariant divisor(a, b) == \at(divisor(a, b), Pre);
  while (b != 0) {
    unsigned rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/*@ ensures \result == divisor(a, b); */
unsigned euclid_out_of_order(unsigned a, unsigned b) { // => refuted: the loop invariant
  //@ loop invariant divisor(a, b) == \at(divisor(a, b), Pre);
  while (b != 0) {
    a = b;
    b = a % b;
  }
  return a;
}
