// The line drawings of the `skeleton` and `bodies` views.
import { mat4, toQuat, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Model } from "../../core/model.ts";
import type { RigidBody } from "../../core/rigid_body.ts";
import { inverseBindMatrix, transformMatrix } from "../../core/skeleton.ts";
import type { Renderable } from "../instances/renderable.ts";
import { boneColor } from "./bone_colors.ts";

/** A line between two points of the mesh's space, each of which follows a bone, or none if that is -1. */
export interface LineSegment {
  readonly ends: readonly { bone: number; point: ArrayLike<number> }[];
  readonly color: Vec3;
}

/** The floats of one segment as lines.wgsl takes it: two points and a colour. */
export const SEGMENT_FLOATS = 12;

const BODY_COLORS: Record<RigidBody["mode"], Vec3> = {
  "follow": [0.1, 0.6, 0.3],
  "drive": [0.9, 0.2, 0.25],
  "drive-rotation": [0.95, 0.6, 0.1],
};
const AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
const CIRCLE_STEPS = 24;
/** The reach of the cross on a joint, as a share of the skeleton's size. */
const JOINT_SIZE = 0.004;

/** A cross on each bone, and a line to its parent. */
export function skeletonGizmo({ bones }: Model): LineSegment[] {
  const joints = bones.map((bone, index) => ({
    bone: index,
    point: mat4.getTranslation(mat4.inverse(inverseBindMatrix(bone))),
  }));
  const size = joints.reduce((most, { point }) => Math.max(most, vec3.distance(point, joints[0].point)), 0);
  return joints.flatMap((joint, bone) => {
    const { parent } = bones[bone];
    const cross = AXES.map((axis) => ({
      ends: [-1, 1].map((way) => ({ bone, point: vec3.addScaled(joint.point, axis, way * size * JOINT_SIZE) })),
      color: boneColor(bone),
    }));
    return parent < 0 ? cross : [{ ends: [joints[parent], joint], color: boneColor(parent) }, ...cross];
  });
}

/** The outline of each rigid body, coloured by its mode. */
export function bodiesGizmo({ bodies }: Model): LineSegment[] {
  return bodies.flatMap((body) => {
    const place = transformMatrix({ translation: body.position, rotation: toQuat(body.rotation), scale: [1, 1, 1] });
    return (body.shape === "box" ? boxLoops(body.size) : roundLoops(body)).flatMap((loop) => {
      const ends = loop.map((point) => ({ bone: body.bone, point: vec3.transformMat4(point, place) }));
      return ends.map((end, i) => ({ ends: [end, ends[(i + 1) % ends.length]], color: BODY_COLORS[body.mode] }));
    });
  });
}

/** Writes a gizmo as one instance poses it into `out` from `at`, and returns where it ends. */
export function poseGizmo(
  gizmo: readonly LineSegment[],
  { matrix, pose }: Renderable,
  out: Float32Array,
  at: number,
): number {
  const placed = vec3.create();
  for (const { ends, color } of gizmo) {
    for (const { bone, point } of ends) {
      placed.set(point);
      if (bone >= 0) vec3.transformMat4(placed, pose.skinMatrices.subarray(bone * 16, bone * 16 + 16), placed);
      out.set([...vec3.transformMat4(placed, matrix, placed), 1], at);
      at += 4;
    }
    out.set([...color, 1], at);
    at += 4;
  }
  return at;
}

function boxLoops([x, y, z]: Vec3): Vec3[][] {
  return [-1, 1].flatMap((way): Vec3[][] => [
    [[way * x, -y, -z], [way * x, y, -z], [way * x, y, z], [way * x, -y, z]],
    [[-x, way * y, -z], [x, way * y, -z], [x, way * y, z], [-x, way * y, z]],
  ]);
}

/** A sphere is a capsule with no straight part. */
function roundLoops({ shape, size: [radius, length] }: RigidBody): Vec3[][] {
  const half = shape === "capsule" ? length / 2 : 0;
  const circle = Array.from({ length: CIRCLE_STEPS }, (_, step) => {
    const angle = (step + 0.5) / CIRCLE_STEPS * 2 * Math.PI;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const stretched = circle.map(([across, up]) => [across, up + Math.sign(up) * half]);
  return [
    stretched.map(([across, up]) => [across, up, 0]),
    stretched.map(([across, up]) => [0, up, across]),
    ...[...new Set([half, -half])].map((y) => circle.map(([x, z]): Vec3 => [x, y, z])),
  ];
}
