import { openCurtain } from "./notices.ts";
import type { Editor } from "./editor.ts";
import { AWAKE_MS, DOZING_FRAME_MS, pixelsOf } from "./pacing.ts";

const WAKING_EVENTS = ["pointerdown", "pointermove", "wheel", "keydown", "input", "change", "click"];
/** A longer gap between frames, as in a hidden tab, walks no further than this many seconds would. */
const LONGEST_STRIDE = 0.25;

/** Draws the editor on the canvas for every screen refresh that needs it, at the screen's own pixels. */
export class Viewport {
  /** Frames drawn so far. */
  frames = 0;
  readonly #canvas: HTMLCanvasElement;
  readonly #editor: Editor;
  /** In CSS pixels. */
  #box = { width: 1, height: 1 };
  #awakeUntil = 0;
  #lastDraw = 0;
  #lastRefresh = 0;
  #photographers: BlobCallback[] = [];

  constructor(canvas: HTMLCanvasElement, editor: Editor) {
    this.#canvas = canvas;
    this.#editor = editor;
    const wake = (event: Event): void =>
      void ((event.type !== "pointermove" || (event as PointerEvent).buttons) && this.#wake());
    for (const type of WAKING_EVENTS) addEventListener(type, wake, { capture: true, passive: true });
    for (const type of ["change", "edit"]) editor.addEventListener(type, wake);
    new ResizeObserver(([{ contentRect }]) => {
      this.#box = contentRect;
      this.#wake();
    }).observe(canvas);
  }

  get dozing(): boolean {
    return performance.now() > this.#awakeUntil;
  }

  refresh(): void {
    const { live, transport, viewpoint: { controls } } = this.#editor;
    const now = performance.now();
    const walked = controls.walk(Math.min((now - this.#lastRefresh) / 1000, LONGEST_STRIDE));
    this.#lastRefresh = now;
    const isTracing = (live.opened?.stage.stats.traced ?? 1) < 1;
    if (walked || transport.playing || isTracing) this.#wake();
    if (this.dozing && now - this.#lastDraw < DOZING_FRAME_MS) return;
    if (!this.#editor.draw(...pixelsOf(this.#box))) return this.#wake();
    this.#lastDraw = now;
    this.frames++;
    openCurtain();
    // A WebGPU canvas can be read only in the task that drew it.
    for (const photographer of this.#photographers.splice(0)) this.#canvas.toBlob(photographer);
  }

  /** The next frame, as a PNG. */
  photograph(): Promise<Blob> {
    this.#wake();
    return new Promise((resolve, reject) =>
      this.#photographers.push((blob) => blob ? resolve(blob) : reject(new Error("The picture could not be read")))
    );
  }

  #wake(): void {
    this.#awakeUntil = performance.now() + AWAKE_MS;
  }
}
