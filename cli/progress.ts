import { say, showStatus } from "./terminal.ts";

/** Milliseconds before the first report and between reports: one line rewritten on a terminal, a few in a log. */
const TERMINAL_PACE = { first: 300, every: 100 };
const LOG_PACE = { first: 2000, every: 10_000 };

const BAR_WIDTH = 20;

/** Reports on a long job, with the time that is left. A short job shows nothing. */
export class Progress implements Disposable {
  /** The total of the last update. */
  total = 0;
  readonly #unit: string;
  readonly #quiet: boolean;
  readonly #isTerminal = Deno.stderr.isTerminal();
  readonly #start = performance.now();
  #due = this.#start + (this.#isTerminal ? TERMINAL_PACE : LOG_PACE).first;
  /** The first item also pays for shaders and physics up to its time, so the rate is measured from its end. */
  #warm?: { time: number; done: number };

  constructor(unit: string, { quiet = false }: { quiet?: boolean }) {
    this.#unit = unit;
    this.#quiet = quiet;
  }

  readonly update = ({ done, total }: { done: number; total: number }): void => {
    const now = performance.now();
    this.total = total;
    if (done === 0) return;
    const warm = this.#warm ??= { time: now, done };
    // Frames come in bursts at first, which say little about the rate.
    if (this.#quiet || now < this.#due || now - warm.time < TERMINAL_PACE.first || done === total) return;
    const left = (now - warm.time) / (done - warm.done) * (total - done);
    const text = `${Math.floor(done)}/${total} ${this.#unit} (${Math.floor(done / total * 100)}%), ${
      formatTime(left)
    } left`;
    if (this.#isTerminal) showStatus(`${"█".repeat(done / total * BAR_WIDTH).padEnd(BAR_WIDTH, "░")} ${text}`);
    else say(text);
    this.#due = now + (this.#isTerminal ? TERMINAL_PACE : LOG_PACE).every;
  };

  /** Says what came of the job, and how long it took. */
  finish(result: string): void {
    if (!this.#quiet) say(`${result} in ${formatTime(performance.now() - this.#start)}`);
  }

  [Symbol.dispose](): void {
    showStatus("");
  }
}

export function formatTime(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000), minutes = Math.floor(seconds / 60);
  if (seconds < 10) return `${(milliseconds / 1000).toFixed(1)} s`;
  if (seconds < 60) return `${seconds} s`;
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
