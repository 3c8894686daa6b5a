// A box is six numbers: its least corner, then its greatest. An empty box runs from +∞ to -∞.
import { clamp, mat4 } from "./math.ts";
import { oncePer } from "./memo.ts";
import type { Model } from "./model.ts";
import type { Pose } from "./pose.ts";

const IDENTITY = mat4.identity();

/** Empties `box`, or makes an empty one. */
export function emptyBox(box: Float32Array = new Float32Array(6)): Float32Array {
  box[0] = box[1] = box[2] = Infinity;
  box[3] = box[4] = box[5] = -Infinity;
  return box;
}

export function isEmptyBox(box: Float32Array): boolean {
  return !(box[0] <= box[3]);
}

/** Grows `box` to hold the point that starts at `points[at]`. */
export function includePoint(box: Float32Array, points: ArrayLike<number>, at = 0): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = points[at + axis];
    if (value < box[axis]) box[axis] = value;
    if (value > box[axis + 3]) box[axis + 3] = value;
  }
}

/** Grows `out` to hold `box` as moved by the matrix that starts at `matrices[at]`. */
export function includeBox(out: Float32Array, box: Float32Array, matrices: Float32Array = IDENTITY, at = 0): void {
  if (isEmptyBox(box)) return;
  const x = (box[0] + box[3]) / 2, y = (box[1] + box[4]) / 2, z = (box[2] + box[5]) / 2;
  const halfX = box[3] - x, halfY = box[4] - y, halfZ = box[5] - z;
  for (let axis = 0; axis < 3; axis++) {
    const a = matrices[at + axis], b = matrices[at + 4 + axis], c = matrices[at + 8 + axis];
    const centre = a * x + b * y + c * z + matrices[at + 12 + axis];
    const reach = Math.abs(a) * halfX + Math.abs(b) * halfY + Math.abs(c) * halfZ;
    if (centre - reach < out[axis]) out[axis] = centre - reach;
    if (centre + reach > out[axis + 3]) out[axis + 3] = centre + reach;
  }
}

/** What bounds a model in any pose without visiting its vertices. */
export interface Extents {
  /**
   * For each bone that moves vertices: a box around them in the mesh's space, and the farthest along each axis that
   * all morphs together, at weight 1, could move any one of them.
   */
  readonly bones: readonly { bone: number; box: Float32Array; travel: Float32Array }[];
  /** For each vertex morph, how far it moves the sides of those boxes at weight 1. `slot` indexes `bones`. */
  readonly morphs: readonly { morph: number; shifts: readonly { slot: number; box: Float32Array }[] }[];
}

/** Measures a model once, in time linear in its size. */
export const measureExtents = oncePer((model: Model): Extents => {
  const { mesh, morphs } = model;
  const { boneIndices, boneWeights, minorBones } = mesh;
  const includeVertex = (boxes: Float32Array[], vertex: number, points: Float32Array, point: number): void => {
    for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
      if (boneWeights[at] !== 0) includePoint(boxes[boneIndices[at]] ??= emptyBox(), points, point * 3);
      if (minorBones?.weights[at]) includePoint(boxes[minorBones.indices[at]] ??= emptyBox(), points, point * 3);
    }
  };

  const boxes: Float32Array[] = [], travels: Float32Array[] = [], travel = morphTravel(model);
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    includeVertex(boxes, vertex, mesh.positions, vertex);
    if (travel) includeVertex(travels, vertex, travel, vertex);
  }
  const bones = boxes.flatMap((box, bone) => ({ bone, box, travel: travels[bone]?.slice(3) ?? new Float32Array(3) }));
  const slots = new Map(bones.map(({ bone }, slot) => [bone, slot]));

  return {
    bones,
    morphs: morphs.flatMap((action, morph) => {
      if (action.kind !== "vertex") return [];
      const shifts: Float32Array[] = [];
      action.vertices.forEach((vertex, entry) => includeVertex(shifts, vertex, action.positions, entry));
      return { morph, shifts: shifts.flatMap((box, bone) => ({ slot: slots.get(bone)!, box })) };
    }),
  };
});

/** For each vertex and axis, the sum of the sizes of all morphs' offsets; or nothing, if no morph moves vertices. */
function morphTravel({ mesh, morphs }: Model): Float32Array | undefined {
  let travel: Float32Array | undefined;
  for (const morph of morphs) {
    if (morph.kind !== "vertex") continue;
    travel ??= new Float32Array(mesh.vertexCount * 3);
    for (let entry = 0; entry < morph.vertices.length; entry++) {
      for (let axis = 0; axis < 3; axis++) {
        travel[morph.vertices[entry] * 3 + axis] += Math.abs(morph.positions[entry * 3 + axis]);
      }
    }
  }
  return travel;
}

let grown = new Float32Array(0);
const box = new Float32Array(6);

/** Fills `pose.bounds` with a box that holds the posed mesh. Its cost follows the bones, not the vertices. */
export function writeBounds(pose: Pose, { bones, morphs }: Extents): void {
  if (grown.length < bones.length * 6) grown = new Float32Array(bones.length * 6);
  grown.fill(0, 0, bones.length * 6);
  let heaviest = 0;
  for (const { morph, shifts } of morphs) {
    const weight = pose.morphWeights[morph];
    if (weight === 0) continue;
    heaviest = Math.max(heaviest, Math.abs(weight));
    for (const { slot, box } of shifts) {
      for (let axis = 0; axis < 3; axis++) {
        grown[slot * 6 + axis] += Math.min(0, weight * box[axis], weight * box[axis + 3]);
        grown[slot * 6 + axis + 3] += Math.max(0, weight * box[axis], weight * box[axis + 3]);
      }
    }
  }
  emptyBox(pose.bounds);
  for (let slot = 0; slot < bones.length; slot++) {
    for (let side = 0; side < 6; side++) {
      // Morphs that move different vertices do not add up.
      const most = heaviest * bones[slot].travel[side % 3];
      box[side] = bones[slot].box[side] + clamp(grown[slot * 6 + side], -most, most);
    }
    includeBox(pose.bounds, box, pose.skinMatrices, bones[slot].bone * 16);
  }
}
