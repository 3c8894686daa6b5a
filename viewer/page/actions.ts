import { FIXED_CAMERA } from "../../core/scene/mod.ts";
import { FRAME_RATE } from "../../mod.ts";
import { find } from "./dom.ts";
import { pickFiles } from "./drop.ts";
import { copyCommand, savePicture, savePose, saveScene } from "./exports.ts";
import type { GoalHandles } from "./goals.ts";
import type { Editor } from "./editor.ts";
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
    play: { label: "Play or pause", key: "Space", run: () => transport.playing ? transport.pause() : transport.play() },
    back: step("Back a frame", "←", -1),
    forward: step("On a frame", "→", 1),
    "back-far": step("Back a second", "Shift+←", -FRAME_RATE),
    "forward-far": step("On a second", "Shift+→", FRAME_RATE),
    start: { label: "To the start", key: "Home", run: () => transport.seek(0) },
    end: { label: "To the end", key: "End", run: () => transport.step(Infinity) },
    slower: { label: "Slower", key: "[", run: shift(-1) },
    faster: { label: "Faster", key: "]", run: shift(1) },
    loop: { label: "Loop", key: "L", run: () => transport.toggleLoop(), isOn: () => transport.loop },
    mute: {
      label: "Mute the sound",
      key: "M",
      run: () => sound()!.muted = !sound()!.muted,
      isPossible: () => !!sound(),
    },
  };
}

export function cameraActions(editor: Editor): Actions {
  const { viewpoint, viewpoint: { controls } } = editor;
  const hasCamera = (): boolean =>
    !!editor.live.contents?.camera || ["camera", ...FIXED_CAMERA].some((key) => key in editor.scene);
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
    orbit: mode("Orbit the model", "1", "orbit"),
    walk: mode("Walk and look about", "2", "walk"),
    follow: {
      label: "Use the scene's camera",
      key: "3",
      run: () => viewpoint.release("scene"),
      isOn: follows,
      isPossible: hasCamera,
    },
    fit: { label: "Fit the scene in view", key: "F", run: () => viewpoint.release(hasCamera() ? "fit" : "scene") },
  };
}

export function fileActions(editor: Editor, viewport: Viewport): Actions {
  const open = (folder: boolean) => async (): Promise<void> => editor.openFiles(await pickFiles({ folder }), "open");
  const isPossible = (): boolean => !!(editor.live.opened && editor.viewpoint.shown);
  return {
    open: { label: "Open files", key: "O", run: open(false) },
    "open-folder": { label: "Open a folder", key: "Shift+O", run: open(true) },
    "save-scene": { label: "Save the scene", key: "Ctrl+S", run: () => saveScene(editor), isPossible },
    undo: {
      label: "Undo",
      key: "Ctrl+Z",
      repeats: true,
      run: () => editor.step(-1),
      isPossible: () => editor.history.canUndo,
    },
    redo: {
      label: "Redo",
      key: "Ctrl+Shift+Z",
      repeats: true,
      run: () => editor.step(1),
      isPossible: () => editor.history.canRedo,
    },
    "save-picture": { label: "Save a PNG", key: "P", run: () => savePicture(editor, viewport), isPossible },
    "save-pose": { label: "Save the pose as VPD", key: "V", run: () => savePose(editor), isPossible },
    "copy-command": { label: "Copy the render command", key: "R", run: () => copyCommand(editor), isPossible },
    warnings: { label: "Warnings", run: () => editor.warnings.show() },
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
    goals: { ...toggle("IK goals", "G", find("#goals")), isPossible: () => goals.available },
    timings: toggle("Timings", "T", find("#timings")),
    panel: toggle("Settings", "N", find("#panel")),
    help: { label: "Help", key: "?", run: showHelp },
  };
}
