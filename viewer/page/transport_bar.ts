import { FRAME_RATE } from "../../mod.ts";
import { playedBy } from "./contents.ts";
import { element, find, minutesAndSeconds, update } from "./dom.ts";
import { setIcon } from "./icons.ts";
import type { Contents } from "./contents.ts";
import { drawTimeline } from "./timeline.ts";
import { SPEEDS } from "./transport.ts";
import type { Transport } from "./transport.ts";

/** The frame counter, the timeline and the speed. The bar's buttons are actions like any other. */
export class TransportBar {
  readonly #transport: Transport;
  readonly #frame = find<HTMLInputElement>("#frame");
  readonly #slider = find<HTMLInputElement>("#timeline input");
  readonly #speed = find<HTMLSelectElement>("#speed");
  readonly #canvas = find<HTMLCanvasElement>("#timeline canvas");
  #contents?: Contents;
  #shownFrame?: number;

  constructor(transport: Transport) {
    this.#transport = transport;
    const seekTo = (frame: number): void => transport.seek(frame / FRAME_RATE);

    this.#slider.oninput = () => seekTo(this.#slider.valueAsNumber);
    this.#slider.onpointerdown = () => transport.held = true;
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => transport.held = false);

    this.#frame.onfocus = () => (transport.pause(), this.#frame.select());
    this.#frame.onkeydown = ({ key }) => void (key === "Enter" && this.#frame.blur());
    this.#frame.onchange = () => {
      const frame = Number.parseInt(this.#frame.value.normalize("NFKC"));
      if (Number.isFinite(frame)) seekTo(frame);
    };
    this.#frame.onblur = () => this.#shownFrame = undefined;

    this.#speed.append(...SPEEDS.map((speed) => element("option", { value: `${speed}` }, `${speed}×`)));
    this.#speed.onchange = () => transport.speed = Number(this.#speed.value);
    new ResizeObserver(() => this.#drawTimeline()).observe(this.#canvas);
  }

  show(contents: Contents): void {
    const { lastFrame } = this.#transport, before = this.#contents;
    // Most edits leave the timeline as it is, and it is slow to draw.
    const isSame = before?.sound === contents.sound && before?.description.camera === contents.description.camera &&
      this.#slider.max === `${lastFrame}` && isSameList(playedBy(before?.actors ?? []), playedBy(contents.actors));
    if (isSame && before) return;
    this.#contents = contents;
    this.#shownFrame = undefined;
    Object.assign(this.#slider, { max: lastFrame, disabled: lastFrame === 0 });
    this.#frame.style.width = `${Math.max(2, `${lastFrame}`.length)}ch`;
    find("#last-frame").textContent = `/ ${lastFrame}`;
    this.#drawTimeline();
  }

  refresh(): void {
    const { frame, lastFrame, time, duration, playing, speed } = this.#transport;
    setIcon(find("[data-action=play]"), playing ? "pause" : "play");
    setIcon(find("[data-action=mute]"), this.#contents?.sound?.muted ? "muted" : "sound");
    update(this.#speed, { value: `${speed}` });
    if (frame === this.#shownFrame) return;
    this.#shownFrame = frame;
    if (document.activeElement !== this.#frame) this.#frame.value = `${frame}`;
    this.#slider.value = `${frame}`;
    update(find("#seconds"), { textContent: `${minutesAndSeconds(time, 1)} / ${minutesAndSeconds(duration, 1)}` });
    find("#playhead").style.translate = `${100 * (frame / (lastFrame || 1) - 1)}%`;
  }

  #drawTimeline(): void {
    if (this.#contents) drawTimeline(this.#canvas, this.#contents, this.#transport.duration);
  }
}

function isSameList<T>(a: T[], b: T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
