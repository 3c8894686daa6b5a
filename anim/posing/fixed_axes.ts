import type { Rig } from "../../core/model.ts";
import { BONE_FLOATS, ROTATION } from "../local_pose.ts";
import { Vector } from "../math/vector.ts";

const turn = new Vector();

/** A rig's fixed-axis bones. MMD does not project such a bone's key: it keeps the whole angle, and swaps the axis. */
export class FixedAxes {
  readonly #bones: { at: number; axis: Vector }[];

  constructor({ bones }: Rig) {
    this.#bones = bones.flatMap(({ fixedAxis }, bone) =>
      fixedAxis ? [{ at: bone * BONE_FLOATS + ROTATION, axis: Vector.of(fixedAxis).normalize() }] : []
    );
  }

  apply(pose: Float64Array): void {
    for (const { at, axis } of this.#bones) {
      const sin = turn.load(pose, at).length() * (turn.dot(axis) < 0 ? -1 : 1);
      turn.copy(axis).scale(sin).store(pose, at);
    }
  }
}
