import { element, minutesAndSeconds, update } from "../page/dom.ts";
import { setIcon } from "../page/icons.ts";
import css from "./shadow.css" with { type: "text" };

const LABELS = {
  en: { play: "Play", pause: "Pause", time: "Time", sound: "Mute", muted: "Unmute" },
  ja: { play: "再生", pause: "一時停止", time: "再生位置", sound: "ミュート", muted: "ミュート解除" },
};

/** What the controls work. */
interface ShadowHost extends HTMLElement {
  readonly poster: string;
  readonly paused: boolean;
  readonly duration: number;
  readonly error: Error | null;
  currentTime: number;
  muted: boolean;
  play(): Promise<void>;
  pause(): void;
}

/** The inside of an element: its canvas, its poster, its controls, and why it shows nothing. */
export class Shadow {
  canvas = element("canvas");
  /** Whether the canvas has had a frame. The poster stays until it has. */
  isDrawn = false;
  readonly poster = element("img", { alt: "", hidden: true });
  readonly #host: ShadowHost;
  readonly #size = new CSSStyleSheet();
  readonly #problem = element("p", { role: "alert" });
  readonly #play = element("button");
  readonly #mute = element("button");
  readonly #slider = element("input", { type: "range", min: "0", step: "any" });
  readonly #clock = element("span");
  readonly #labels = navigator.language.startsWith("ja") ? LABELS.ja : LABELS.en;

  constructor(host: ShadowHost) {
    this.#host = host;
    const root = host.attachShadow({ mode: "open" }), style = new CSSStyleSheet();
    style.replaceSync(css);
    root.adoptedStyleSheets = [style, this.#size];
    const bar = element("div", {}, this.#play, this.#slider, this.#clock, this.#mute);
    bar.part.add("controls");
    this.poster.part.add("poster");
    root.append(this.canvas, this.poster, this.#problem, bar);

    this.#play.onclick = () => host.paused ? host.play().catch(() => {}) : host.pause();
    this.#mute.onclick = () => host.muted = !host.muted;
    this.#slider.ariaLabel = this.#labels.time;
    this.#slider.oninput = () => host.currentTime = this.#slider.valueAsNumber;
  }

  /** A stage that is still closing must not share its canvas with the next. */
  renewCanvas(): void {
    const canvas = element("canvas");
    this.canvas.replaceWith(canvas);
    this.canvas = canvas;
    this.isDrawn = false;
  }

  /** As the `width` and `height` attributes of a video do, it gives way to the page's own styles. */
  setSize(width: number, height: number): void {
    const sides = Object.entries({ width, height }).filter(([, pixels]) => pixels > 0);
    this.#size.replaceSync(`:host { ${sides.map(([side, pixels]) => `${side}: ${pixels}px;`).join(" ")} }`);
  }

  refresh({ hasSound }: { hasSound: boolean }): void {
    const { paused, muted, currentTime, duration, error } = this.#host;
    const icons = [[this.#play, paused ? "play" : "pause"], [this.#mute, muted ? "muted" : "sound"]] as const;
    for (const [button, icon] of icons) {
      setIcon(button, icon);
      update(button, { ariaLabel: this.#labels[icon] });
    }
    const textContent = [currentTime, duration || 0].map((time) => minutesAndSeconds(time)).join(" / ");
    update(this.poster, { hidden: this.isDrawn || !this.#host.poster });
    update(this.#mute, { hidden: !hasSound });
    update(this.#slider, { max: `${duration || 0}`, value: `${currentTime}`, ariaValueText: textContent });
    update(this.#clock, { textContent });
    update(this.#problem, { textContent: error?.message ?? "" });
  }
}
