import { radians, vec3 } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { completeBone, parentsFirst } from "../../skeleton.ts";
import type { Bone, IkChain } from "../../skeleton.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { mirrorPoint, mirrorTurnRange } from "./mirror.ts";
import { decodeName } from "./names.ts";

const BoneType = { movable: 1, ik: 2, follower: 5, ikTip: 6, hidden: 7, twist: 8, partialFollower: 9 } as const;

/** PMD has no angle limits, so MMD knows the knees by name. */
const KNEES = ["左ひざ", "右ひざ"];

interface BoneRecord {
  name: string;
  parent: number;
  tail: number;
  type: number;
  /** A follower's source, or a partial follower's ratio in hundredths. */
  ikField: number;
  position: Vec3;
}

/** A bone's index, or -1 for none. */
export function readBoneIndex(reader: BinaryReader): number {
  const index = reader.u16();
  return index === 0xffff ? -1 : index;
}

/** Reads the bones and IK chains, and spells out in PMX's terms what MMD infers from their types and names. */
export function readPmdBones(reader: BinaryReader): { bones: Bone[]; ikChains: IkChain[] } {
  reader.section = "bones";
  const records = reader.list(39, (): BoneRecord => ({
    name: decodeName(reader.bytes(20)),
    parent: readBoneIndex(reader),
    tail: readBoneIndex(reader),
    type: reader.u8(),
    ikField: reader.int(2),
    position: mirrorPoint(reader.vec3()),
  }), { width: 2, limit: "bones" });
  const bones = records.map((record) => toBone(record, records));
  reader.section = "IK";
  const ikChains = reader.list(11, () => readChain(reader, bones), { width: 2 });
  assignLayers(bones, records, ikChains);
  return { bones, ikChains };
}

function toBone({ name, parent, tail, type, ikField, position }: BoneRecord, records: BoneRecord[]): Bone {
  const isPartial = type === BoneType.partialFollower;
  const hasTail = tail > 0 && tail < records.length && !isPartial;
  const visible = type !== BoneType.ikTip && type !== BoneType.hidden && !isPartial;
  const movable = type === BoneType.movable || type === BoneType.ik;
  const editor = { tail: hasTail ? tail : -1, rotatable: true, movable, visible, enabled: true };
  const bone = completeBone({ name, parent, position, editor });

  const turning = { rotation: true, translation: false, local: false };
  if (type === BoneType.follower && ikField !== -1) bone.append = { bone: ikField & 0xffff, ratio: 1, ...turning };
  if (isPartial && tail !== -1) bone.append = { bone: tail, ratio: ikField / 100, ...turning };
  if (type === BoneType.twist && hasTail) {
    bone.fixedAxis = vec3.normalize(vec3.subtract(records[tail].position, position), [0, 0, 0] as Vec3);
  }
  return bone;
}

function readChain(reader: BinaryReader, bones: Bone[]): IkChain {
  const goal = readBoneIndex(reader), effector = readBoneIndex(reader), length = reader.u8();
  const iterations = reader.u16(), stepLimit = reader.f32() * 4;
  const links = Array.from({ length }, () => {
    const bone = readBoneIndex(reader);
    if (!KNEES.includes(bones[bone]?.name)) return { bone };
    const [min, max] = mirrorTurnRange([radians(-180), 0, 0], [radians(-0.5), 0, 0]);
    return { bone, limits: { min, max } };
  });
  return { goal, effector, iterations, stepLimit, links };
}

/**
 * MMD poses plain bones, then solves the chains in file order, then poses the followers. Bones go by layer and then
 * index, so a goal that comes before the previous chain's goal starts a new layer.
 */
function assignLayers(bones: Bone[], records: BoneRecord[], chains: IkChain[]): void {
  let layer = 1, previous = -1;
  for (const { goal } of chains) {
    if (!bones[goal] || bones[goal].layer > 0) continue;
    if (goal < previous) layer++;
    bones[goal].layer = layer;
    previous = goal;
  }
  records.forEach(({ type }, index) => {
    if (type === BoneType.ik) bones[index].layer ||= 1;
    if (type === BoneType.follower) bones[index].layer = layer + 1;
  });
  // A partial follower waits too, if it would otherwise read its source before that is solved.
  const links = new Set(chains.flatMap((chain) => chain.links.map(({ bone }) => bone)));
  for (const bone of bones) {
    const source = bone.append?.bone ?? -1;
    if (links.has(source) || bones[source]?.append && bones[source].layer > layer) bone.layer = layer + 1;
  }
  const walkable = bones.map((bone) => bone.parent < bones.length ? bone : completeBone());
  for (const index of parentsFirst(walkable)) {
    const bone = bones[index];
    bone.layer = Math.max(bone.layer, bones[bone.parent]?.layer ?? 0);
  }
}
