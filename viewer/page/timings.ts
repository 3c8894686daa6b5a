import { element, find } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { t } from "./language.ts";
import type { Viewport } from "./viewport.ts";

const INTERVAL_MS = 1000;

/** Keeps the corner of the view showing the frame rate, and what this thread and the workers spend on a frame. */
export function showTimings({ live }: Editor, viewport: Viewport): void {
  let last = { time: performance.now(), frames: 0 };
  setInterval(() => {
    const now = { time: performance.now(), frames: viewport.frames };
    const rate = (now.frames - last.frames) / (now.time - last.time) * 1000;
    last = now;
    if (!live.opened) return;
    const { drawMs, poseMs, drawCalls, traced } = live.opened.stage.stats;
    find("#timings").replaceChildren(
      reading("fps", viewport.dozing ? t("idle") : rate.toFixed(0), t("Frames drawn in the last second")),
      reading(t("draw"), `${drawMs.toFixed(1)} ms`, t("What the page's thread spent on the last frame")),
      reading(t("worker"), `${poseMs.toFixed(1)} ms`, t("What the slowest worker spent on poses and physics")),
      reading(t("calls"), `${drawCalls}`, t("Draw calls over all passes")),
      ...traced === undefined
        ? []
        : [reading(t("traced"), `${Math.floor(traced * 100)}%`, t("The samples taken so far"))],
    );
  }, INTERVAL_MS);
}

function reading(name: string, value: string, title: string): HTMLElement {
  return element("div", { title }, element("dt", {}, name), element("dd", {}, value));
}
