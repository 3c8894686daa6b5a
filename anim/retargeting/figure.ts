// Retargeting works in one space for all rigs: Y is up, +X is the figure's left, and it faces +Z. A joint's "turn" is
// its rotation in that space from a T-pose with straight limbs, so it means the same whatever the rig's axes and rest.
import { pathDown } from "../../core/humanoid/lineage.ts";
import { parentRole, ROLES, SIDES } from "../../core/humanoid/roles.ts";
import type { BodySide, HumanoidBones, HumanoidRole } from "../../core/humanoid/roles.ts";
import { bodyAxes } from "../../core/humanoid/stance.ts";
import { radians } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import { layoutOf } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { SkeletonPose } from "../posing/skeleton_pose.ts";
import { skeletonOf } from "../skeleton.ts";

/** A rig with all of the required roles. */
export interface HumanoidRig {
  readonly rig: Rig;
  readonly roles: HumanoidBones;
}

/** One of the eight long bones, from its joint to the next, with the way that it points in a T-pose. */
export interface LimbSegment {
  readonly role: HumanoidRole;
  readonly end: HumanoidRole;
  readonly axis: Vector;
}

export const UP = Vector.of([0, 1, 0]), DOWN = Vector.of([0, -1, 0]);

export const SEGMENTS: readonly LimbSegment[] = SIDES.flatMap((side): LimbSegment[] => {
  const out = Vector.of([side === "left" ? 1 : -1, 0, 0]);
  return [
    { role: `${side}UpperArm`, end: `${side}LowerArm`, axis: out },
    { role: `${side}LowerArm`, end: `${side}Hand`, axis: out },
    { role: `${side}UpperLeg`, end: `${side}LowerLeg`, axis: DOWN },
    { role: `${side}LowerLeg`, end: `${side}Foot`, axis: DOWN },
  ];
});

/** A body that is turned less than this from an axis is taken to face along it. */
const ASKEW = radians(5);

export function restingPose(rig: Rig): SkeletonPose {
  return new SkeletonPose(skeletonOf(rig), layoutOf(rig).rest);
}

/** A humanoid as it stands in one pose, which is usually its rest. */
export class Figure implements HumanoidRig {
  readonly rig: Rig;
  readonly roles: HumanoidBones;
  /** The roles that it has, each after its parent. */
  readonly present: readonly HumanoidRole[];
  /** From the rig's space to the common one. */
  readonly space: Quaternion;
  /** The mean length of thigh and shin together, in the rig's units. */
  readonly legLength: number;
  readonly #pose: SkeletonPose;
  readonly #straightening = new Map<HumanoidRole | undefined, Quaternion>([[undefined, new Quaternion()]]);

  constructor({ rig, roles }: HumanoidRig, pose = restingPose(rig)) {
    this.rig = rig;
    this.roles = roles;
    this.present = ROLES.filter((role) => roles[role] !== undefined);
    this.#pose = pose;
    this.space = spaceOf(roles, pose);
    this.legLength = SEGMENTS.filter(({ axis }) => axis === DOWN)
      .reduce((sum, { role, end }) => sum + this.span(role, end).length() / 2, 0);
    for (const role of this.present) this.#straightening.set(role, this.#straighten(role));
  }

  placeOf(bone: number): Vector {
    const place = this.#pose.getPosition(bone, new Vector());
    return place.rotate(place, this.space);
  }

  orientationOf(bone: number): Quaternion {
    const orientation = this.#pose.getOrientation(bone, new Quaternion());
    return orientation.multiply(this.space, orientation);
  }

  /** How a bone that moves with `role` is turned in the T-pose. */
  inTPose(role: HumanoidRole, bone = this.roles[role]!): Quaternion {
    return new Quaternion().multiply(this.#straightening.get(role)!, this.orientationOf(bone));
  }

  /** From a role's joint to a bone that moves with it, in the T-pose. */
  offsetInTPose(role: HumanoidRole, bone: number): Vector {
    const offset = this.placeOf(bone);
    return offset.subtract(offset, this.placeOf(this.roles[role]!)).rotate(offset, this.#straightening.get(role)!);
  }

  span(from: HumanoidRole, to: HumanoidRole): Vector {
    return new Vector().subtract(this.placeOf(this.roles[to]!), this.placeOf(this.roles[from]!));
  }

  /** The bones that lie between a segment's two joints, which are there to spread its twist. */
  twistBones({ role, end }: LimbSegment): number[] {
    const { bones } = this.rig, path = pathDown(bones, this.roles[role]!, this.roles[end]!);
    return path.length > 1 && bones[path[0]].parent === this.roles[role] ? path.slice(0, -1) : [];
  }

  /** From the ankle to the ball of the foot. A rig with no bone there is given a foot of the usual size. */
  ballOf(side: BodySide): Vector {
    const foot = `${side}Foot` as const, toes = this.roles[`${side}Toes`];
    const below = toes === undefined
      ? [...this.rig.bones.keys()].filter((bone) => this.rig.bones[bone].parent === this.roles[foot])
      : [toes];
    const ahead = below.map((bone) => this.offsetInTPose(foot, bone)).find(({ z }) => z > 0.02 * this.legLength);
    return ahead ?? Vector.of([0, -0.07, 0.14]).scale(this.legLength);
  }

  /** The long bones swing into line by the shortest way, and the rest goes with them, but for feet that stand flat. */
  #straighten(role: HumanoidRole): Quaternion {
    const inherited = this.#straightening.get(parentRole(role, this.roles))!;
    if (role.endsWith("Foot")) return this.#isFlat(role) ? new Quaternion() : inherited;
    const segment = SEGMENTS.find((each) => each.role === role);
    if (!segment) return inherited;
    const direction = this.span(role, segment.end), swing = new Quaternion();
    return swing.fromTo(direction.rotate(direction, inherited), segment.axis).multiply(swing, inherited);
  }

  /** A modeller keeps the soles on the floor. The splayed legs of some capture skeletons take the feet with them. */
  #isFlat(foot: HumanoidRole): boolean {
    const shin = this.span(parentRole(foot, this.roles)!, foot).normalize();
    return Math.abs(shin.x) < Math.sin(radians(15));
  }
}

/** The axis, or its opposite, that `direction` is nearest to. */
export function nearestAxis({ x, y, z }: Vector): Vector {
  const parts = [x, y, z], largest = parts.map(Math.abs).indexOf(Math.max(...parts.map(Math.abs)));
  return Vector.of(parts.map((part, axis) => axis === largest ? Math.sign(part) : 0));
}

/** For `bodyAxes` and `stanceError`. */
export function placesIn(pose: SkeletonPose, roles: HumanoidBones): (role: HumanoidRole) => Float64Array {
  return (role) => {
    const at = pose.locate(roles[role]!) + 9;
    return pose.matrices.subarray(at, at + 3);
  };
}

function spaceOf(roles: HumanoidBones, pose: SkeletonPose): Quaternion {
  const axes = bodyAxes(placesIn(pose, roles)), up = nearestAxis(Vector.of(axes.up));
  const across = Vector.of(axes.left).flatten(up).normalize();
  const left = nearestAxis(across).dot(across) > Math.cos(ASKEW) ? nearestAxis(across) : across;
  return new Quaternion().fromAxes(left, up, new Vector().cross(left, up)).invert();
}
