import { clamp } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { Skinning } from "../mesh.ts";
import type { Mesh } from "../mesh.ts";
import type { Model } from "../model.ts";
import type { Morph } from "../morph.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { completeBone } from "../skeleton.ts";
import type { Bone } from "../skeleton.ts";
import { findOwnAncestor } from "./ancestry.ts";
import { check, checkPositive, checkVector, quoted } from "../check.ts";
import { checkStatic } from "./static_model.ts";

/** A joint of a skeleton made in code. */
export interface Pivot {
  /** The bone's name, which must be its own. */
  name: string;
  /** The point that it turns about, in the model's space. */
  position: Vec3;
  /** The name of the bone that carries it. A root has none. */
  parent?: string;
}

/** Options of `withSkeleton`. */
export interface SkeletonOptions {
  /** A bone's pull falls with distance to this power: lower bends softly, higher creases at the joints. Default 4. */
  falloff?: number;
}

/** A stretch of a bone, from its pivot to a child's. A bone with no child is a point. */
interface BoneSegment {
  readonly bone: number;
  readonly from: Vec3;
  readonly to: Vec3;
}

/**
 * A copy of a static model, rigged with `pivots` in any order. Each vertex follows its four nearest bones.
 * The model's old bones go, and with them its clips, IK and physics.
 */
export function withSkeleton(model: Model, pivots: readonly Pivot[], { falloff = 4 }: SkeletonOptions = {}): Model {
  checkStatic("model", model);
  checkPositive({ falloff });
  const bones = toBones(pivots);
  const { sdef: _, minorBones: _minor, ...mesh } = model.mesh;
  const { roles: _roles, gaze: _gaze, springs: _springs, ...unrigged } = model;
  return {
    ...unrigged,
    bones,
    mesh: { ...mesh, ...weigh(mesh, bones, falloff) },
    materials: model.materials.map(({ mirroring: _, ...material }) => material),
    morphs: model.morphs.map(withoutBones),
    ikChains: [],
    bodies: [],
    joints: [],
    displayGroups: [],
    clips: [],
  };
}

function toBones(pivots: readonly Pivot[]): Bone[] {
  const fits = Array.isArray(pivots) && pivots.length > 0 && pivots.length <= DEFAULT_LIMITS.bones;
  check(fits, `pivots must be a list of 1 to ${DEFAULT_LIMITS.bones} joints, not ${quoted(pivots)}`);
  const indices = new Map(pivots.map((pivot, index) => [pivot?.name, index]));
  const bones = pivots.map((pivot: Pivot, index) => {
    check(typeof pivot?.name === "string", `pivots[${index}] needs a name`);
    const { name, position, parent } = pivot;
    check(indices.get(name) === index, `Two pivots are named "${name}"`);
    checkVector(`The position of "${name}"`, position, 3);
    check(parent === undefined || indices.has(parent), `The parent of "${name}", ${quoted(parent)}, is not a pivot`);
    return completeBone({ name, position: [...position], parent: parent === undefined ? -1 : indices.get(parent) });
  });
  const looped = findOwnAncestor(bones);
  check(!looped, `"${looped?.name}" is its own ancestor`);
  return bones;
}

/** Morphs keep their places, since groups name them by index. */
function withoutBones(morph: Morph): Morph {
  return morph.kind === "bone" || morph.kind === "impulse" ? { ...morph, offsets: [] } : morph;
}

function weigh({ positions, vertexCount }: Mesh, bones: Bone[], falloff: number): Partial<Mesh> {
  const segments = bones.flatMap(({ parent, position }, bone): BoneSegment[] => [
    { bone, from: position, to: position },
    ...parent < 0 ? [] : [{ bone: parent, from: bones[parent].position, to: position }],
  ]);
  const boneIndices = new Uint16Array(vertexCount * 4);
  const boneWeights = new Float32Array(vertexCount * 4);
  const distances = new Float64Array(bones.length);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const point = positions.subarray(vertex * 3, vertex * 3 + 3);
    distances.fill(Infinity);
    for (const segment of segments) {
      distances[segment.bone] = Math.min(distances[segment.bone], distanceTo(segment, point));
    }
    const nearest = leastFive(distances);
    boneIndices.set(nearest.slice(0, 4), vertex * 4);
    boneWeights.set(weightsFor(nearest.map((bone) => distances[bone]), falloff), vertex * 4);
  }
  return { boneIndices, boneWeights, skinning: new Uint8Array(vertexCount).fill(Skinning.BDEF4) };
}

function distanceTo({ from, to }: BoneSegment, point: Float32Array): number {
  const x = point[0] - from[0], y = point[1] - from[1], z = point[2] - from[2];
  const dx = to[0] - from[0], dy = to[1] - from[1], dz = to[2] - from[2];
  const along = clamp((x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz || 1), 0, 1);
  return Math.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2 + (z - along * dz) ** 2);
}

/** The places of the five least values, least first. */
function leastFive(values: Float64Array): number[] {
  const least: number[] = [];
  for (let index = 0; index < values.length; index++) {
    let place = least.length;
    while (place > 0 && values[index] < values[least[place - 1]]) place--;
    if (place < 5) least.splice(place, 0, index);
    if (least.length > 5) least.pop();
  }
  return least;
}

/** The fifth bone's pull is taken off the other four, so that a weight reaches 0 just as its bone drops out. */
function weightsFor(distances: number[], falloff: number): number[] {
  const pulls = distances.map((distance) => distance === distances[0] ? 1 : (distances[0] / distance) ** falloff);
  const fifth = pulls[4] < 1 ? pulls[4] : 0;
  const weights = pulls.slice(0, 4).map((pull) => pull - fifth);
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
