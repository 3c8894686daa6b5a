import type { Rig } from "../core/model.ts";
import { viewPose } from "../core/pose.ts";
import type { Pose } from "../core/pose.ts";
import { mixPose } from "./blending/mix.ts";
import { Overrides } from "./blending/overrides.ts";
import { Timeline } from "./blending/timeline.ts";
import { compileRig } from "./compiled_rig.ts";
import type { CompiledRig } from "./compiled_rig.ts";
import { Quaternion } from "./math/quaternion.ts";
import { Vector } from "./math/vector.ts";
import { RIGID_FLOATS } from "./physics/puppet.ts";
import type { Puppet } from "./physics/puppet.ts";
import { Poser } from "./posing/poser.ts";
import { Pin, Posture } from "./posing/posture.ts";
import { Skin } from "./posing/skin.ts";

const position = new Vector(), orientation = new Quaternion(), rigid = new Float64Array(RIGID_FLOATS);

/** One character's buffers, and the order in which the stages of posing run over them. */
export class Character implements Puppet {
  readonly compiled: CompiledRig;
  readonly timeline: Timeline;
  readonly overrides: Overrides;
  readonly posture: Posture;
  readonly poser: Poser;
  readonly pose: Pose;
  readonly morphWeights: Float32Array;
  readonly #skin: Skin;
  /** The morphs' part of the local pose: their weights before groups and flips. */
  readonly #keyedWeights: Float64Array;
  /** The pins that `drive` has asked for. They take effect in `finish`. */
  readonly #driven: Uint8Array;
  #isDriven = false;

  constructor(readonly rig: Rig, warn: (message: string) => void) {
    const { skeleton, layout, rest } = this.compiled = compileRig(rig);
    this.timeline = new Timeline(rig, warn);
    this.overrides = new Overrides(rig);
    this.posture = new Posture(skeleton, layout.rest);
    this.poser = new Poser(this.compiled, this.posture);
    this.pose = viewPose(rig, rest.data.slice());
    this.morphWeights = this.pose.morphWeights;
    this.#skin = new Skin(this.pose.skinMatrices);
    this.#keyedWeights = this.posture.local.subarray(layout.morphsAt, layout.morphsAt + rig.morphs.length);
    this.#driven = new Uint8Array(skeleton.count);
  }

  animate(time: number, blend: number): void {
    const { layout, fixedAxes, compoundMorphs, boneMorphs } = this.compiled, { local } = this.posture;
    this.#releasePins();
    this.timeline.sample(time, local);
    this.overrides.apply(local);
    fixedAxes.apply(local);
    this.morphWeights.set(this.#keyedWeights);
    compoundMorphs.expand(this.morphWeights);
    boneMorphs.apply(this.morphWeights, local);
    if (blend < 1) mixPose(local, layout.rest, layout.transforms, 1 - blend);
    this.poser.pose(blend);
  }

  readBone(bone: number, out: Float32Array): void {
    this.posture.getPosition(bone, position).store(rigid, 0);
    this.posture.getOrientation(bone, orientation).store(rigid, 3);
    for (let i = 0; i < RIGID_FLOATS; i++) out[i] = rigid[i];
  }

  isSimulated(bone: number): boolean {
    return this.posture.local[this.compiled.layout.bones[bone].physics.at] >= 0.5;
  }

  drive(bone: number, transform: Float32Array, rotationOnly: boolean): void {
    for (let i = 0; i < RIGID_FLOATS; i++) this.posture.pinnedAt[bone * RIGID_FLOATS + i] = transform[i];
    this.#driven[bone] = rotationOnly ? Pin.rotation : Pin.whole;
    this.#isDriven = true;
  }

  finish(): void {
    const { layout, rest, materialMorphs } = this.compiled, { pose, posture } = this;
    if (this.#isDriven) {
      posture.pins.set(this.#driven);
      this.poser.repose();
    }
    this.#skin.write(posture);
    pose.materials.set(rest.materials);
    materialMorphs.apply(pose.morphWeights, pose.materials);
    pose.visible[0] = posture.local[layout.visible.at] >= 0.5 ? 1 : 0;
  }

  jumpsBetween(from: number, to: number): boolean {
    return this.timeline.jumpsBetween(from, to);
  }

  #releasePins(): void {
    if (!this.#isDriven) return;
    this.#driven.fill(Pin.none);
    this.posture.pins.fill(Pin.none);
    this.#isDriven = false;
  }
}
