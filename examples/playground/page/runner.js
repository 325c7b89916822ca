/** One job at a time in a Worker. The library's calls are synchronous, so a job is stopped by ending its Worker. */
export class Runner {
  #worker;
  #finish;

  /** Ends any job that is running. Gives `{ done }`, `{ failed }` or `{ stopped }`; other messages go to `listeners`. */
  start(request, listeners = {}) {
    this.stop();
    const worker = (this.#worker ??= new Worker("worker.js"));
    worker.onmessage = ({ data: { type, data } }) => {
      if (type === "done" || type === "failed") this.#settle({ [type]: data });
      else listeners[type](data);
    };
    worker.onerror = ({ message = "the Worker did not load: is the server still running?" }) => {
      this.#discard();
      this.#settle({ failed: { message } });
    };
    worker.postMessage(request);
    return new Promise((resolve) => (this.#finish = resolve));
  }

  stop() {
    if (!this.#finish) return;
    this.#discard();
    this.#settle({ stopped: true });
  }

  #discard() {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }

  #settle(outcome) {
    this.#finish?.(outcome);
    this.#finish = undefined;
  }
}
