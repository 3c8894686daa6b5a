// Finds what there is to open among dropped or served files, and asks the user where that is not plain.
import { isAccessory, kindOfName, movesModel, splitZipPath } from "../../core/scene/mod.ts";
import type { SceneFiles } from "../../core/scene/mod.ts";
import { loadMotion, OdoriError } from "../../mod.ts";
import { element, showDialog } from "./dom.ts";
import { withoutDrops } from "./file_store.ts";
import type { FileStore } from "./file_store.ts";
import { t } from "./language.ts";

/** What macOS leaves in folders and zips, under the names of the real files. */
export const RESOURCE_FORK = /(^|\/)\._/;

const HEADINGS: Record<string, string> = { model: "Models", motion: "Motions", sound: "Sounds" };

/** The models, motions and sounds among dropped files. A lone file is tried whatever it is called. */
export function playableAmong(paths: string[]): string[] {
  const isPlayable = (path: string): boolean => ["model", "motion", "sound", "zip"].includes(kindOfName(path)!);
  const playable = paths.toSorted().filter((path) =>
    paths.length === 1 || !RESOURCE_FORK.test(path) && isPlayable(path)
  );
  if (playable.length > 0 || paths.length === 0) return playable;
  const count = paths.length;
  throw new OdoriError(
    "format",
    t("None of these {count} files is a model, a motion, a sound, a scene or a zip", { count }),
  );
}

/** Looks into zips, and lets the user choose if a zip or a dropped folder holds several of a kind. */
export async function chooseFiles(
  paths: string[],
  { store, files }: { store: FileStore; files: SceneFiles },
): Promise<string[]> {
  const found = (await Promise.all(paths.map(async (path) => {
    const entries = kindOfName(path) === "zip"
      ? await files.entries(path, ["model", "motion", "sound"], { withProps: true })
      : [];
    return entries.length > 0 ? entries : path;
  }))).flat();
  const isPacked = (path: string): boolean =>
    !paths.includes(path) || (store.userPath(path).isDropped && withoutDrops(path).includes("/"));
  const isPlain = Map.groupBy(found.filter(isPacked), headingOf).values().every(({ length }) => length === 1);
  // An accessory that comes with a character or a dance is a prop, and seldom what the download is of.
  const others = found.filter((path) => isPacked(path) && !isAccessory(path) && kindOfName(path) !== "sound");
  const props = others.length > 0 ? found.filter((path) => isPacked(path) && isAccessory(path)) : [];
  if (isPlain && props.length === 0) return found;
  const likely = Map.groupBy(found.filter((path) => !props.includes(path)), headingOf).entries()
    .flatMap(([heading, ofKind]) => ofKind.length === 1 || heading === HEADINGS.model ? [ofKind[0]] : []);
  return ask(found, [...likely, ...await danceAndCamera(found, files)]);
}

function headingOf(path: string): string {
  return HEADINGS[kindOfName(path)!] ?? HEADINGS.model;
}

/** Two motions that belong together, as most downloads have them; or none. One that is bad is told of if it is chosen. */
async function danceAndCamera(paths: string[], files: SceneFiles): Promise<string[]> {
  const pair = paths.filter((path) => kindOfName(path) === "motion");
  if (pair.length !== 2) return [];
  const motions = await Promise.all(pair.map((path) => loadMotion(path, files.options))).catch(() => []);
  return motions.some(movesModel) && motions.some((motion) => motion.camera && !movesModel(motion)) ? pair : [];
}

async function ask(paths: string[], suggested: string[]): Promise<string[]> {
  const boxes = new Map<string, HTMLInputElement>();
  const lists = [...Map.groupBy(paths, headingOf)].sort().flatMap(([heading, ofKind]) => [
    element("h3", {}, t(heading)),
    ...ofKind.map((path) => {
      const checked = suggested.includes(path);
      boxes.set(path, element("input", { type: "checkbox", checked }));
      return element("label", {}, boxes.get(path)!, splitZipPath(path)?.entry ?? withoutDrops(path));
    }),
  ]);
  const open = element("button", { value: "open", className: "primary", autofocus: true }, t("Open"));
  const answer = await showDialog(t("Which files?"), ...lists, open);
  return paths.filter((path) => answer === "open" && boxes.get(path)!.checked);
}
