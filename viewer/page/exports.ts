// What the user takes away from the page: a picture, a video, a pose, a scene or a command.
import { isRemote, mapPaths, pathsOf, splitProjectPath, splitZipPath } from "../../core/scene/mod.ts";
import { writeScene, writeVpd } from "../../mod.ts";
import type { SceneDescription } from "../../mod.ts";
import { renderCommand } from "./command.ts";
import { fileNameOf } from "./contents.ts";
import { download, element, showDialog } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { t } from "./language.ts";
import { notify } from "./notices.ts";
import type { Viewport } from "./viewport.ts";

export async function savePicture(editor: Editor, viewport: Viewport): Promise<void> {
  download(await viewport.photograph(), `${stemOf(editor)}-${editor.transport.frame}.png`);
}

export async function saveVideo(editor: Editor): Promise<void> {
  await (await import("./video/export_video.ts")).exportVideo(editor, stemOf(editor));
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
  const advice = folder ? t("Keep it in {folder}", { folder }) : t("Keep it beside its files.");
  notify(t("Saved {file}.", { file: name }) + (files.length > 0 ? ` ${advice}` : ""));
}

export async function copyCommand(editor: Editor): Promise<void> {
  const scene = sceneOnShow(editor), { store } = editor;
  const picture = `${stemOf(editor)}-${scene.frame}.png`;
  const command = renderCommand(mapPaths(scene, (path) => store.userPath(path).path), picture, store.search);
  const hasDrops = pathsOf(scene).some((path) => store.userPath(path).isDropped);
  const caveats = hasDrops ? [t("Run it in the folder that you opened the files from.")] : [];
  const show = (): void =>
    void showDialog(
      t("The render command"),
      element("pre", {}, command),
      ...caveats.map((text) => element("p", {}, text)),
    );
  try {
    await navigator.clipboard.writeText(command);
    notify([t("Copied the command that renders this view."), ...caveats].join(" "), {
      action: { label: t("Show"), run: show },
    });
  } catch {
    show();
  }
}

/** The scene as it is seen: this frame, at this size unless it has its own. A video of it still has its range. */
function sceneOnShow({ scene, viewpoint, transport: { frame }, live }: Editor): SceneDescription {
  const { width, height } = live.opened!.stage;
  return { ...viewpoint.appliedTo(scene), size: scene.size ?? [width, height], frame, frames: scene.frames ?? "0-" };
}

function stemOf({ live }: Editor, actor = 0): string {
  return fileNameOf(live.contents!, actor).replace(/\.\w+$/, "").replace(/^[-.]+/, "") || "odori";
}

/** With its last slash. A zip or a project counts as a file. */
function commonFolder(paths: string[]): string {
  const folderOf = (path: string): string => path.replace(/[^\\/]*[\\/]?$/, "");
  const [first = ""] = paths;
  let folder = folderOf(splitZipPath(first)?.zip ?? splitProjectPath(first)?.project ?? first);
  while (!paths.every((path) => path.startsWith(folder))) folder = folderOf(folder);
  return folder;
}
