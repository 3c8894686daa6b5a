import type { Rig } from "../../model.ts";
import { completeMotion } from "../../motion.ts";
import type { BoneTracks } from "../../motion.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { mirrorPoints, mirrorQuats } from "../mmd/mirror.ts";
import { decodeName } from "../mmd/names.ts";
import type { VmdKeys } from "../mmd/vmd_keys.ts";
import { bytesAt, curvesAt, FIELDS, framesOf, parentsAt, readKeyLists, readPath } from "./key_lists.ts";
import type { ProjectModel } from "./project.ts";

export const OLD_NAME_BYTES = 20;

/** Gives the model at a project's path, which version 1 cannot be read past without. */
export type RigFinder = (path: string) => Promise<Rig & { format: string }>;

/** What a model's keys are laid out by. */
interface KeyLayout {
  path: string;
  boneNames: string[];
  morphNames: string[];
  /** The bones that have an IK switch, and those that may have an outside parent. */
  goals: number[];
  slots: number[];
}

const BoneKey = { curves: FIELDS, translation: FIELDS + 16, rotation: FIELDS + 28, physicsOff: FIELDS + 45 };

export async function readProjectModel(reader: BinaryReader, version: number, find: RigFinder): Promise<ProjectModel> {
  reader.section = "models";
  const isOld = version === 1, id = reader.u8();
  const { path, boneNames, morphNames, goals, slots } = isOld ? await layoutOfModel(reader, find) : readLayout(reader);
  const drawOrder = reader.u8();
  reader.take(21); // What is selected in the editor.
  reader.take(reader.u8() + 8); // How its timeline is folded and scrolled.

  reader.section = "bone keys";
  const bones = readKeyLists(reader, boneNames.length, isOld ? 45 : 46);
  reader.section = "morph keys";
  const morphs = readKeyLists(reader, morphNames.length, 5);
  reader.section = "display keys";
  const [display] = readKeyLists(reader, 1, 2 + goals.length + slots.length * 8), switches = FIELDS + 1;
  reader.section = "models";
  // The pose that the editor was showing.
  reader.take(boneNames.length * (isOld ? 34 : 31) + morphNames.length * 4 + goals.length + slots.length * 16);
  const look = isOld
    ? { additive: false, edgeScale: 1, selfShadow: true }
    : { additive: reader.u8() !== 0, edgeScale: reader.f32(), selfShadow: reader.bytes(2)[0] !== 0 };

  const motion = completeMotion({
    bones: bones.map((keys, bone) => boneTracks(boneNames[bone], keys, isOld)),
    morphs: morphs.map((keys, morph) => ({ name: morphNames[morph], weight: keys.linear(keys.floats(FIELDS, 1)) })),
    ik: goals.map((goal, chain) => ({
      name: boneNames[goal] ?? "",
      enabled: display.stepped(bytesAt(display, switches + chain)),
    })),
    visible: display.stepped(bytesAt(display, FIELDS)),
  });
  const frames = framesOf(display);
  const outsideParents = slots.map((bone, slot) => ({
    bone,
    keys: parentsAt(display, switches + goals.length + slot * 8).map((parent, key) => ({ frame: frames[key], parent })),
  })).filter(({ keys }) => keys.some(({ parent }) => parent));
  return { id, path, drawOrder, boneNames, motion, outsideParents, ...look };
}

function readLayout(reader: BinaryReader): KeyLayout {
  const name = (): string => decodeName(reader.bytes(reader.u8()));
  name();
  name();
  const path = readPath(reader);
  reader.u8();
  const boneNames = reader.list(1, name, { limit: "bones" }), morphNames = reader.list(1, name);
  return {
    path,
    boneNames,
    morphNames,
    goals: reader.list(4, () => reader.i32()),
    slots: reader.list(4, () => reader.i32()),
  };
}

async function layoutOfModel(reader: BinaryReader, find: RigFinder): Promise<KeyLayout> {
  reader.take(OLD_NAME_BYTES);
  const path = readPath(reader), { format, bones, morphs, ikChains } = await find(path);
  return {
    path,
    boneNames: bones.map(({ name }) => name),
    // A PMD's table of moved vertices counts as its first morph.
    morphNames: [...format === "pmd" && morphs.length > 0 ? ["base"] : [], ...morphs.map(({ name }) => name)],
    goals: ikChains.map(({ goal }) => goal),
    slots: [],
  };
}

function boneTracks(name: string, keys: VmdKeys, isOld: boolean): BoneTracks {
  const physics = isOld ? undefined : bytesAt(keys, BoneKey.physicsOff).map((isOff) => isOff ? 0 : 1);
  return {
    name,
    translation: keys.eased(mirrorPoints(keys.floats(BoneKey.translation, 3)), curvesAt(BoneKey.curves, 3)),
    rotation: keys.eased(mirrorQuats(keys.floats(BoneKey.rotation, 4)), curvesAt(BoneKey.curves + 12)),
    ...physics?.includes(0) && { physics: keys.stepped(physics) },
  };
}
