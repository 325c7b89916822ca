// Read by both backends, so it keeps to what TypeScript and AssemblyScript have in common.
// The constant and the table are those of libsecp256k1.

/** The halves of 0x022FDD63CC95386D, in which every run of six bits is different. */
export const DE_BRUIJN_HIGH = 0x022fdd63;
export const DE_BRUIJN_LOW = 0xcc95386d;

/** From the top six bits of the constant shifted left by n, to n. */
export const DE_BRUIJN_TABLE = [
  0, 1, 2, 53, 3, 7, 54, 27, 4, 38, 41, 8, 34, 55, 48, 28, 62, 5, 39, 46, 44, 42, 22, 9, 24, 35, 59, 56, 49, 18, 29, 11,
  63, 52, 6, 26, 37, 40, 33, 47, 61, 45, 43, 21, 23, 58, 17, 10, 51, 25, 36, 32, 60, 20, 57, 16, 50, 31, 19, 15, 30, 14,
  13, 12,
];
