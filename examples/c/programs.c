// The constant and the table are those of libsecp256k1.
const uint8_t debruijn[64] = {
  0, 1, 2, 53, 3, 7, 54, 27, 4, 38, 41, 8, 34, 55, 48, 28,
  62, 5, 39, 46, 44, 42, 22, 9, 24, 35, 59, 56, 49, 18, 29, 11,
  63, 52, 6, 26, 37, 40, 33, 47, 61, 45, 43, 21, 23, 58, 17, 10,
  51, 25, 36, 32, 60, 20, 57, 16, 50, 31, 19, 15, 30, 14, 13, 12
};

uint64_t lowest_bit(uint64_t x) {
  return x & -x;
}

uint8_t ctz64(uint64_t x) {
  uint64_t bit = lowest_bit(x);
  return debruijn[(bit * 0x022FDD63CC95386D) >> 58];
}

void swap(uint32_t *a, uint32_t *b) {
  *a = *a ^ *b;
  *b = *a ^ *b;
  *a = *a ^ *b;
}

uint32_t zero(uint32_t a) {
  uint32_t r = 0;
  if (a == 2) {
    return 0;
  } else {
    return r;
  }
}
