import { lineageOf } from "../../core/humanoid/lineage.ts";
import type { Rig } from "../../core/model.ts";
import { restTransform } from "../../core/skeleton.ts";
import type { Bone, Constraint } from "../../core/skeleton.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "./skeleton_pose.ts";

const turn = new Quaternion(), other = new Quaternion(), point = new Vector();

interface ConstrainedBone extends Omit<Constraint, "axis"> {
  readonly bone: number;
  readonly axis: Vector;
  /** From the source's axes at rest to the bone's. */
  readonly toOwnAxes: Quaternion;
}

/** A rig's VRM constraints. Each replaces its bone's keys. */
export class Constraints {
  readonly #bones: ConstrainedBone[];

  constructor({ bones }: Rig) {
    const restOf = (bone: number): Quaternion => new Quaternion().set(...restTransform(bones, bone).rotation);
    this.#bones = sourcesFirst(bones).map((bone) => {
      const { axis, ...constraint } = bones[bone].constraint!;
      const toOwnAxes = new Quaternion().multiply(restOf(bone).invert(), restOf(constraint.source));
      return { ...constraint, bone, axis: Vector.of(axis), toOwnAxes };
    });
  }

  apply(pose: SkeletonPose): void {
    for (const { kind, bone, source, axis, weight, toOwnAxes } of this.#bones) {
      if (kind === "aim") turn.fromTo(axis, pose.toJointSpace(bone, pose.getPosition(source, point), point));
      else pose.getRotation(source, turn);
      if (kind === "roll") {
        turn.multiply(toOwnAxes, turn).multiply(turn, other.copy(toOwnAxes).invert());
        turn.multiply(other.fromTo(point.rotate(axis, turn), axis), turn);
      }
      pose.setRotation(bone, turn.power(weight));
    }
  }
}

/** The constrained bones, each after those that move what it reads. A cycle is cut where it is met. */
function sourcesFirst(bones: readonly Bone[]): number[] {
  const order = new Set<number>(), met = new Set<number>();
  const path = [...bones.keys()].filter((bone) => bones[bone].constraint).reverse();
  while (path.length > 0) {
    const bone = path[path.length - 1], { parent, constraint: { kind, source } } = bones[bone] as Required<Bone>;
    met.add(bone);
    const read = kind === "aim" ? [...lineageOf(bones, source), ...lineageOf(bones, parent)] : [source];
    const first = read.find((each) => bones[each].constraint && !met.has(each));
    if (first === undefined) order.add(path.pop()!);
    else path.push(first);
  }
  return [...order];
}
