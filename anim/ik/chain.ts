import type { IkChain } from "../../core/skeleton.ts";
import { BONE_FLOATS, SCALE } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { Pin } from "../posing/skeleton_pose.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import type { Skeleton } from "../skeleton.ts";
import { jointsAbove } from "./joint.ts";
import type { IkJoint } from "./joint.ts";
import { Leg } from "./leg.ts";
import { ARRIVED, IkLink } from "./link.ts";
import { locateFrom } from "./solver.ts";
import type { Solver } from "./solver.ts";

const MOST_ITERATIONS = 256;

const target = new Vector(), start = new Vector(), tip = new Vector(), effector = new Vector(), goal = new Vector();
const rotation = new Quaternion();

/** One of a file's IK chains, solved by CCD as MMD does it. It keeps nothing from one solve to the next. */
export class Chain implements Solver {
  /** The links' bones. */
  readonly bones: readonly number[];
  readonly #goal: number;
  readonly #effector: number;
  readonly #iterations: number;
  readonly #links: readonly IkLink[];
  readonly #joints: readonly IkJoint[];
  readonly #leg: Leg | undefined;

  constructor(skeleton: Skeleton, { goal, effector, iterations, stepLimit, links }: IkChain) {
    this.bones = links.map((link) => link.bone);
    this.#goal = goal;
    this.#effector = effector;
    this.#iterations = Math.min(iterations, MOST_ITERATIONS);
    this.#links = links.map((link, index) => new IkLink(link, stepLimit * (index + 1)))
      .filter((link) => !link.limits?.isLocked);
    this.#joints = jointsAbove(skeleton, effector, this.#links);
    this.#leg = Leg.of(this.#joints);
  }

  solve(skeletonPose: SkeletonPose): void {
    skeletonPose.getPosition(this.#goal, target);
    if (this.#isRigid(skeletonPose)) this.#sweep(skeletonPose);
    else this.#solveInModelSpace(skeletonPose);
  }

  /** Whether an offset and a rotation say all about each joint. */
  #isRigid({ local, pins, skeleton }: SkeletonPose): boolean {
    for (const { bone } of this.#joints) {
      const at = bone * BONE_FLOATS + SCALE, isScaled = local[at] !== 1 || local[at + 1] !== 1 || local[at + 2] !== 1;
      if (isScaled || skeleton.hasOwnAxes[bone] || pins[bone] !== Pin.none) return false;
    }
    return this.#joints.length > 0 && pins[this.#effector] !== Pin.whole;
  }

  /** The usual case, which needs no matrices. */
  #sweep(skeletonPose: SkeletonPose): void {
    const joints = this.#joints, top = joints[joints.length - 1];
    for (const joint of joints) {
      skeletonPose.getRotation(joint.bone, joint.rotation);
      skeletonPose.getOffset(joint.bone, joint.offset);
    }
    skeletonPose.toJointSpace(top.bone, target, top.goal);
    skeletonPose.getOffset(this.#effector, start);

    for (let iteration = 0; iteration < this.#iterations; iteration++) {
      if (this.#leg?.finish(start, iteration, this.#iterations)) break;
      if (!this.#iterate(iteration < this.#iterations >> 1)) break;
    }
    for (const joint of joints) if (joint.link) skeletonPose.setRotation(joint.bone, joint.rotation);
  }

  /**
   * A link's view of the goal does not depend on the links below it. So one iteration carries the goal down the
   * joints, and then the effector up them, turning each link on the way. Returns false if there is no more to do.
   */
  #iterate(early: boolean): boolean {
    const joints = this.#joints;
    for (let index = joints.length - 1; index > 0; index--) {
      const above = joints[index], { goal, offset } = joints[index - 1];
      goal.unrotate(above.goal, above.rotation).subtract(goal, offset);
    }

    let turned = false;
    tip.copy(start);
    for (const joint of joints) {
      effector.rotate(tip, joint.rotation);
      if (joint === joints[0] && hasArrived(effector, joint.goal)) return false;
      if (joint.link?.turn(joint.rotation, effector, joint.goal, early)) {
        turned = true;
        effector.rotate(tip, joint.rotation);
      }
      tip.add(effector, joint.offset);
    }
    return turned;
  }

  /** Any chain at all, at the cost of updating the matrices down to the effector after every turn. */
  #solveInModelSpace(skeletonPose: SkeletonPose): void {
    for (let iteration = 0; iteration < this.#iterations; iteration++) {
      if (hasArrived(skeletonPose.getPosition(this.#effector, tip), target)) return;
      for (const link of this.#links) {
        locateFrom(skeletonPose, link.bone, this.#effector, effector);
        skeletonPose.toJointSpace(link.bone, target, goal);
        skeletonPose.getRotation(link.bone, rotation);
        if (link.turn(rotation, effector, goal, iteration < this.#iterations >> 1)) {
          skeletonPose.setRotation(link.bone, rotation);
        }
      }
    }
  }
}

function hasArrived(effector: Vector, goal: Vector): boolean {
  const x = effector.x - goal.x, y = effector.y - goal.y, z = effector.z - goal.z;
  return x * x + y * y + z * z < ARRIVED;
}
