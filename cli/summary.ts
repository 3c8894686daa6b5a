// What `info` says of a file. These shapes are its JSON, so scripts rely on them.
import { mapMotion } from "../anim/mod.ts";
import type { MotionMapping } from "../anim/mod.ts";
import { bindMotion, FRAME_RATE, humanoidOf } from "../core/mod.ts";
import type { Model, Motion, Track } from "../core/mod.ts";

/** What a file held. */
export interface Loaded<Value = Model | Motion> {
  file: string;
  value: Value;
}

export const TRACK_KINDS = ["bones", "morphs", "ik"] as const;

type TrackNames = Record<typeof TRACK_KINDS[number], string[]>;

export interface MotionSummary extends Record<typeof TRACK_KINDS[number], number> {
  file: string;
  kind: "motion";
  modelName: string;
  /** Seconds. */
  duration: number;
  lastFrame: number;
  keys: Record<"bones" | "morphs" | "ik" | "visible" | "camera" | "light" | "selfShadow", number>;
  names: TrackNames;
  bound?: TrackNames;
  unbound?: TrackNames;
  /** What is retargeted, or why it cannot be. */
  mapping?: MotionMapping;
  clips?: { name: string; duration: number }[];
  warnings: readonly string[];
}

export interface ModelSummary extends
  Pick<
    Model,
    "kind" | "format" | "name" | "englishName" | "comment" | "englishComment" | "metresPerUnit" | "warnings"
  >,
  Record<
    "vertices" | "triangles" | "materials" | "textures" | "bones" | "ikChains" | "morphs" | "bodies" | "joints",
    number
  > {
  file: string;
  names: Record<"bones" | "morphs" | "materials" | "textures", string[]>;
  clips: { name: string; duration: number }[];
  springs?: number;
  /** The bone of each role that it has. */
  humanoid?: Record<string, string>;
  motions?: MotionSummary[];
}

const namesOf = (parts: readonly { name: string }[]): string[] => parts.map(({ name }) => name);
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const keysOf = (...tracks: (Track | undefined)[]): number =>
  Math.max(...tracks.map((track) => track?.times.length ?? 0));

export function summariseModel({ file, value: model }: Loaded<Model>, motions: Loaded<Motion>[]): ModelSummary {
  const {
    kind,
    format,
    name,
    englishName,
    comment,
    englishComment,
    metresPerUnit,
    materials,
    textures,
    bones,
    morphs,
  } = model;
  const roles = Object.entries(humanoidOf(model).bones);
  return {
    ...{ file, kind, format, name, englishName, comment, englishComment, metresPerUnit },
    vertices: model.mesh.vertexCount,
    triangles: sum(materials.map(({ topology, indexCount }) => topology === "triangle-list" ? indexCount / 3 : 0)),
    materials: materials.length,
    textures: textures.length,
    bones: bones.length,
    ikChains: model.ikChains.length,
    morphs: morphs.length,
    bodies: model.bodies.length,
    joints: model.joints.length,
    names: {
      bones: namesOf(bones),
      morphs: namesOf(morphs),
      materials: namesOf(materials),
      textures: textures.map(({ path }) => path),
    },
    clips: model.clips.map(({ name, duration }) => ({ name, duration })),
    ...model.springs && { springs: model.springs.length },
    ...roles.length > 0 && { humanoid: Object.fromEntries(roles.map(([role, bone]) => [role, bones[bone].name])) },
    warnings: model.warnings,
    ...motions.length > 0 && { motions: motions.map((motion) => summariseMotion(motion, model)) },
  };
}

export function summariseMotion({ file, value: motion }: Loaded<Motion>, model?: Model): MotionSummary {
  const { kind, modelName, duration, bones, morphs, ik, warnings } = motion;
  return {
    ...{ file, kind, modelName, duration },
    lastFrame: Math.round(duration * FRAME_RATE),
    bones: bones.length,
    morphs: morphs.length,
    ik: ik.length,
    keys: {
      bones: sum(bones.map(({ translation, rotation, scale }) => keysOf(translation, rotation, scale))),
      morphs: sum(morphs.map(({ weight }) => keysOf(weight))),
      ik: sum(ik.map(({ enabled }) => keysOf(enabled))),
      visible: keysOf(motion.visible),
      camera: keysOf(motion.camera?.target),
      light: keysOf(motion.light?.color),
      selfShadow: keysOf(motion.selfShadow?.mode),
    },
    names: { bones: namesOf(bones), morphs: namesOf(morphs), ik: namesOf(ik) },
    ...motion.clips && { clips: motion.clips.map(({ name, duration }) => ({ name, duration })) },
    ...model && { ...bindingOf(model, motion), ...mappingOf(model, motion) },
    warnings,
  };
}

function mappingOf(model: Model, motion: Motion): Pick<MotionSummary, "mapping"> {
  const mapping = mapMotion(model, motion);
  return mapping.bones.length + mapping.morphs.length > 0 || mapping.problem ? { mapping } : {};
}

function bindingOf(model: Model, motion: Motion): { bound: TrackNames; unbound: TrackNames } {
  const binding = bindMotion(model, motion);
  const bound = (kind: keyof TrackNames): string[] =>
    namesOf(motion[kind]).filter((_, track) => binding[kind][track] >= 0);
  return { bound: { bones: bound("bones"), morphs: bound("morphs"), ik: bound("ik") }, unbound: binding.unbound };
}
