import { vec3 } from "../math.ts";
import { SIDES } from "./roles.ts";
import type { HumanoidRole } from "./roles.ts";

/** Where each of a figure's required joints is. */
export type JointPlaces = (role: HumanoidRole) => ArrayLike<number>;

function between(at: JointPlaces, from: HumanoidRole, to: HumanoidRole): Float32Array {
  return vec3.subtract(Array.from(at(to)), Array.from(at(from)));
}

/** A figure's own left and up, as unit vectors at right angles, by its hip and shoulder joints. */
export function bodyAxes(at: JointPlaces): { left: Float32Array; up: Float32Array } {
  const up = vec3.normalize(
    vec3.add(between(at, "leftUpperLeg", "leftUpperArm"), between(at, "rightUpperLeg", "rightUpperArm")),
  );
  const across = vec3.add(between(at, "rightUpperLeg", "leftUpperLeg"), between(at, "rightUpperArm", "leftUpperArm"));
  return { left: vec3.normalize(vec3.addScaled(across, up, -vec3.dot(across, up))), up };
}

/**
 * How far a figure is from standing straight, whichever way it lies: the mean angle, in radians, by which its legs miss
 * the line of its back and its arms miss the quarter from straight out to straight down. A T-pose, an A-pose and an
 * I-pose all come near 0.
 */
export function stanceError(at: JointPlaces): number {
  const { left, up } = bodyAxes(at);
  const angles = SIDES.flatMap((side, index) => {
    const out = vec3.scale(left, 1 - 2 * index), down = vec3.negate(up);
    const upperArm = between(at, `${side}UpperArm`, `${side}LowerArm`);
    const [outwards, downwards] = [out, down].map((axis) => Math.max(vec3.dot(upperArm, axis), 0));
    return [
      angleBetween(between(at, `${side}UpperLeg`, `${side}LowerLeg`), down),
      angleBetween(between(at, `${side}LowerLeg`, `${side}Foot`), down),
      angleBetween(upperArm, vec3.addScaled(vec3.scale(out, outwards), down, downwards)),
      angleBetween(between(at, `${side}LowerArm`, `${side}Hand`), upperArm),
    ];
  });
  return angles.reduce((sum, angle) => sum + angle) / angles.length;
}

/** A right angle if either has no length. */
function angleBetween(a: Float32Array, b: Float32Array): number {
  return Math.acos(Math.min(Math.max(vec3.dot(vec3.normalize(a), vec3.normalize(b)), -1), 1));
}
