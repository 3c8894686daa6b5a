import { quat, vec3 } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import type { Transform } from "../../skeleton.ts";
import { turnAbout } from "../euler.ts";
import type { FbxObject } from "./objects.ts";

/** A node's translation, Euler angles in degrees, and scale: the three properties that takes animate. */
export type NodeValues = [translation: Vec3, angles: Vec3, scale: Vec3];

export const ANIMATED = ["Lcl Translation", "Lcl Rotation", "Lcl Scaling"];

/** The axes of each `RotationOrder`, outermost first: the first is XYZ, in which X acts first. */
const ORDERS = [[2, 1, 0], [1, 2, 0], [0, 2, 1], [2, 0, 1], [1, 0, 2], [0, 1, 2]];

function vectorOf(node: FbxObject, name: string, fallback = 0): Vec3 {
  const values = node.property(name) ?? [];
  return [0, 1, 2].map((axis) => Number.isFinite(values[axis]) ? values[axis] : fallback) as Vec3;
}

function fromEuler(angles: Vec3, order: number[]): Quat {
  return order.reduce((rotation, axis) => turnAbout(rotation, axis, angles[axis]), [0, 0, 0, 1] as Quat);
}

/** What a node is when no take moves it. */
export function storedValues(node: FbxObject): NodeValues {
  return ANIMATED.map((name, index) => vectorOf(node, name, index === 2 ? 1 : 0)) as NodeValues;
}

/** Folds a node's pivots, offsets and fixed rotations, with any values, into one plain transform. */
export function transformerOf(node: FbxObject): (values: NodeValues) => Transform {
  const order = ORDERS[node.property("RotationOrder")?.[0] ?? 0] ?? ORDERS[0];
  const before = fromEuler(vectorOf(node, "PreRotation"), ORDERS[0]);
  const after = quat.conjugate(fromEuler(vectorOf(node, "PostRotation"), ORDERS[0]));
  const pivot = vectorOf(node, "RotationPivot"), scalePivot = vectorOf(node, "ScalingPivot");
  const outer = vec3.add(vectorOf(node, "RotationOffset"), pivot);
  const inner = vec3.subtract(vec3.add(vectorOf(node, "ScalingOffset"), scalePivot), pivot);
  return ([translation, angles, scale]) => {
    const rotation = fromEuler(angles, order);
    quat.multiply(quat.multiply(before, rotation, rotation), after, rotation);
    const swung = vec3.transformQuat(vec3.subtract(inner, vec3.multiply(scale, scalePivot)), rotation);
    return { translation: translation.map((part, axis) => part + outer[axis] + swung[axis]) as Vec3, rotation, scale };
  };
}
