#include <stddef.h>
#include <stdint.h>

int counter;
static uint8_t squares[] = {0, 1, 4, 9, 16};
static int mutable_table[2] = {1, 2};

/*@ requires \valid(p) && \valid(q);
    assigns *p, *q;
    ensures *p == \old(*q) && *q == \old(*p); */
void swap(int *p, int *q);

void swap(int *a, int *b) { // => proved
  int held = *a;
  *a = *b;
  *b = held;
}

/*@ assigns \nothing;
    ensures \result == \min(a, b); */
int lesser(int a, int b) { // => proved
  if (a > b) swap(&a, &b);
  return a;
}

/*@ requires \valid(p) && \valid(q);
    assigns *p; */
void lends_too_much(int *p, int *q) { swap(p, q); } // => refuted: may write outside assigns

/*@ requires \valid(p); */
void passes_null(int *p) { swap(p, NULL); } // => refuted: swap requires

/*@ requires \valid(a + (0 .. 1));
    assigns a[0]; */
void writes_too_much(int *a) { a[0] = a[1]++; } // => unknown: unsequenced

/*@ requires \valid(a + (0 .. 1));
    assigns a[0]; */
void writes_a_neighbour(int *a) { a[1] = 0; } // => refuted: outside assigns

/*@ requires \valid_read(p); */
void writes_read_only(int *p) { *p = 0; } // => refuted: not \\valid

/*@ requires p == \null || \valid(p);
    assigns *p;
    ensures p != \null ==> *p == 1; */
void optional(int *p) { if (p) *p = 1; } // => proved

/*@ requires counter < 100;
    assigns counter;
    ensures counter == \old(counter) + 1; */
void tick(void) { counter++; } // => proved

/*@ requires counter == 0 && \valid(p);
    ensures *p == \old(*p); */
void may_be_the_counter(int *p) { tick(); } // => refuted: &counter = p

/*@ requires i < 5;
    ensures \result == i * i; */
int square(unsigned i) { return squares[i]; } // => proved

/*@ ensures \result == 1; */
int reads_mutable(void) { return mutable_table[0]; } // => refuted: ensures

void mutates(void) { mutable_table[0] = 5; }

/*@ requires 0 <= k < 4;
    ensures \result == (k == 0 ? x : k == 1 ? 7 : 0); */
int local_array(int x, int k) { // => proved
  int t[4] = {x, 7};
  const int *p = t;
  return p[k];
}

/*@ requires 0 <= k < 4; */
int half_filled(int k) { // => refuted: t\[k\] is read uninitialised, given k = 3
  int t[4];
  for (int i = 0; i < 3; i++) t[i] = i;
  return t[k];
}

/*@ requires 0 <= k < 4;
    ensures \result == k; */
int filled(int k) { // => proved
  int t[4];
  /*@ loop invariant 0 <= i <= 4 && \forall integer j; 0 <= j < i ==> t[j] == j;
      loop assigns i, t[0 .. 3];
      loop variant 4 - i; */
  for (int i = 0; i < sizeof t / sizeof t[0]; i++) t[i] = i;
  return t[k];
}

/*@ requires \valid(out);
    assigns *out;
    ensures *out == 3; */
void three(int *out) { *out = 3; } // => proved

/*@ ensures \result == 3; */
int through_out_parameter(void) { // => proved
  int x;
  three(&x);
  return x;
}

/*@ requires \valid(out);
    assigns *out; */
void sometimes(int *out, int c) { if (c) *out = 3; } // => proved

/*@ ensures \true; */
int trusts_out_parameter(void) { // => unknown: x is read uninitialised
  int x;
  sometimes(&x, 0);
  return x;
}

/*@ ensures \true; */
void lends_unset(void) { // => unknown: cells with no value yet
  int x, y = 1;
  swap(&x, &y);
}

/*@ requires \valid(p) && \valid(q);
    ensures *p == 1; */
void mixed_types(int *p, char *q) { *p = 1; *q = 2; } // => unknown: aliasing between pointers of different types \(p, q\)

/*@ requires \valid(p) && \valid(q) && \separated(p, q);
    ensures *p == 1; */
void mixed_but_separated(int *p, char *q) { *p = 1; *q = 2; } // => proved

/*@ requires n >= 0; decreases n; ensures \result == n % 2; */
int is_odd(int n);

/*@ requires n >= 0; decreases n; ensures \result == 1 - n % 2; */
int is_even(int n) { return n == 0 ? 1 : is_odd(n - 1); } // => proved

int is_odd(int n) { return n == 0 ? 0 : is_even(n - 1); } // => proved

/*@ decreases n; ensures \false; */
int circular(int n) { return circular(n); } // => refuted: decreases n fails

/*@ ensures \false; */
int unmeasured(int n) { return unmeasured(n); } // => unknown: needs a decreases clause

/*@ ensures \result == 1; */
int liar(void) { return 0; } // => refuted: ensures

/*@ ensures \result == 1; */
int believer(void) { return liar(); } // => unknown: rests on liar

/*@ requires \valid(p) && \valid(q);
    ensures \result == p || \result == q;
    ensures *\result >= *p && *\result >= *q; */
int *greater(int *p, int *q) { return *p > *q ? p : q; } // => proved

/*@ ensures \result >= a; */
int through_result(int a, int b) { return *greater(&a, &b); } // => proved

/*@ requires \valid(a + (0 .. 3)); */
int *past_the_end(int *a) { return a + 5; } // => refuted: the pointer a \+ 5 is out of bounds

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == k; */
void count_up(int *a, int n) { // => proved
  /*@ loop invariant 0 <= i <= n && \forall integer k; 0 <= k < i ==> a[k] == k;
      loop assigns i, a[0 .. n - 1]; */
  for (int i = 0; i < n; i++) a[i] = i;
}

/*@ ensures \result == 2; */
int filled_by_a_call(void) { // => proved
  int t[4];
  count_up(t, 3);
  return t[2];
}

/*@ ensures \true; */
int left_out_by_a_call(void) { // => refuted: t\[3\] is read uninitialised
  int t[4];
  count_up(t, 3);
  return t[3];
}

/*@ requires \valid(out);
    assigns *out;
    ensures c ==> *out == 3;
    ensures !c ==> *out == \old(*out); */
void keeps_or_sets(int *out, int c) { if (c) *out = 3; } // => proved

/*@ ensures \true; */
int kept_without_a_value(void) { // => unknown: x is read uninitialised
  int x;
  keeps_or_sets(&x, 0);
  return x;
}

static const int steady[2] = {1, 2};
int unsteady[2];

//@ ensures \true;
void writes_anything(void) { // => proved
  unsteady[0] = 1;
}

//@ requires \valid_read(p); assigns \nothing; ensures \result == *p;
int first_of(const int *p) { // => proved
  return *p;
}

//@ ensures \result == 1;
int const_outlasts_a_call(void) { // => proved
  writes_anything();
  return first_of(steady);
}

//@ requires unsteady[0] == 0; ensures \result == 0;
int global_does_not(void) { // => refuted
  writes_anything();
  return first_of(unsteady);
}
