#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/*@ predicate sorted(int *a, integer n) = \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j]; */

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    assigns \nothing;
    ensures -1 <= \result < n;
    ensures \result >= 0 ==> a[\result] == key;
    ensures \result < 0 ==> \forall integer k; 0 <= k < n ==> a[k] != key; */
int find(const int *a, int n, int key) { // => proved
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] != key;
      loop assigns i;
      loop variant n - i; */
  for (int i = 0; i < n; i++)
    if (a[i] == key) return i;
  return -1;
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    ensures \result < 0 ==> \forall integer k; 0 <= k < n ==> a[k] != key; */
int find_skips_first(const int *a, int n, int key) { // => refuted: ensures
  for (int i = 1; i < n; i++)
    if (a[i] == key) return i;
  return -1;
}

/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    assigns \nothing;
    ensures \forall integer k; 0 <= k < n ==> a[k] <= \result;
    ensures \exists integer k; 0 <= k < n && a[k] == \result; */
int largest(const int a[], size_t n) { // => proved
  int best = a[0];
  /*@ loop invariant 1 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] <= best;
      loop invariant \exists integer k; 0 <= k < i && a[k] == best;
      loop assigns i, best;
      loop variant n - i; */
  for (size_t i = 1; i < n; i++)
    if (a[i] > best) best = a[i];
  return best;
}

/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    ensures \exists integer k; 0 <= k < n && a[k] == \result; */
int largest_from_zero(const int *a, int n) { // => refuted: ensures
  int best = 0;
  /*@ loop invariant 0 <= i <= n;
      loop variant n - i; */
  for (int i = 0; i < n; i++)
    if (a[i] > best) best = a[i];
  return best;
}

/*@ requires \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    requires \separated(to + (0 .. n - 1), from + (0 .. n - 1));
    assigns to[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> to[k] == \old(from[k]); */
void copy(int *to, const int *from, size_t n) { // => proved
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> to[k] == from[k];
      loop assigns i, to[0 .. n - 1];
      loop variant n - i; */
  for (size_t i = 0; i < n; i++) to[i] = from[i];
}

/*@ requires n >= 0 && \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    assigns to[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> to[k] == \old(from[k]); */
void copy_overlapping(int *to, const int *from, int n) { // => refuted: to = from|from = to
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> to[k] == \at(from[k], Pre);
      loop assigns i, to[0 .. n - 1];
      loop variant n - i; */
  for (int i = 0; i < n; i++) to[i] = from[i];
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && sorted(a, n);
    assigns \nothing;
    behavior present:
      assumes \exists integer k; 0 <= k < n && a[k] == key;
      ensures 0 <= \result < n && a[\result] == key;
    behavior absent:
      assumes \forall integer k; 0 <= k < n ==> a[k] != key;
      ensures \result == -1;
    complete behaviors;
    disjoint behaviors; */
int bisect(const int *a, int n, int key) { // => proved
  int low = 0, high = n - 1;
  /*@ loop invariant 0 <= low && high < n && low <= high + 1;
      loop invariant \forall integer k; 0 <= k < n && a[k] == key ==> low <= k <= high;
      loop assigns low, high;
      loop variant high - low; */
  while (low <= high) {
    int middle = low + (high - low) / 2;
    if (a[middle] < key) low = middle + 1;
    else if (a[middle] > key) high = middle - 1;
    else return middle;
  }
  return -1;
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && sorted(a, n); */
int bisect_overflows(const int *a, int n, int key) { // => refuted: signed overflow in low \+ high
  int low = 0, high = n - 1;
  /*@ loop invariant 0 <= low && high < n;
      loop variant high - low; */
  while (low <= high) {
    int middle = (low + high) / 2;
    if (a[middle] < key) low = middle + 1;
    else if (a[middle] > key) high = middle - 1;
    else return middle;
  }
  return -1;
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]); */
void reverse(int *a, int n) { // => proved
  int i = 0, j = n - 1;
  /*@ loop invariant 0 <= i && j == n - 1 - i && i <= j + 1;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] == \at(a[n - 1 - k], Pre);
      loop invariant \forall integer k; j < k < n ==> a[k] == \at(a[n - 1 - k], Pre);
      loop invariant \forall integer k; i <= k <= j ==> a[k] == \at(a[k], Pre);
      loop assigns i, j, a[0 .. n - 1];
      loop variant j - i; */
  while (i < j) {
    int held = a[i];
    a[i++] = a[j];
    a[j--] = held;
  }
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1]; */
void one_too_far(int *a, int n) { // => refuted: a\[i\] is written out of bounds
  /*@ loop invariant 0 <= i <= n + 1;
      loop variant n - i; */
  for (int i = 0; i <= n; i++) a[i] = 0;
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == 0; */
void right_but_weak_invariant(int *a, int n) { // => unknown: invariant may be missing or too weak
  /*@ loop invariant 0 <= i <= n;
      loop variant n - i; */
  for (int i = 0; i < n; i++) a[i] = 0;
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == 0; */
void clear_by_pointer(int *a, int n) { // => proved
  /*@ loop invariant a <= p <= a + n;
      loop invariant \forall integer k; 0 <= k < p - a ==> a[k] == 0;
      loop assigns p, a[0 .. p - a - 1]; */
  for (int *p = a; p != a + n; p++) *p = 0;
}

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1]; */
void false_loop_assigns(int *a, int n) { // => refuted: outside loop assigns
  /*@ loop invariant 0 <= i <= n;
      loop assigns i;
      loop variant n - i; */
  for (int i = 0; i < n; i++) a[i] = 0;
}

/*@ requires 0 <= n <= 1000 && \valid_read(a + (0 .. n - 1));
    requires \forall integer k; 0 <= k < n ==> 0 <= a[k] <= 100;
    ensures 0 <= \result <= 100 * n; */
int total(const int *a, int n) { // => proved
  int sum = 0;
  /*@ loop invariant 0 <= i <= n && 0 <= sum <= 100 * i;
      loop assigns i, sum;
      loop variant n - i; */
  for (int i = 0; i < n; i++) {
    if (a[i] == 0) continue;
    sum += a[i];
  }
  return sum;
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)); */
int total_overflows(const int *a, int n) { // => refuted: signed overflow in sum \+= a\[i\]
  int sum = 0;
  //@ loop invariant 0 <= i <= n;
  //@ loop variant n - i;
  for (int i = 0; i < n; i++) sum += a[i];
  return sum;
}

/*@ requires \valid_read(a + (0 .. n - 1)) && \valid_read(b + (0 .. n - 1));
    ensures \result <==> \forall integer k; 0 <= k < n ==> a[k] == b[k]; */
bool same(const unsigned char *a, const unsigned char *b, unsigned n) { // => proved
  bool equal = true;
  /*@ loop invariant i <= n && \forall integer k; 0 <= k < i ==> a[k] == b[k];
      loop assigns i;
      loop variant n - i; */
  for (unsigned i = 0; i < n; i++)
    if (a[i] != b[i]) {
      equal = false;
      break;
    }
  return equal;
}

/*@ requires n >= 1 && \valid_read(a + (0 .. n - 1));
    requires \forall integer k; 0 <= k < n - 1 ==> a[k] <= a[k + 1];
    ensures a[0] <= a[n - 1]; */
void needs_induction(const int *a, int n) {} // => unknown: could not rule out

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures sorted(a, n); */
void selection_sort(int *a, int n) { // => proved
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer j, k; 0 <= j < i && j <= k < n ==> a[j] <= a[k];
      loop assigns i, a[0 .. n - 1];
      loop variant n - i; */
  for (int i = 0; i < n; i++) {
    int least = i;
    /*@ loop invariant i < j <= n && i <= least < n;
        loop invariant \forall integer k; i <= k < j ==> a[least] <= a[k];
        loop assigns j, least;
        loop variant n - j; */
    for (int j = i + 1; j < n; j++)
      if (a[j] < a[least]) least = j;
    int held = a[i];
    a[i] = a[least];
    a[least] = held;
  }
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    behavior some:
      assumes \exists integer k; 0 <= k < n && a[k] == v;
      ensures 0 <= \result < n && a[\result] == v;
    behavior none:
      assumes \forall integer k; 0 <= k < n ==> a[k] != v;
      ensures \result == -1;
    complete behaviors;
    disjoint behaviors; */
int misses_the_last(const int *a, int n, int v) { // => refuted: ensures 0 <=
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] != v;
      loop assigns i;
      loop variant n - i; */
  for (int i = 0; i < n - 1; i++)
    if (a[i] == v) return i;
  return -1;
}

// The witness is the index of the last write, which no read mentions.
/*@ requires 0 <= i < n && \valid(d + (0 .. n - 1));
    ensures \exists integer k; 0 <= k < n && d[k] == 0; */
void terminate(char *d, long i, long n) { // => proved
  d[i] = 0;
}

/*@ requires \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]); */
void reverse_and_back(int *a, unsigned long n) { // => refuted: ensures .* n = [2-4]$
  for (unsigned long i = 0; i < n; i++) {
    int kept = a[i];
    a[i] = a[n - 1 - i];
    a[n - 1 - i] = kept;
  }
}

/*@ requires \valid(a + (0 .. n - 1)); */
void narrow_counter(int *a, int n) { // => refuted: cannot end well
  /*@ loop invariant 0 <= i; loop assigns i, a[0 .. n - 1]; loop variant n - i; */
  for (unsigned char i = 0; i < n; i++) a[i] = 0;
}

/*@ requires \valid(a + (0 .. 1)) && \valid(p) && \separated(a + (0 .. 1), p);
    ensures a[0] == 7 && a[1] == 7 && *p == 7; */
void chained(int *a, int *p) { // => proved
  *p = a[0] = a[1] = 7;
}

/*@ ensures \result == (n % 16 < 10 ? '0' + n % 16 : 'a' + n % 16 - 10); */
char hex_digit(unsigned n) { // => proved
  static const char digits[16] = "0123456789abcdef";
  return digits[n & 15];
}

/*@ ensures \result == 1; */
int escapes(void) { // => proved
  char s[] = "'\"\1012\xff\\";
  unsigned char u[3] = "\xff";
  return sizeof s == 7 && s[0] == 39 && s[1] == 34 && s[2] == 65 && s[3] == '2' && s[4] == -1 && s[5] == 92 && !s[6] &&
         u[0] == 255 && !u[2];
}

/*@ requires \valid_read(a + (0 .. 19)) && \forall integer k; 0 <= k < 20 ==> a[k] == k;
    ensures \result == 0; */
int many_cells(const char *a) { // => refuted: a\[15\] = 15, 4 more of a\[\]$
  return a[1];
}
