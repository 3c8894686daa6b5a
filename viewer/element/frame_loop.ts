import { AWAKE_MS, DOZING_FRAME_MS, pixelsOf } from "../page/pacing.ts";

/** Calls for frames of an element's size for as long as it is in view, and seldom while nothing moves. */
export class FrameLoop implements Disposable {
  readonly #draw: (width: number, height: number) => boolean;
  readonly #observers: { disconnect(): void }[];
  #box = { width: 0, height: 0 };
  #request = 0;
  #awakeUntil = 0;
  #lastDraw = 0;

  /** `draw` returns whether there is more to come at once. `onRest` is called as the element leaves the view. */
  constructor(target: Element, { draw, onRest }: { draw(width: number, height: number): boolean; onRest(): void }) {
    this.#draw = draw;
    const size = new ResizeObserver((entries) => {
      this.#box = entries.at(-1)!.contentRect;
      this.wake();
    });
    const view = new IntersectionObserver((entries) => {
      cancelAnimationFrame(this.#request);
      if (!entries.at(-1)!.isIntersecting) return onRest();
      this.wake();
      this.#refresh();
    });
    this.#observers = [size, view];
    size.observe(target);
    view.observe(target);
  }

  wake(): void {
    this.#awakeUntil = performance.now() + AWAKE_MS;
  }

  [Symbol.dispose](): void {
    cancelAnimationFrame(this.#request);
    for (const observer of this.#observers) observer.disconnect();
  }

  #refresh(): void {
    this.#request = requestAnimationFrame(() => this.#refresh());
    const now = performance.now();
    if (now > this.#awakeUntil && now - this.#lastDraw < DOZING_FRAME_MS) return;
    this.#lastDraw = now;
    if (this.#draw(...pixelsOf(this.#box))) this.wake();
  }
}
