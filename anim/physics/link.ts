import { quat, vec3 } from "../../core/math.ts";
import type { Joint, RigidBody } from "../../core/rigid_body.ts";
import type { Puppet } from "./puppet.ts";
import { Rigid } from "./rigid.ts";
import { restOf } from "./world.ts";

/** A body that is pinned this many times its own size away is on a lever too long for Bullet to hold. */
const LONGEST_LEVER = 20;

const scratch = new Rigid();

/** Ties one body to its bone. */
export class Link {
  readonly body: RigidBody;
  /** Where the animation alone has the body, now and one step ago. */
  readonly keyed = new Rigid();
  readonly lastKeyed = new Rigid();
  /**
   * Where physics has it, as seen from there, now and one step ago. Between steps these are blended, and not the places
   * themselves, so that hair stays on the head even across a cut.
   */
  readonly sway = new Rigid();
  readonly lastSway = new Rigid();
  readonly #boneToBody: Rigid;
  readonly #bodyToBone: Rigid;
  readonly #drivesRotationOnly: boolean;

  /** `boneRest` is the bone's model-space matrix at rest, if the body has a bone. `joints` are the body's own. */
  constructor(body: RigidBody, joints: readonly Joint[], boneRest?: Float32Array) {
    this.body = body;
    const bone = boneRest ? new Rigid(boneRest.subarray(12, 15), quat.fromMat(boneRest)) : new Rigid();
    this.#boneToBody = new Rigid().relative(bone, restOf(body));
    this.#bodyToBone = new Rigid().relative(restOf(body), bone);
    // Such a joint stretches by many units, which must not pull the bone off its parent.
    this.#drivesRotationOnly = body.mode === "drive-rotation" || joints.some((joint) => isLongLever(joint, body));
  }

  /** Writes where the puppet's present pose has the body. */
  locate(puppet: Puppet, out: Rigid): Rigid {
    if (this.body.bone < 0) return out.copy(this.#boneToBody);
    puppet.readBone(this.body.bone, out.data);
    return out.product(out, this.#boneToBody);
  }

  /** Drives the bone from `keyed`, by the sway at `share` of the way through the last step. */
  drive(puppet: Puppet, keyed: Rigid, share: number): void {
    const sway = share === 1 ? this.sway : scratch.mix(this.lastSway, this.sway, share);
    scratch.product(keyed, sway).product(scratch, this.#bodyToBone);
    puppet.drive(this.body.bone, scratch.data, this.#drivesRotationOnly);
  }
}

function isLongLever({ position, moveMin, moveMax }: Joint, body: RigidBody): boolean {
  return vec3.equals(moveMin, moveMax) &&
    vec3.distance(position, body.position) > LONGEST_LEVER * Math.max(...body.size);
}
