import assert from "node:assert/strict";
import { ending } from "../../cli/support/command.js";

/** The most that each of a process and its children has held so far, in megabytes, by process id. */
function notePeaks(pid, peaks) {
  try {
    // A child is listed under the thread that started it, and ffmpeg is started by a worker.
    const children = [...Deno.readDirSync(`/proc/${pid}/task`)]
      .flatMap(({ name }) => Deno.readTextFileSync(`/proc/${pid}/task/${name}/children`).split(" ").filter(Boolean));
    for (const id of [pid, ...children]) {
      peaks.set(id, /VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${id}/status`))[1] * 1024 / 1e6);
    }
  } catch { /* It has just ended. */ }
}

/** The peak megabytes of a command that makes a video, with its ffmpeg's. It needs Linux. */
export async function peakMemory(child) {
  const peaks = new Map(), watch = setInterval(() => notePeaks(child.pid, peaks), 50);
  const { code, stderr } = await ending(child).finally(() => clearInterval(watch));
  assert.deepEqual([code, peaks.size], [0, 2], stderr);
  return peaks.values().reduce((sum, peak) => sum + peak);
}
