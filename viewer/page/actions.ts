import { FIXED_CAMERA } from "../../core/scene/mod.ts";
import { FRAME_RATE } from "../../mod.ts";
import { find } from "./dom.ts";
import { pickFiles } from "./drop.ts";
import { copyCommand, savePicture, savePose, saveScene, saveVideo } from "./exports.ts";
import type { GoalHandles } from "./goals.ts";
import type { Editor } from "./editor.ts";
import { t } from "./language.ts";
import { SPEEDS } from "./transport.ts";
import type { Viewport } from "./viewport.ts";

/** Something that a button or a key does. A button names it in `data-action`. */
export interface Action {
  label: string;
  /** As the help shows it: a letter, a sign, an arrow or a name, with `Ctrl+` and `Shift+` before it if need be. */
  key?: string;
  /** Whether holding the key does it again and again. */
  repeats?: boolean;
  run(): unknown;
  /** For a switch, whether it is on. */
  isOn?(): boolean;
  /** By default, it always is. */
  isPossible?(): boolean;
}

export type Actions = Record<string, Action>;

export function playActions(editor: Editor): Actions {
  const { transport } = editor;
  const step = (label: string, key: string, frames: number): Action => ({
    label,
    key,
    repeats: true,
    run: () => transport.step(frames),
  });
  const shift = (notches: number) => (): number =>
    transport.speed = SPEEDS[SPEEDS.indexOf(transport.speed) + notches] ?? transport.speed;
  const sound = (): { muted: boolean } | undefined => editor.live.contents?.sound;
  return {
    play: {
      label: t("Play or pause"),
      key: "Space",
      run: () => transport.playing ? transport.pause() : transport.play(),
    },
    back: step(t("Back a frame"), "←", -1),
    forward: step(t("On a frame"), "→", 1),
    "back-far": step(t("Back a second"), "Shift+←", -FRAME_RATE),
    "forward-far": step(t("On a second"), "Shift+→", FRAME_RATE),
    start: { label: t("To the start"), key: "Home", run: () => transport.seek(0) },
    end: { label: t("To the end"), key: "End", run: () => transport.step(Infinity) },
    slower: { label: t("Slower"), key: "[", run: shift(-1) },
    faster: { label: t("Faster"), key: "]", run: shift(1) },
    loop: { label: t("Loop"), key: "L", run: () => transport.toggleLoop(), isOn: () => transport.loop },
    mute: {
      label: t("Mute the sound"),
      key: "M",
      run: () => sound()!.muted = !sound()!.muted,
      isPossible: () => !!sound(),
    },
  };
}

export function cameraActions(editor: Editor): Actions {
  const { viewpoint, viewpoint: { controls } } = editor;
  const hasCamera = (): boolean =>
    !!editor.live.contents?.camera || ["camera", "turntable", ...FIXED_CAMERA].some((key) => key in editor.scene);
  const follows = (): boolean => viewpoint.isScenesOwn && hasCamera();
  const mode = (label: string, key: string, mode: typeof controls.mode): Action => ({
    label,
    key,
    run(): void {
      controls.mode = mode;
      if (follows()) controls.take();
    },
    isOn: () => controls.mode === mode && !follows(),
  });
  return {
    orbit: mode(t("Orbit the model"), "1", "orbit"),
    walk: mode(t("Walk and look about"), "2", "walk"),
    follow: {
      label: t("Use the scene's camera"),
      key: "3",
      run: () => viewpoint.release("scene"),
      isOn: follows,
      isPossible: hasCamera,
    },
    fit: { label: t("Fit the scene in view"), key: "F", run: () => viewpoint.release(hasCamera() ? "fit" : "scene") },
  };
}

export function fileActions(editor: Editor, viewport: Viewport): Actions {
  const open = (folder: boolean) => async (): Promise<void> => editor.openFiles(await pickFiles({ folder }), "open");
  const isPossible = (): boolean => !!(editor.live.opened && editor.viewpoint.shown);
  return {
    open: { label: t("Open files"), key: "O", run: open(false) },
    "open-folder": { label: t("Open a folder"), key: "Shift+O", run: open(true) },
    "save-scene": { label: t("Save the scene"), key: "Ctrl+S", run: () => saveScene(editor), isPossible },
    undo: {
      label: t("Undo"),
      key: "Ctrl+Z",
      repeats: true,
      run: () => editor.step(-1),
      isPossible: () => editor.history.canUndo,
    },
    redo: {
      label: t("Redo"),
      key: "Ctrl+Shift+Z",
      repeats: true,
      run: () => editor.step(1),
      isPossible: () => editor.history.canRedo,
    },
    "save-picture": { label: t("Save a PNG"), key: "P", run: () => savePicture(editor, viewport), isPossible },
    "save-video": { label: t("Export a video"), key: "X", run: () => saveVideo(editor), isPossible },
    "save-pose": { label: t("Save the pose as VPD"), key: "V", run: () => savePose(editor), isPossible },
    "copy-command": { label: t("Copy the render command"), key: "R", run: () => copyCommand(editor), isPossible },
    warnings: { label: t("Warnings"), run: () => editor.warnings.show() },
  };
}

export function displayActions(goals: GoalHandles, showHelp: () => void): Actions {
  const toggle = (label: string, key: string, part: HTMLElement): Action => ({
    label,
    key,
    run: () => part.hidden = !part.hidden,
    isOn: () => !part.hidden,
  });
  return {
    goals: { ...toggle(t("IK goals"), "G", find("#goals")), isPossible: () => goals.available },
    timings: toggle(t("Timings"), "T", find("#timings")),
    panel: toggle(t("Settings"), "N", find("#panel")),
    help: { label: t("Help"), key: "?", run: showHelp },
  };
}
