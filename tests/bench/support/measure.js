import process from "node:process";

/** The milliseconds that all of this process's threads have worked, a software GPU's among them. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export const median = (...values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs each of `jobs` (name to function) in turn, `rounds` times over after one warm-up, and returns each one's time in
 * milliseconds: by default its best. Taking turns and keeping the best keeps other load out of the ratios.
 */
export async function race(jobs, { rounds = 7, pick = Math.min, now = () => performance.now() } = {}) {
  const times = {};
  for (let round = 0; round <= rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const start = now();
      await job();
      if (round > 0) (times[name] ??= []).push(now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, each]) => [name, pick(...each)]));
}

const figure = (value, unit) => `${Number(value.toPrecision(3)).toLocaleString("en")} ${unit}`;

/**
 * Prints one row of the table. `ours` and `other` are costs in `unit`, and `against` says what `other` is.
 * The ratio is other / ours, held against `atLeast`; or, given `atMost`, ours / other. A miss is shown, never thrown.
 */
export function report(measure, { ours, other, against, unit, atLeast, atMost }) {
  const cells = [measure.padEnd(52), figure(ours, unit).padStart(11)];
  if (other !== undefined) {
    const ratio = atMost === undefined ? other / ours : ours / other;
    const reading = `${ratio.toFixed(2)}× ${atMost === undefined ? "better" : "as much"}`;
    cells.push(`${against} ${figure(other, unit)}`.padStart(36), reading.padStart(15));
    if (atLeast !== undefined) cells.push(`target ≥ ${atLeast}×: ${ratio >= atLeast ? "met" : "MISSED"}`);
    if (atMost !== undefined) cells.push(`target ≤ ${atMost}×: ${ratio <= atMost ? "met" : "MISSED"}`);
  }
  console.log(cells.join(" | "));
}
