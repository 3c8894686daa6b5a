// The page's video export, from its form to its download. This and all that it needs load when it is first asked for.
import { FRAME_RATE } from "../../../mod.ts";
import type { Image } from "../../../mod.ts";
import { closeDialog, download, element, minutesAndSeconds, showDialog } from "../dom.ts";
import type { Editor } from "../editor.ts";
import { t } from "../language.ts";
import { notify } from "../notices.ts";
import { askHowToExport } from "./export_form.ts";
import { exportScene } from "./export_scene.ts";

const PREVIEW_MS = 500;

/** `stem` is the file's name without its extension. */
export async function exportVideo(editor: Editor, stem: string): Promise<void> {
  editor.transport.pause();
  const choice = await askHowToExport(editor.scene, lastFrameOf(editor));
  if (!choice) return;
  await editor.edit(choice.changes);
  const name = `${stem}.${choice.format.extension}`, stop = new AbortController(), progress = new ExportProgress();
  const cancel = element("button", { className: "primary", autofocus: true }, t("Cancel"));
  const closed = showDialog(t("Exporting {file}", { file: name }), ...progress.parts, cancel).then(() => stop.abort());
  // A stray click beside the dialog must not throw away an hour's work, nor must closing the tab or falling asleep.
  cancel.closest("dialog")!.onclick = null;
  addEventListener("beforeunload", (event) => event.preventDefault(), { signal: stop.signal });
  const wakeLock = navigator.wakeLock?.request().catch(() => undefined);

  editor.isResting = true;
  try {
    const file = await exportScene(editor.viewpoint.appliedTo(editor.scene), {
      ...{ format: choice.format, files: editor.files, signal: stop.signal },
      onProgress: (state) => progress.show(state),
    });
    download(file, name);
    notify(t("Saved {file}.", { file: `${name} (${Number((file.size / 1e6).toPrecision(2))} MB)` }), {
      kind: "result",
    });
  } catch (error) {
    if (stop.signal.aborted) return void notify(t("The export was cancelled."));
    if ((error as Error).name !== "QuotaExceededError") throw error;
    notify(t("The browser has no room for this file. Free some disk space, or export a shorter range."), {
      kind: "error",
    });
  } finally {
    editor.isResting = false;
    if (!stop.signal.aborted) closeDialog();
    await closed;
    (await wakeLock)?.release();
  }
}

/** Where a range that runs to the end stops, which for a loop is a frame early. */
function lastFrameOf({ live: { opened }, scene }: Editor): number {
  const isOpen = scene.frames ? scene.frames.endsWith("-") : scene.frame === undefined;
  try {
    if (isOpen) return Math.floor(opened!.range.to * FRAME_RATE);
  } catch { /* The range starts after the end, which the form is there to mend. */ }
  return Math.round(opened!.stage.duration * FRAME_RATE);
}

/** The latest frame, a bar, and the time that is left. */
class ExportProgress {
  readonly #preview = element("canvas", { className: "preview", width: 16, height: 9 });
  readonly #bar = element("progress", { ariaLabel: t("Progress") });
  readonly #text = element("p", {}, t("Preparing…"));
  readonly parts = [this.#preview, this.#bar, this.#text];
  /** The first report, up to which time went on things that will not come again. */
  #first?: { time: number; done: number };
  #lastPreview = -Infinity;

  show({ done, total, image }: { done: number; total: number; image?: Image }): void {
    const now = performance.now(), first = this.#first ??= { time: now, done };
    const left = Math.ceil((now - first.time) / 1000 / (done - first.done) * (total - done));
    Object.assign(this.#bar, { max: total, value: done });
    this.#text.textContent = t("Frame {done} of {total}", { done: Math.ceil(done), total }) +
      (done > first.done ? ` · ${t("{time} left", { time: minutesAndSeconds(left) })}` : "");
    if (!image || now - this.#lastPreview < PREVIEW_MS) return;
    this.#lastPreview = now;
    const { width, height, data } = image;
    const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
    Object.assign(this.#preview, { width, height }).getContext("2d")!.putImageData(new ImageData(pixels, width), 0, 0);
  }
}
