#include <limits.h>
#include <stdint.h>

typedef unsigned long long u64;

/*@ requires x > INT_MIN;
    ensures \result == \abs(x); */
int magnitude(int x) { // => proved
  int mask = x >> 31;
  return (x + mask) ^ mask;
}

/*@ ensures \result >= 0; */
int negates_the_least(int x) { return x < 0 ? -x : x; } // => refuted: signed overflow in -x, given x = -2147483648$

/*@ requires n <= 32; */
uint32_t shifts_too_far(unsigned n) { return 1u << n; } // => refuted: shift in 1u << n .* n = 32$

/*@ requires 0 <= n < 32; */
uint32_t shifts_into_the_sign(int n) { return 1 << n; } // => refuted: signed overflow .* n = 31$

/*@ requires 0 <= n < 64;
    ensures \result == (1 << n) - 1; */
uint64_t low_mask(int n) { return (UINT64_C(1) << n) - 1; } // => proved

/*@ requires a >= 0; */
int divides_by_zero(int a, int b) { return a / b; } // => refuted: division by zero in a / b.* b = 0$

/*@ requires b != 0; */
int least_by_minus_one(int a, int b) { return a % b; } // => refuted: a = -2147483648, b = -1$

/*@ requires b > 0;
    ensures 0 <= \result < b; */
unsigned reduce(unsigned a, unsigned b) { return a % b; } // => proved

/*@ ensures \result == (a + b) / 2; */
uint32_t mean(uint32_t a, uint32_t b) { return (a & b) + ((a ^ b) >> 1); } // => proved

/*@ ensures \result == (a < b ? 1 : 0); */
int mixed_signs(int a, unsigned b) { return a < b; } // => refuted: ensures

/*@ ensures \result == a * b; */
unsigned promoted_product(uint16_t a, uint16_t b) { return a * b; } // => refuted: signed overflow in a \* b

/*@ ensures \result == a * b; */
int64_t wide_product(int32_t a, int32_t b) { return (int64_t) a * b; } // => proved

/*@ requires 0 <= a <= 1000 && -1000 <= b <= 1000;
    ensures \result == a * b; */
int small_product(int a, int b) { return a * b; } // => proved

/*@ ensures \result == 0xFFFFFFFFFFFFFFFF; */
u64 cast_of_a_negative(void) { return (u64) -1; } // => proved

/*@ requires 0 <= x < 9;
    ensures \result == -x; */
int negates_then_counts(int x) { return -x++; } // => proved

/*@ ensures \result == (a & b); */
int bracketed_and(int a, int b) { return (a) & b; } // => proved

/*@ ensures \result <==> \exists integer k; 0 <= k < 32 && x == 1 << k; */
int is_power_of_two(uint32_t x) { return x && !(x & (x - 1)); } // => proved

/*@ ensures 0 <= \result <= 32;
    ensures \result == 0 <==> x == 0; */
int ones(uint32_t x) { // => proved
  x -= (x >> 1) & 0x55555555;
  x = (x & 0x33333333) + ((x >> 2) & 0x33333333);
  return (((x + (x >> 4)) & 0x0F0F0F0F) * 0x01010101) >> 24;
}

/*@ ensures \forall integer k; 0 <= k < 8 ==> ((\result >> k) & 1) == ((x >> (7 - k)) & 1); */
uint8_t mirrored(uint8_t x) { // => proved
  uint8_t out = 0;
  for (int i = 0; i < 8; i++, x >>= 1) out = out << 1 | (x & 1);
  return out;
}

/*@ requires 0 <= n <= 10000;
    ensures 2 * \result == n * (n + 1); */
int triangle(int n) { // => proved
  int sum = 0, i = 0;
  /*@ loop invariant 0 <= i <= n && 2 * sum == i * (i + 1);
      loop invariant 0 <= sum <= 10000 * i;
      loop assigns i, sum;
      loop variant n - i; */
  while (i < n) sum += ++i;
  return sum;
}

/*@ ensures 1 <= \result; */
unsigned digits(unsigned n) { // => proved
  unsigned long count = 0;
  /*@ loop invariant count + n <= \at(n, Pre) && (count > 0 ==> n > 0);
      loop variant n; */
  do {
    count++;
    n /= 10;
  } while (n);
  return count;
}

/*@ ensures \false; */
void never_ends(void) { // => unknown: needs a loop variant
  while (1) {}
}

/*@ requires n > 0; */
void stands_still(int n) { // => refuted: loop variant n
  //@ loop variant n;
  while (n > 0) n -= n % 2;
}

/*@ ensures \result == 0; */
int changes_unlisted(void) { // => refuted: changes count, which is not in loop assigns
  int count = 0;
  /*@ loop invariant 0 <= i <= 3;
      loop assigns i; */
  for (int i = 0; i < 3; i++) count++;
  return count;
}

/*@ ensures \true; */
int maybe_set(int c) { // => refuted: x is read uninitialised, given c = 0$
  int x;
  if (c) x = 1;
  return x;
}

/*@ ensures \true; */
int no_return(int c) { // => refuted: ends without a return
  if (c) return 1;
}

/*@ ensures \result == (k == 1 ? 3 : k == 2 ? 2 : k == 'a' ? 7 : 12); */
int falls_through(int k) { // => proved
  int out = 0;
  switch (k) {
    case 1: out++;
    case 2: out += 2; break;
    default: out = 5;
    case 'a': out += 7;
  }
  return out;
}

/*@ ensures \result == a / b; */
unsigned unspecified_quotient(unsigned a, unsigned b) { return b ? a / b : 0; } // => unknown: could not rule out

/*@ ensures \result == x; */
int shadows(int x) { // => proved
  {
    int x = 3;
    //@ assert x == 3;
  }
  return x;
}

/*@ requires n >= 0; */
int counts_past_the_limit(int n) { // => refuted: signed overflow in i\+\+, given n = 2147483647$
  int i = 0;
  /*@ loop invariant 0 <= i;
      loop variant n - i; */
  while (i <= n) i++;
  return 0;
}

/*@ requires n >= 0; */
int triples(int n) { // => refuted: signed overflow in sum \+= 3
  int sum = 0;
  /*@ loop invariant 0 <= i <= n && sum == 3 * i;
      loop variant n - i; */
  for (int i = 0; i < n; i++) sum += 3;
  return sum;
}

/*@ ensures a > 0 || b > 0 ==> \result > 0; */
unsigned euclid(unsigned a, unsigned b) { // => proved
  /*@ loop invariant \at(a > 0 || b > 0, Pre) ==> a > 0 || b > 0;
      loop variant b; */
  while (b) {
    unsigned rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/*@ ensures \true; */
int late_in_the_table(void) { // => refuted: out of bounds \(0 to 39\), where the index = 40$
  int t[40] = {0};
  for (int i = 0; i <= 40; i++) t[i] = i;
  return 0;
}

/*@ requires b > 0;
    ensures 0 <= \result < b; */
int negative_remainder(int a, int b) { return a % b; } // => refuted: ensures

/*@ requires a >= 0 && b > 0;
    ensures \result * b <= a < (\result + 1) * b; */
int rounds_down(int a, int b) { return a / b; } // => proved

/*@ ensures \result == '@'; */
int at_sign(void) { return 64; } // => proved

/*@ requires n >= 0;
    ensures \result == 0; */
int right_with_no_word_of_c(int n) { // => unknown: too weak
  int c = 0;
  /*@ loop invariant 0 <= i <= n;
      loop variant n - i; */
  for (int i = 0; i < n; i++) c = c / 2;
  return c;
}

/*@ requires x != 0;
    ensures \exists integer k; 0 <= k < 64 && \result == 1 << k; */
unsigned long lowest_of_64(unsigned long x) { // => proved
  return x & -x;
}

enum light { OFF, DIM = 1 << 2, BRIGHT, LIGHTS = BRIGHT + 1 };
typedef enum { BELOW = -1, LEVEL, ABOVE } order;

/*@ ensures \result == (l == 4 ? 5 : 0) && \result < LIGHTS; */
enum light brighter(enum light l) { // => proved
  switch (l) {
  case DIM: return BRIGHT;
  default: return (enum light) OFF;
  }
}

// The type is unsigned, though its constants are not.
/*@ requires l == OFF;
    ensures \result == 1; */
int enum_signs(enum light l) { // => proved
  order o = LEVEL;
  return l - 1 > 0 && OFF - 1 < 0 && o - 1 == BELOW && o - 1 < 0 && sizeof(order) == 4;
}

/*@ ensures \true; */
int any_light(enum light l) { // => refuted: the index in watts\[l\]
  static const int watts[LIGHTS] = {0};
  return watts[l];
}

/*@ requires 0 <= n <= 10000;
    ensures \result == n * (n + 1) / 2; */
int sum_up_to(int n) { // => proved
  int s = 0;
  //@ loop invariant 1 <= i <= n + 1 && s == i * (i - 1) / 2;
  for (int i = 1; i <= n; i++) s += i;
  return s;
}

/*@ ensures \result <==> a * b > 0xFFFFFFFFFFFFFFFF; */
int product_wraps(unsigned long a, unsigned long b) { // => proved
  return b != 0 && a > -1UL / b;
}

/*@ requires m > 0; ensures \result < m; */
unsigned power_modulo(unsigned b, unsigned e, unsigned m) { // => proved
  unsigned long r = 1 % m, x = b % m;
  //@ loop invariant r < m && x < m; loop variant e;
  for (; e; e >>= 1) {
    if (e & 1) r = r * x % m;
    x = x * x % m;
  }
  return r;
}
