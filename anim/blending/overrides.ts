import { toQuat } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import type { BonePose } from "../controls.ts";
import { layoutOf } from "../local_pose.ts";
import type { Channel, PoseLayout } from "../local_pose.ts";
import { addPose, mixPose } from "./mix.ts";

/** What a program has set by hand: one more layer, above all the others. */
export class Overrides {
  readonly #layout: PoseLayout;
  /** A local pose that holds the values. Most characters never need one. */
  #values: Float64Array | undefined;
  #replaced: Channel[] = [];
  #added: Channel[] = [];

  constructor(rig: Rig) {
    this.#layout = layoutOf(rig);
  }

  setBone(bone: number, pose: BonePose | null): void {
    const { translation, rotation, scale } = this.#layout.bones[bone], additive = pose?.additive;
    // An additive layer's scale counts relative to the rest scale.
    const factors = pose?.scale?.map((factor, axis) => additive ? factor * this.#layout.rest[scale.at + axis] : factor);
    this.#set(translation, pose?.translation, additive);
    this.#set(rotation, pose?.rotation && toQuat(pose.rotation), additive);
    this.#set(scale, factors, additive);
  }

  setMorph(morph: number, weight: number | null): void {
    this.#set(this.#layout.morphs[morph], weight === null ? undefined : [weight]);
  }

  setIk(goal: number, enabled: boolean | null): void {
    for (const chain of this.#layout.chains) {
      if (chain.bone === goal) this.#set(chain, enabled === null ? undefined : [Number(enabled)]);
    }
  }

  apply(pose: Float64Array): void {
    if (!this.#values) return;
    mixPose(pose, this.#values, this.#replaced, 1);
    addPose(pose, this.#values, this.#layout.rest, this.#added, 1);
  }

  #set(channel: Channel, value: number[] | undefined, additive = false): void {
    this.#replaced = this.#replaced.filter((other) => other !== channel);
    this.#added = this.#added.filter((other) => other !== channel);
    if (!value) return;
    (this.#values ??= this.#layout.rest.slice()).set(value, channel.at);
    (additive ? this.#added : this.#replaced).push(channel);
  }
}
