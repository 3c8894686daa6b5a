import { formatEffect } from "../../mod.ts";
import type { Camera, Image, Sun } from "../../mod.ts";
import { fileNameOf } from "./production.ts";
import type { Performer, Production, Settings } from "./production.ts";

/** One frame, as it is on show. */
export interface Shot {
  frame: number;
  width: number;
  height: number;
  /** None while the production's camera motion has the camera. */
  camera?: Camera;
  sun: Sun;
}

/** The files that effects' images came from. */
export const imageNames = new WeakMap<Image, string>();

/** The `render` command that gives a shot, quoted for a POSIX shell. */
export function renderCommand(production: Production, settings: Settings, shot: Shot): string {
  const { performers, camera, toon } = production;
  const keepsOwnLight = settings.sun === "auto" && !(shot.camera && camera?.value.light);
  const words = [
    ...["odori", "render"],
    ...performers.flatMap(performerFlags),
    ...["--frame", `${shot.frame}`, "--size", `${shot.width}x${shot.height}`],
    ...shot.camera ? cameraFlags(shot.camera) : ["--camera", pathOf(camera!.source!.path)],
    ...keepsOwnLight ? [] : ["--light-direction", numbers(shot.sun.direction), "--light-color", toHex(shot.sun.color)],
    ...["--background", settings.background[3] === 0 ? "transparent" : toHex(settings.background.slice(0, 3))],
    ...flag("--floor", settings.floor),
    ...flag("--no-shadow", !settings.shadows),
    ...flag("--ground-shadow", settings.groundShadow),
    ...flag("--no-physics", !settings.physics),
    ...flag("--toon", toon),
    ...flag("--view", settings.view),
    ...settings.effects.flatMap((
      each,
    ) => ["--effect", formatEffect(each, { nameImage: (image) => imageNames.get(image)! })]),
    ...["-o", pictureName(production, shot.frame)],
  ];
  return words.map(quoted).join(" ");
}

/** What the user should know before running the command. */
export function caveatsOf({ performers, camera }: Production): string[] {
  const files = [camera, ...performers.flatMap(({ model, motions }) => [model, ...motions])];
  const isPinned = performers.some(({ bones, reaches }) => [...bones.values(), ...reaches.values()].some(Boolean));
  return [
    ...files.some((file) => file?.source?.dropped) ? ["Run it in the folder that you opened the files from."] : [],
    ...files.some((file) => file?.source?.entry && file.value.kind === "motion")
      ? ["Unpack zipped motions there."]
      : [],
    ...isPinned ? ["It leaves out dragged IK goals: save the pose, and render that."] : [],
  ];
}

export function pictureName({ performers }: Production, frame: number, extension = "png"): string {
  const stem = fileNameOf(performers[0].model).replace(/\.\w+$/, "").replace(/^[-.]+/, "");
  return `${stem || "odori"}-${frame}.${extension}`;
}

function performerFlags(performer: Performer, index: number): string[] {
  const { model: { value: model, source }, motions, clip, position, turn, scale, morphs } = performer;
  return [
    ...source ? [...flag("--add", index > 0), pathOf(source.path), ...flag("--entry", source.entry)] : [],
    ...motions.flatMap(({ source }) => source ? pathOf(source.entry ?? source.path) : []),
    ...flag("--clip", motions.length === 0 && clip > 0 && model.clips[clip].name),
    ...flag("--loop", performer.loop),
    ...flag("--at", position.some(Boolean) && numbers(position)),
    ...flag("--turn", turn !== 0 && numbers([turn])),
    ...flag("--scale", scale !== 1 && numbers([scale])),
    ...flag("--no-ik", !performer.ik),
    ...[...morphs].flatMap(([name, weight]) => flag("--morph", weight !== null && `${name}=${numbers([weight])}`)),
    ...[...performer.hiddenMaterials].flatMap((material) => ["--hide", model.materials[material].name]),
  ];
}

function cameraFlags({ position, target, fov, orthographicHeight }: Camera): string[] {
  return [
    ...["--camera-position", numbers(position), "--camera-target", numbers(target)],
    ...orthographicHeight ? ["--orthographic", numbers([orthographicHeight])] : ["--fov", numbers([fov!])],
  ];
}

/** A switch for `true`, a flag and its value for text, and else nothing. */
function flag(name: string, value: string | boolean | null | undefined): string[] {
  return typeof value === "string" ? [name, value] : value ? [name] : [];
}

function numbers(values: readonly number[]): string {
  return values.map((value) => Number(value.toFixed(5))).join(",");
}

export function toHex(color: readonly number[]): string {
  return `#${color.map((part) => Math.round(Math.min(part, 1) * 255).toString(16).padStart(2, "0")).join("")}`;
}

/** A leading dash would be read as a flag. */
function pathOf(path: string): string {
  return path.startsWith("-") ? `./${path}` : path;
}

/** Control characters are left out, since a terminal would act on them as they were pasted. */
function quoted(word: string): string {
  if (/^[\w.,/:-][\w.,/:=-]*$/.test(word)) return word;
  return `'${word.replace(/\p{Cc}/gu, "").replaceAll("'", `'\\''`)}'`;
}
