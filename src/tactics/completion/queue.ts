import type { Budget } from "../../base/budget.js";

const WIDTH = 3;

/** The critical pairs that wait, lightest first and then oldest first. Each is three integers in a binary heap. */
export class PairQueue {
  length = 0;
  private heap = new Int32Array(WIDTH * 256);

  constructor(
    private readonly budget: Budget,
    private readonly maxBytes: number,
  ) {}

  /** `site` and `side` number the place that is overlapped, and the side that overlaps it. */
  push(score: number, site: number, side: number): void {
    if (WIDTH * this.length === this.heap.length) this.grow();
    const { heap } = this;
    let hole = this.length++;
    for (let parent; hole > 0 && !this.precedes((parent = (hole - 1) >> 1), score, site); hole = parent)
      this.put(hole, heap[WIDTH * parent], heap[WIDTH * parent + 1], heap[WIDTH * parent + 2]);
    this.put(hole, score, site, side);
  }

  pop(): [score: number, site: number, side: number] {
    const { heap } = this;
    const first: [number, number, number] = [heap[0], heap[1], heap[2]];
    const last = WIDTH * --this.length;
    let hole = 0;
    for (let child; (child = 2 * hole + 1) < this.length; hole = child) {
      if (child + 1 < this.length && this.precedes(child + 1, heap[WIDTH * child], heap[WIDTH * child + 1])) child++;
      if (!this.precedes(child, heap[last], heap[last + 1])) break;
      this.put(hole, heap[WIDTH * child], heap[WIDTH * child + 1], heap[WIDTH * child + 2]);
    }
    this.put(hole, heap[last], heap[last + 1], heap[last + 2]);
    return first;
  }

  private precedes(index: number, score: number, site: number): boolean {
    const own = this.heap[WIDTH * index];
    return own < score || (own === score && this.heap[WIDTH * index + 1] <= site);
  }

  private put(index: number, score: number, site: number, side: number): void {
    this.heap[WIDTH * index] = score;
    this.heap[WIDTH * index + 1] = site;
    this.heap[WIDTH * index + 2] = side;
  }

  private grow(): void {
    if (2 * this.heap.byteLength > this.maxBytes) throw this.budget.heapError();
    const heap = new Int32Array(2 * this.heap.length);
    heap.set(this.heap);
    this.heap = heap;
  }
}
