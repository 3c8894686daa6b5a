import { quat } from "../../../math.ts";
import type { BoneTracks, Track } from "../../../motion.ts";
import { sampleTrack } from "../../../sample_track.ts";
import { restTransform } from "../../../skeleton.ts";
import type { Animation, GLTF, Node } from "../library.ts";
import type { GlbBuilder } from "./glb_builder.ts";

/** Writes linear tracks as one glTF animation. */
export class ClipWriter {
  readonly #builder: GlbBuilder;
  readonly #name: string;
  #animation?: Animation;

  constructor(builder: GlbBuilder, name: string) {
    this.#builder = builder;
    this.#name = name;
  }

  /** A motion's keys are relative to a bone's rest, and glTF's replace it. */
  addBone(bone: number, { translation, rotation, scale }: Omit<BoneTracks, "name">): void {
    const { joints, rig: { bones, metresPerUnit } } = this.#builder, rest = restTransform(bones, bone);
    if (translation) {
      const values = translation.values.map((value, at) => (value + rest.translation[at % 3]) * metresPerUnit);
      this.add(joints[bone], "translation", { times: translation.times, values });
    }
    if (rotation) {
      const values = rotation.values.slice();
      for (let at = 0; at < values.length; at += 4) {
        const key = values.subarray(at, at + 4);
        quat.normalize(quat.multiply(rest.rotation, key, key), key);
      }
      this.add(joints[bone], "rotation", { times: rotation.times, values });
    }
    if (scale) this.add(joints[bone], "scale", scale);
  }

  /** All of a mesh's weights share one channel. `weights` has a track, or else a constant, for each target. */
  addWeights(node: Node, weights: (Track | number)[]): void {
    const times = Float64Array.from(
      new Set(weights.flatMap((weight) => typeof weight === "number" ? [] : [...weight.times])),
    ).sort();
    const values = [...times].flatMap((time) =>
      weights.map((weight) => typeof weight === "number" ? weight : sampleTrack(weight, time)[0])
    );
    if (times.length > 0) this.add(node, "weights", { times, values: Float32Array.from(values) });
  }

  add(node: Node, path: GLTF.AnimationChannelTargetPath, { times, values }: Pick<Track, "times" | "values">): void {
    const builder = this.#builder, { document } = builder;
    const type = path === "weights" ? "SCALAR" : path === "rotation" ? "VEC4" : "VEC3";
    const sampler = document.createAnimationSampler().setInterpolation("LINEAR")
      .setInput(builder.accessor("SCALAR", Float32Array.from(times))).setOutput(builder.accessor(type, values.slice()));
    const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    (this.#animation ??= document.createAnimation(this.#name)).addSampler(sampler).addChannel(channel);
  }
}
