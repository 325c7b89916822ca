const DECAY = 0.95;
const RESCALE_ABOVE = 1e100;

/** Variables in a heap, with those of recent conflicts on top. */
export class VariableOrder {
  private readonly activity: Float64Array;
  /** From index 1. */
  private readonly heap: Int32Array;
  /** Each variable's index in the heap, or 0. */
  private readonly place: Int32Array;
  private increment = 1;

  constructor(private size: number) {
    this.activity = new Float64Array(size + 1);
    this.heap = new Int32Array(size + 1).map((_, i) => i);
    this.place = this.heap.slice();
  }

  insert(variable: number): void {
    if (this.place[variable] === 0) this.raise(variable, ++this.size);
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.place[variable] !== 0) this.raise(variable, this.place[variable]);
  }

  decay(): void {
    if ((this.increment /= DECAY) < RESCALE_ABOVE) return;
    this.increment /= RESCALE_ABOVE;
    for (let i = 0; i < this.activity.length; i++) this.activity[i] /= RESCALE_ABOVE;
  }

  /** Gives 0 when none is left. */
  pop(): number {
    if (this.size === 0) return 0;
    const { heap, place, activity } = this;
    const top = heap[1];
    const moved = heap[this.size--];
    let at = 1;
    for (let child = 2; child <= this.size; at = child, child *= 2) {
      if (child < this.size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      place[(heap[at] = heap[child])] = at;
    }
    this.raise(moved, at);
    place[top] = 0;
    return top;
  }

  private raise(variable: number, at: number): void {
    const { heap, place, activity } = this;
    for (; at > 1 && activity[heap[at >> 1]] < activity[variable]; at >>= 1) place[(heap[at] = heap[at >> 1])] = at;
    place[(heap[at] = variable)] = at;
  }
}
