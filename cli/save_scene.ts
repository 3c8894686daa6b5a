import { basename } from "node:path";
import { writeScene, writeVmd } from "../core/mod.ts";
import { kindOfName, mapPaths, pathsOf, splitProjectPath } from "../core/scene/mod.ts";
import type { SceneDescription, SceneFiles } from "../core/scene/mod.ts";
import { refuse } from "./failure.ts";
import { warn } from "./terminal.ts";

export function checkSceneName(file: string | undefined): void {
  if (file !== undefined && kindOfName(file) !== "scene") refuse(`${file}: a scene file's name must end in .json`);
}

/** The motions of an MMD project are written as VMDs in a folder beside the scene, which then has no need of it. */
export async function saveScene(scene: SceneDescription, file: string, files: SceneFiles): Promise<void> {
  const { saveFile } = await import("../stage/output/mod.ts");
  const copyOf = (path: string): string =>
    splitProjectPath(path) ? `${file.replace(/\.json$/i, "")}-motions/${basename(path)}` : path;
  for (const path of pathsOf(scene).filter((path) => copyOf(path) !== path)) {
    const onWarning = (message: string): void => warn(`${copyOf(path)}: ${message}`);
    await saveFile(copyOf(path), writeVmd(await files.motion(path), { onWarning }));
  }
  await saveFile(file, writeScene(mapPaths(scene, copyOf), { file, onWarning: warn }));
}
