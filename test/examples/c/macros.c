#include <stdint.h>

#define N 4 // cells
#define LAST (N - 1)
#define LOOSE 1 + 2
#define MINUS -1
#define BYTE uint8_t
#define NOTHING
#define MASK /* the low half,
                and no more */ \
  0xFFFFu

/*@ requires \valid(a + (0..LAST));
    assigns a[0..N-1];
    ensures \forall integer k; 0 <= k < N ==> a[k] == N; */
void in_annotations(int a[N]) { // => proved
  for (int i = 0; i < N; i++) a[i] = N;
}

//@ ensures \true;
int keeps_lines(void) { // => refuted: line 23: the index in t.4. is out of bounds
  int t[N] = {0};
  return t[N];
}

//@ ensures \result == 7;
int adds_no_brackets(void) { // => proved
  return LOOSE * 3;
}

//@ requires x == 5; ensures \result == 12;
int joins_no_tokens(int x) { // => proved
  return x-MINUS + (x-NOTHING-1);
}

//@ ensures \result == 'N' + 255 + 65535;
unsigned only_whole_names(void) { // => proved
  BYTE N1 = MINUS;
  return 'N' + N1 + MASK;
}

#undef N
#define N 8

//@ ensures \result == 7;
int latest_meaning(void) { // => proved
  return LAST;
}

//@ ensures \result == 2;
int not_inside_itself(void) { // => proved
  int x = 1;
#define x (x + 1)
  return x;
}
