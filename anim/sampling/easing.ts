const LAST_STEP = 1e-5;
const MOST_STEPS = 48;

/** A cubic Bézier curve from (0, 0) to (1, 1), held as the coefficients of x(t) and y(t). */
export class BezierEasing {
  /** What `apply` eases, in place. */
  value = 0;
  #straight = true;
  #x1 = 0;
  #x2 = 0;
  #x3 = 0;
  #y1 = 0;
  #y2 = 0;
  #y3 = 0;

  straighten(): void {
    this.#straight = true;
  }

  /** Takes the control points x1, y1, x2, y2 at `at`, each from 0 to 127. */
  load(curves: Uint8Array, at: number): void {
    const x1 = curves[at], y1 = curves[at + 1], x2 = curves[at + 2], y2 = curves[at + 3];
    this.#straight = x1 === y1 && x2 === y2;
    this.#x1 = x1 * (3 / 127);
    this.#x2 = (x2 - 2 * x1) * (3 / 127);
    this.#x3 = 1 - this.#x1 - this.#x2;
    this.#y1 = y1 * (3 / 127);
    this.#y2 = (y2 - 2 * y1) * (3 / 127);
    this.#y3 = 1 - this.#y1 - this.#y2;
  }

  /** Takes `value` from x to y. Newton's method alone strays where x(t) is flat, so a bracket guards it. */
  apply(): void {
    if (this.#straight) return;
    const x = this.value, x1 = this.#x1, x2 = this.#x2, x3 = this.#x3;
    let t = x, low = 0, high = 1;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const error = ((x3 * t + x2) * t + x1) * t - x;
      if (error === 0) break;
      if (error < 0) low = t;
      else high = t;
      const step = error / ((3 * x3 * t + 2 * x2) * t + x1);
      t -= step;
      if (Math.abs(step) < LAST_STEP) break;
      if (!(t > low && t < high)) t = (low + high) / 2;
    }
    this.value = ((this.#y3 * t + this.#y2) * t + this.#y1) * t;
  }
}
