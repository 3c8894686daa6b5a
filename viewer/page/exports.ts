// What the user takes away from the page: a picture, a pose, a scene or a command.
import { isRemote, mapPaths, pathsOf, splitZipPath } from "../../core/scene/mod.ts";
import { writeScene, writeVpd } from "../../mod.ts";
import type { SceneDescription } from "../../mod.ts";
import { renderCommand } from "./command.ts";
import { fileNameOf } from "./contents.ts";
import { element, showDialog } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { notify } from "./notices.ts";
import type { Viewport } from "./viewport.ts";

/** Long enough for the browser to have read what it is saving. */
const DOWNLOAD_MS = 60_000;

export async function savePicture(editor: Editor, viewport: Viewport): Promise<void> {
  download(await viewport.photograph(), `${stemOf(editor)}-${editor.transport.frame}.png`);
}

export async function savePose(editor: Editor): Promise<void> {
  const pose = await editor.actorOnStage!.snapshot();
  const name = `${stemOf(editor, editor.selected)}-${editor.transport.frame}.vpd`;
  const bytes = writeVpd(pose, { onWarning: (message) => editor.warnings.add(name, [message]) });
  download(new Blob([bytes as BlobPart]), name);
}

/** A page cannot tell where a download lands, so paths start at the folder that holds all the files. */
export function saveScene(editor: Editor): void {
  const scene = sceneOnShow(editor), { store } = editor, name = `${stemOf(editor)}.json`;
  const files = pathsOf(scene).map((path) => store.userPath(path)).filter(({ path }) => !isRemote(path));
  const [servedFolder, droppedFolder] = [false, true].map((dropped) =>
    commonFolder(files.filter(({ isDropped }) => isDropped === dropped).map(({ path }) => path))
  );
  const relative = mapPaths(scene, (stored) => {
    const { path, isDropped } = store.userPath(stored);
    return isRemote(path) ? path : path.slice((isDropped ? droppedFolder : servedFolder).length).replaceAll("\\", "/");
  });
  download(new Blob([writeScene(relative, { onWarning: editor.files.options.onWarning }) as BlobPart]), name);
  const folder = servedFolder || droppedFolder;
  notify(`Saved ${name}.${files.length === 0 ? "" : folder ? ` Keep it in ${folder}` : " Keep it beside its files."}`);
}

export async function copyCommand(editor: Editor): Promise<void> {
  const scene = sceneOnShow(editor), { store } = editor;
  const picture = `${stemOf(editor)}-${scene.frame}.png`;
  const command = renderCommand(mapPaths(scene, (path) => store.userPath(path).path), picture);
  const hasDrops = pathsOf(scene).some((path) => store.userPath(path).isDropped);
  const caveats = hasDrops ? ["Run it in the folder that you opened the files from."] : [];
  const show = (): void =>
    void showDialog(
      "The render command",
      element("pre", {}, command),
      ...caveats.map((text) => element("p", {}, text)),
    );
  try {
    await navigator.clipboard.writeText(command);
    notify(["Copied the command that renders this view.", ...caveats].join(" "), {
      action: { label: "Show", run: show },
    });
  } catch {
    show();
  }
}

/** The scene as it is seen: a picture of it is this frame at this size, and a video still has the whole range. */
function sceneOnShow({ scene, viewpoint, transport: { frame }, live }: Editor): SceneDescription {
  const { width, height } = live.opened!.stage;
  return { ...viewpoint.appliedTo(scene), size: [width, height], frame, frames: scene.frames ?? "0-" };
}

function stemOf({ live }: Editor, actor = 0): string {
  return fileNameOf(live.contents!, actor).replace(/\.\w+$/, "").replace(/^[-.]+/, "") || "odori";
}

/** With its last slash. A zip counts as a file. */
function commonFolder(paths: string[]): string {
  const folderOf = (path: string): string => path.replace(/[^\\/]*[\\/]?$/, "");
  let folder = paths.length > 0 ? folderOf(splitZipPath(paths[0])?.zip ?? paths[0]) : "";
  while (!paths.every((path) => path.startsWith(folder))) folder = folderOf(folder);
  return folder;
}

function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
