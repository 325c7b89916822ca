// Runs each test as it is, and then again without each demand that refused something in it. A demand that refused
// nothing cannot be missed by that test, so those runs are spared.
import { TestRunner } from "vitest";

const caught = new Set();
let refused = new Set();
let disabled;

globalThis.switchable =
  (id, demand) =>
  (...args) => {
    if (id === disabled) return;
    try {
      demand(...args);
    } catch (error) {
      refused.add(id);
      throw error;
    }
  };

async function failsWithout(id, run) {
  disabled = id;
  try {
    await run();
    return false;
  } catch {
    return true;
  } finally {
    disabled = undefined;
  }
}

export default class MutatingRunner extends TestRunner {
  async runTask(test) {
    const run = TestRunner.getTestFn(test);
    refused = new Set();
    await run();
    const missed = [];
    for (const id of [...refused]) if (!caught.has(id) && (await failsWithout(id, run))) missed.push(id);
    // A test that fails whenever it is repeated shows nothing.
    if (missed.length > 0) await run();
    for (const id of missed) caught.add(id);
    test.meta.catches = missed;
  }
}
