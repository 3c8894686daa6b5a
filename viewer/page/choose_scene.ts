// Finds a scene file or an MMD project among dropped files, and asks the user for what it lacks.
import { findScene, isAccessory, kindOfName, locateScene, mapPaths, splitZipPath } from "../../core/scene/mod.ts";
import type { SceneFiles } from "../../core/scene/mod.ts";
import type { SceneDescription } from "../../mod.ts";
import { RESOURCE_FORK } from "./choose_files.ts";
import { element, showDialog } from "./dom.ts";
import { pickFiles } from "./drop.ts";
import { withoutDrops } from "./file_store.ts";
import type { FileStore } from "./file_store.ts";
import { t } from "./language.ts";

interface Sources {
  store: FileStore;
  files: SceneFiles;
}

/** No path is this, since each starts with its drop's folder. */
const NO_SCENE = "none";

/** The scene among dropped files, with all that it names; null if the user gives up; undefined if there is none. */
export async function sceneAmong(paths: string[], sources: Sources): Promise<SceneDescription | null | undefined> {
  const chosen = await chooseScene(paths, sources.files);
  if (chosen === NO_SCENE) return undefined;
  return !chosen ? null : (kindOfName(chosen) === "project" ? openProject : openSceneFile)(chosen, sources);
}

async function chooseScene(dropped: string[], files: SceneFiles): Promise<string> {
  const paths = (await Array.fromAsync(
    dropped.filter((path) => !RESOURCE_FORK.test(path)),
    (path) => kindOfName(path) === "zip" ? files.entries(path, ["scene", "project", "model", "motion"]) : [path],
  )).flat();
  const ofKind = (kind: string): string[] => paths.filter((path) => kindOfName(path) === kind);
  const own: string[] = [], projects = ofKind("project");
  for (const path of ofKind("scene")) {
    const file = await findScene(path, files.options), isLone = dropped.length === 1 && dropped[0] === path;
    // A model's folder may hold other JSON, which a lone file can hardly be.
    if (file && (isLone || /"actors"/.test(new TextDecoder().decode(file.bytes).replaceAll("\0", "")))) own.push(path);
  }
  // A model or a dance is often shipped with a sample project, and only the user knows which is wanted.
  const models = ofKind("model").filter((path) => !isAccessory(path)).length;
  const maybeSample = own.length === 0 && (models === 1 || (models === 0 && ofKind("motion").length > 0));
  const scenes = [...own, ...projects];
  if (scenes.length === 0 || (scenes.length === 1 && !maybeSample)) return scenes[0] ?? NO_SCENE;
  const buttons = scenes.map((value) =>
    element("button", { value }, splitZipPath(value)?.entry ?? withoutDrops(value))
  );
  if (own.length === 0) buttons.push(element("button", { value: NO_SCENE }, t("None: only the models and motions")));
  return showDialog(t("Which scene?"), ...buttons);
}

async function openSceneFile(path: string, { store, files }: Sources): Promise<SceneDescription | null> {
  const { description, found, missing } = await locateScene((await findScene(path, files.options))!, files.options);
  for (;;) {
    for (const reference of missing.keys()) {
      const path = store.findByTail(reference);
      if (path === undefined) continue;
      found.set(reference, path);
      missing.delete(reference);
    }
    if (missing.size === 0) return mapPaths(description, (path) => found.get(path)!);
    if (await askFor([...missing.keys()], store) !== "added") return null;
  }
}

/** A project finds its own files among all that the page has, so it is read again after each addition. */
async function openProject(path: string, { store, files }: Sources): Promise<SceneDescription | null> {
  const { missingFromProject } = await import("../../core/scene/project/mod.ts");
  for (;;) {
    const file = (await findScene(path, files.options))!;
    const { missing, isPlayable } = await missingFromProject(file, files.options);
    const answer = missing.length === 0
      ? "skip"
      : await askFor(missing, store, { canSkip: isPlayable, isZipped: !store.files.has(path) });
    if (answer === "skip") return (await locateScene(file, files.options)).description;
    if (answer !== "added") return null;
  }
}

/** A project in a zip looks for its files nowhere else. */
async function askFor(
  references: string[],
  store: FileStore,
  { canSkip = false, isZipped = false } = {},
): Promise<"added" | "skip" | undefined> {
  const skip = canSkip ? [element("button", { value: "skip" }, t("Open without them"))] : [];
  const pickers = isZipped ? [] : [
    element("button", { value: "files" }, t("Choose files…")),
    element("button", { value: "folder", className: "primary", autofocus: true }, t("Choose a folder…")),
  ];
  const advice = isZipped
    ? t("The project names them, but its zip does not hold them. To add them, unzip it and open its folder.")
    : t("The scene names them, but a page sees only what it is given. A model needs its textures too.");
  const answer = await showDialog(
    t("Where are these files?"),
    element("p", {}, advice),
    element("ul", {}, ...references.map((reference) => element("li", {}, reference))),
    element("div", { className: "choices" }, ...skip, ...pickers),
  );
  if (answer !== "files" && answer !== "folder") return answer ? "skip" : undefined;
  store.add(await pickFiles({ folder: answer === "folder" }));
  return "added";
}
