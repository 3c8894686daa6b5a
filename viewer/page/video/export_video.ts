// The page's video export, from its form to its download. This and all that it needs load when it is first asked for.
import { FRAME_RATE } from "../../../mod.ts";
import type { Image } from "../../../mod.ts";
import { closeDialog, download, element, showDialog } from "../dom.ts";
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
      ...{ ...choice, files: editor.files, signal: stop.signal },
      onFrame: (frame) => progress.show(frame),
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
  /** Of the first frame, which takes long for reasons that the rest do not have. */
  #start?: number;
  #lastPreview = -Infinity;

  show({ done, total, image: { width, height, data } }: { done: number; total: number; image: Image }): void {
    const now = performance.now();
    this.#start ??= now;
    const left = Math.ceil((now - this.#start) / 1000 / (done - 1) * (total - done));
    const time = `${Math.floor(left / 60)}:${`${left % 60}`.padStart(2, "0")}`;
    Object.assign(this.#bar, { max: total, value: done });
    this.#text.textContent = t("Frame {done} of {total}", { done, total }) +
      (done > 1 ? ` · ${t("{time} left", { time })}` : "");
    if (now - this.#lastPreview < PREVIEW_MS) return;
    this.#lastPreview = now;
    const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
    Object.assign(this.#preview, { width, height }).getContext("2d")!.putImageData(new ImageData(pixels, width), 0, 0);
  }
}
