import type { Gaze, GazeRange } from "../../core/gaze.ts";
import { humanoidOf } from "../../core/humanoid/humanoid.ts";
import { SIDES } from "../../core/humanoid/roles.ts";
import { radians } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import { layoutOf } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { skeletonOf } from "../skeleton.ts";
import { SkeletonPose } from "./skeleton_pose.ts";

const X = Vector.of([1, 0, 0]), Y = Vector.of([0, 1, 0]), Z = Vector.of([0, 0, 1]);

const turn = new Quaternion(), other = new Quaternion(), sight = new Vector();

/** Turns a VRM's eyes, or shows its expressions for looking, by where its gaze bone points. */
export class Eyes {
  readonly #gaze: Gaze;
  readonly #eyes: { bone: number; left: GazeRange; right: GazeRange; axes: Quaternion }[];
  /** Where the weights of looking left, right, up and down lie in a local pose. */
  readonly #weightsAt: (number | undefined)[];

  constructor(rig: Rig, gaze: Gaze) {
    const { bones, expressions } = humanoidOf(rig), layout = layoutOf(rig);
    const rest = new SkeletonPose(skeletonOf(rig), layout.rest), { inner, outer } = this.#gaze = gaze;
    this.#eyes = SIDES.flatMap((side) => {
      const bone = bones[`${side}Eye`], [left, right] = side === "left" ? [outer, inner] : [inner, outer];
      return bone === undefined ? [] : [{ bone, left, right, axes: rest.getOrientation(bone, new Quaternion()) }];
    });
    this.#weightsAt = (["lookLeft", "lookRight", "lookUp", "lookDown"] as const)
      .map((name) => expressions[name] && layout.morphs[expressions[name][0]].at);
  }

  /** A gaze at rest leaves the eyes to their own keys. Returns whether it has changed the weights of morphs. */
  follow(pose: SkeletonPose): boolean {
    const { bone, by, outer, up, down } = this.#gaze;
    if (pose.getRotation(bone, turn).w === 1) return false;
    const { x, y, z } = sight.rotate(Z, turn), yaw = Math.atan2(x, z), pitch = Math.atan2(y, Math.hypot(x, z));
    if (by === "expressions") {
      const weights = [mapped(yaw, outer), mapped(-yaw, outer), mapped(pitch, up), mapped(-pitch, down)];
      this.#weightsAt.forEach((at, way) => at === undefined || (pose.local[at] = weights[way]));
      return true;
    }
    for (const { bone, left, right, axes } of this.#eyes) {
      turn.fromAxisAngle(Y, radians(mapped(yaw, left) - mapped(-yaw, right)));
      turn.multiply(turn, other.fromAxisAngle(X, radians(mapped(-pitch, down) - mapped(pitch, up))));
      pose.setRotation(bone, turn.multiply(other.copy(axes).invert(), turn).multiply(turn, axes));
    }
    return false;
  }
}

function mapped(angle: number, { input, output }: GazeRange): number {
  return angle > 0 ? output * Math.min(angle / Math.max(radians(input), 0), 1) : 0;
}
