import { setTimeout as sleep } from "node:timers/promises";

/** Calls `attempt` until it does not throw, and gives its result. If patience runs out, it throws the last error. */
export async function eventually(attempt, patienceMs = 180_000) {
  const deadline = performance.now() + patienceMs;
  while (true) {
    try {
      return await attempt();
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
