import { mat4 } from "../math.ts";
import { parentsFirst } from "../skeleton.ts";
import type { Bone } from "../skeleton.ts";
import { partOf } from "./faults.ts";
import type { Faults } from "./faults.ts";
import { isIndex, isSound, MAX_FACTOR, MAX_LENGTH, mendNumbers, mendQuat, normalize } from "./numbers.ts";

/** Mends the bones in place. */
export function mendBones(bones: readonly Bone[], faults: Faults): void {
  const fault = (mend: string, index: number): void => faults.add(mend, partOf(bones[index], index));
  bones.forEach((bone, index) => {
    if (mendPlace(bone)) fault("Replaced invalid positions, rotations or scales of bones", index);
    if (bone.parent !== -1 && !isIndex(bone.parent, bones.length)) {
      bone.parent = -1;
      fault("Detached bones whose parent does not exist", index);
    }
    if (bone.append && !(isIndex(bone.append.bone, bones.length) && isSound(bone.append.ratio, MAX_FACTOR))) {
      delete bone.append;
      fault("Removed appends with a missing source or an invalid ratio from bones", index);
    }
    if (bone.fixedAxis && !normalize(bone.fixedAxis, 0, 3)) {
      delete bone.fixedAxis;
      fault("Freed bones whose fixed axis has no direction", index);
    }
    if (bone.editor) mendEditor(bone.editor, bones.length);
  });
  for (const index of closersOfCycles(bones.map(({ parent }) => parent))) {
    bones[index].parent = -1;
    fault("Detached bones that were their own ancestors", index);
  }
  for (const index of closersOfCycles(bones.map(({ append }) => append?.bone ?? -1))) {
    delete bones[index].append;
    fault("Removed appends that led back to their own bones", index);
  }
  for (const index of [...limitAppends(bones), ...limitLocalAppends(bones)]) {
    fault("Removed appends that multiply up to an absurd ratio from bones", index);
  }
  for (const index of limitScales(bones)) fault("Reset scales that multiply up to an absurd size in bones", index);
}

function mendPlace({ position, rest, inverseBind }: Bone): boolean {
  let mended = mendNumbers(position);
  if (rest) {
    const parts = [mendNumbers(rest.translation), mendQuat(rest.rotation), mendNumbers(rest.scale, MAX_LENGTH, 1)];
    mended ||= parts.includes(true);
  }
  if (inverseBind && mendNumbers(inverseBind)) {
    mat4.translation(position.map((value) => -value), inverseBind);
    return true;
  }
  return mended;
}

/** These have no effect on a pose, so their faults are not worth a warning. */
function mendEditor(editor: NonNullable<Bone["editor"]>, boneCount: number): void {
  if (typeof editor.tail !== "number") mendNumbers(editor.tail);
  else if (!isIndex(editor.tail, boneCount)) editor.tail = -1;
  if (editor.localAxes && (mendNumbers(editor.localAxes.x) || mendNumbers(editor.localAxes.z))) delete editor.localAxes;
}

/** Given each node's successor, or -1, the lowest node of each cycle: most likely the root that it was meant to be. */
function closersOfCycles(next: number[]): number[] {
  const walks = new Int32Array(next.length).fill(-1);
  const closers: number[] = [];
  for (let start = 0; start < next.length; start++) {
    let node = start;
    for (; node >= 0 && walks[node] < 0; node = next[node]) walks[node] = start;
    if (node < 0 || walks[node] !== start) continue;
    let lowest = node;
    for (let member = next[node]; member !== node; member = next[member]) lowest = Math.min(lowest, member);
    closers.push(lowest);
  }
  return closers;
}

/** Ratios multiply along a chain of appends. Cuts the chain where they pass the limit, and returns those bones. */
function limitAppends(bones: readonly Bone[]): number[] {
  if (!bones.some(({ append }) => append && Math.abs(append.ratio) > 1)) return [];
  const gains = new Float64Array(bones.length).fill(1);
  return parentsFirst(bones.map((bone) => ({ ...bone, parent: bone.append?.bone ?? -1 }))).filter((index) => {
    const { append } = bones[index];
    const gain = append ? Math.max(1, Math.abs(append.ratio) * gains[append.bone]) : 1;
    if (gain <= MAX_FACTOR) gains[index] = gain;
    else delete bones[index].append;
    return gain > MAX_FACTOR;
  });
}

/** A local append adds its source's whole movement to what the bone inherits, so movement can double at each level. */
function limitLocalAppends(bones: readonly Bone[]): number[] {
  const isLocalMove = ({ append }: Bone): boolean => append !== undefined && append.local && append.translation;
  if (!bones.some(isLocalMove)) return [];
  const gains = new Float64Array(bones.length).fill(1);
  return parentsFirst(bones).filter((index) => {
    const bone = bones[index], inherited = gains[bone.parent] ?? 1;
    const added = isLocalMove(bone) ? Math.abs(bone.append!.ratio) * gains[bone.append!.bone] : 0;
    const isAbsurd = inherited + added > MAX_FACTOR;
    if (isAbsurd) delete bone.append;
    gains[index] = isAbsurd ? inherited : inherited + added;
    return isAbsurd;
  });
}

/** Scales multiply down the tree. Resets them where they pass the limit, and returns those bones. */
function limitScales(bones: readonly Bone[]): number[] {
  if (!bones.some(({ rest }) => rest)) return [];
  const sizes = new Float64Array(bones.length);
  return parentsFirst(bones).filter((index) => {
    const { parent, rest } = bones[index];
    const inherited = parent < 0 ? 1 : sizes[parent];
    const size = rest ? inherited * Math.max(...rest.scale.map(Math.abs)) : inherited;
    const isAbsurd = size > MAX_LENGTH;
    if (isAbsurd) rest?.scale.fill(1);
    sizes[index] = isAbsurd ? inherited : size;
    return isAbsurd;
  });
}
