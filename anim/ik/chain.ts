import type { IkChain } from "../../core/skeleton.ts";
import { BONE_FLOATS, SCALE } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { Pin } from "../posing/posture.ts";
import type { Posture } from "../posing/posture.ts";
import { isWithin } from "../skeleton.ts";
import type { Skeleton } from "../skeleton.ts";
import { Link } from "./link.ts";
import { locateFrom } from "./solver.ts";
import type { Solver } from "./solver.ts";

const MOST_ITERATIONS = 256;
/** The squared distance at which the effector has arrived. */
const ARRIVED = 1e-8;

/** A bone on the way from the effector up to the last link, and its state during one solve. */
class Joint {
  readonly rotation = new Quaternion();
  /** Where it is in its parent's space. */
  readonly offset = new Vector();
  /** The goal, in its joint space. */
  readonly goal = new Vector();

  constructor(readonly bone: number, readonly link: Link | undefined) {}
}

const target = new Vector(), start = new Vector(), tip = new Vector(), effector = new Vector(), goal = new Vector();
const rotation = new Quaternion();

/** One of a file's IK chains, solved by CCD as MMD does it. It keeps nothing from one solve to the next. */
export class Chain implements Solver {
  /** The links' bones. */
  readonly bones: readonly number[];
  readonly #goal: number;
  readonly #effector: number;
  readonly #iterations: number;
  readonly #links: readonly Link[];
  /** From the effector's parent upwards, or empty unless the links all lie on that way, in that order. */
  readonly #joints: readonly Joint[];

  constructor(skeleton: Skeleton, { goal, effector, iterations, stepLimit, links }: IkChain) {
    this.bones = links.map((link) => link.bone);
    this.#goal = goal;
    this.#effector = effector;
    this.#iterations = Math.min(iterations, MOST_ITERATIONS);
    this.#links = links.map((link, index) => new Link(link, stepLimit * (index + 1)))
      .filter((link) => !link.limits?.isLocked);
    this.#joints = jointsAbove(skeleton, effector, this.#links);
  }

  solve(posture: Posture): void {
    posture.getPosition(this.#goal, target);
    if (this.#isRigid(posture)) this.#sweep(posture);
    else this.#solveInModelSpace(posture);
  }

  /** Whether an offset and a rotation say all about each joint. */
  #isRigid({ local, pins, skeleton }: Posture): boolean {
    for (const { bone } of this.#joints) {
      const at = bone * BONE_FLOATS + SCALE, isScaled = local[at] !== 1 || local[at + 1] !== 1 || local[at + 2] !== 1;
      if (isScaled || skeleton.hasOwnAxes[bone] || pins[bone] !== Pin.none) return false;
    }
    return this.#joints.length > 0 && pins[this.#effector] !== Pin.whole;
  }

  /**
   * The usual case, with no matrices. A link's view of the goal does not depend on the links below it, so one
   * iteration carries the goal down the joints, and then the effector up them, turning each link on the way.
   */
  #sweep(posture: Posture): void {
    const joints = this.#joints, top = joints[joints.length - 1];
    for (const joint of joints) {
      posture.getRotation(joint.bone, joint.rotation);
      posture.getOffset(joint.bone, joint.offset);
    }
    posture.toJointSpace(top.bone, target, top.goal);
    posture.getOffset(this.#effector, start);

    for (let iteration = 0; iteration < this.#iterations; iteration++) {
      let above = top;
      for (let index = joints.length - 2; index >= 0; index--) {
        const joint = joints[index];
        joint.goal.unrotate(above.goal, above.rotation).subtract(joint.goal, joint.offset);
        above = joint;
      }
      effector.rotate(start, above.rotation);
      if (hasArrived(effector, above.goal)) break;

      const early = iteration < this.#iterations >> 1;
      let turned = false;
      tip.copy(start);
      for (let index = 0; index < joints.length; index++) {
        const joint = joints[index];
        if (index > 0) effector.rotate(tip, joint.rotation);
        if (joint.link?.turn(joint.rotation, effector, joint.goal, early)) {
          turned = true;
          effector.rotate(tip, joint.rotation);
        }
        tip.add(effector, joint.offset);
      }
      if (!turned) break;
    }
    for (const joint of joints) if (joint.link) posture.setRotation(joint.bone, joint.rotation);
  }

  /** Any chain at all, at the cost of updating the matrices down to the effector after every turn. */
  #solveInModelSpace(posture: Posture): void {
    for (let iteration = 0; iteration < this.#iterations; iteration++) {
      if (hasArrived(posture.getPosition(this.#effector, tip), target)) return;
      for (const link of this.#links) {
        locateFrom(posture, link.bone, this.#effector, effector);
        posture.toJointSpace(link.bone, target, goal);
        posture.getRotation(link.bone, rotation);
        if (link.turn(rotation, effector, goal, iteration < this.#iterations >> 1)) {
          posture.setRotation(link.bone, rotation);
        }
      }
    }
  }
}

function hasArrived(effector: Vector, goal: Vector): boolean {
  const x = effector.x - goal.x, y = effector.y - goal.y, z = effector.z - goal.z;
  return x * x + y * y + z * z < ARRIVED;
}

function jointsAbove(skeleton: Skeleton, effector: number, links: readonly Link[]): Joint[] {
  const joints: Joint[] = [];
  let bone = effector;
  for (const link of links) {
    if (bone === link.bone || !isWithin(skeleton, bone, link.bone)) return [];
    while ((bone = skeleton.parents[bone]) !== link.bone) joints.push(new Joint(bone, undefined));
    joints.push(new Joint(bone, link));
  }
  return joints;
}
