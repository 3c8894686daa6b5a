// The paths in a description. In memory they are as `loadModel` takes them, and in a file relative to that file.
import { nativePath, parseNative } from "../assets/folder.ts";
import { parsePath, sharedDepth } from "../assets/source.ts";
import type { Path } from "../assets/source.ts";
import { SCENE } from "./check_scene.ts";
import type { SceneDescription } from "./description.ts";
import type { KeyPath } from "./value_type.ts";

export function mapPaths(scene: SceneDescription, map: (path: string, at: KeyPath) => string): SceneDescription {
  return SCENE.mapPaths!(scene, map, []);
}

/** Every file that a scene names, once. */
export function pathsOf(scene: SceneDescription): string[] {
  const paths = new Set<string>();
  mapPaths(scene, (path) => (paths.add(path), path));
  return [...paths];
}

export function isRemote(path: string): boolean {
  return /^(https?:\/\/|blob:|data:)/i.test(path);
}

/** The way from a folder to a file, with forward slashes. */
export function stepsBetween(folder: Path, file: Path): string {
  const depth = sharedDepth(folder, file.slice(0, -1));
  return [...folder.slice(depth).map(() => ".."), ...file.slice(depth)].join("/");
}

/** `path` as a scene that is saved as `file` names it. One on another drive, or on a server, stays whole. */
export function relativeTo(file: string, path: string): string {
  if (isRemote(path)) return path;
  const parse = typeof Deno === "undefined" ? parsePath : (text: string): Path => parseNative(nativePath(text));
  const folder = parse(file).slice(0, -1), target = parse(path);
  const isOtherDrive = typeof Deno !== "undefined" && Deno.build.os === "windows" && folder[0] !== target[0];
  return isOtherDrive ? path : stepsBetween(folder, target);
}

/** The path that `steps` lead to from the folder of `file`. */
export function beside(file: string, steps: string): string {
  let folder = file.replace(/[^\\/]*$/, "");
  const lastName = /(?<=^|[\\/])(?!\.\.?[\\/]$)[^\\/:]+[\\/]$/;
  while (steps.startsWith("../") && lastName.test(folder)) {
    [folder, steps] = [folder.replace(lastName, ""), steps.slice(3)];
  }
  return folder + (isRemote(file) ? steps.split("/").map(encodeURIComponent).join("/") : steps);
}
