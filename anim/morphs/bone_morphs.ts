import type { Rig } from "../../core/model.ts";
import { BONE_FLOATS, ROTATION } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";

/** What one morph does to the bone whose numbers lie at `at` in a local pose. */
interface BoneOffset {
  readonly morph: number;
  readonly at: number;
  readonly translation: Vector;
  readonly rotation: Quaternion;
}

const translation = new Vector(), rotation = new Quaternion(), turn = new Quaternion();

/** A rig's bone morphs. Each goes in front of the key, and of the morphs before it. */
export class BoneMorphs {
  readonly #offsets: BoneOffset[];

  constructor({ morphs }: Rig) {
    this.#offsets = morphs.flatMap((action, morph) =>
      action.kind !== "bone" ? [] : action.offsets.map((offset) => ({
        morph,
        at: offset.bone * BONE_FLOATS,
        translation: Vector.of(offset.translation),
        rotation: new Quaternion().set(...offset.rotation).normalize(),
      }))
    );
  }

  apply(weights: Float32Array, pose: Float64Array): void {
    for (const offset of this.#offsets) if (weights[offset.morph] !== 0) shift(pose, offset, weights[offset.morph]);
  }

  /** The inverse of `apply`. */
  remove(weights: Float32Array, pose: Float64Array): void {
    for (const offset of this.#offsets.toReversed()) shift(pose, offset, -weights[offset.morph]);
  }
}

function shift(pose: Float64Array, offset: BoneOffset, weight: number): void {
  const { at } = offset;
  translation.load(pose, at).addScaled(offset.translation, weight).store(pose, at);
  turn.copy(offset.rotation).power(weight);
  rotation.load(pose, at + ROTATION).multiply(turn, rotation).store(pose, at + ROTATION);
}
