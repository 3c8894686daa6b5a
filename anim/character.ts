import type { Rig } from "../core/model.ts";
import { viewPose } from "../core/pose.ts";
import type { Pose } from "../core/pose.ts";
import { mixPose } from "./blending/mix.ts";
import { Overrides } from "./blending/overrides.ts";
import { Mixer } from "./blending/mixer.ts";
import { compileRig } from "./compiled_rig.ts";
import type { CompiledRig } from "./compiled_rig.ts";
import { Quaternion } from "./math/quaternion.ts";
import { Vector } from "./math/vector.ts";
import { RIGID_FLOATS } from "./physics/articulation.ts";
import type { Articulation } from "./physics/articulation.ts";
import { Poser } from "./posing/poser.ts";
import { Pin, SkeletonPose } from "./posing/skeleton_pose.ts";
import { Skin } from "./posing/skin.ts";

const position = new Vector(), orientation = new Quaternion(), rigid = new Float64Array(RIGID_FLOATS);

/** One character's buffers, and the order in which the stages of posing run over them. */
export class Character implements Articulation {
  readonly compiled: CompiledRig;
  readonly mixer: Mixer;
  readonly overrides: Overrides;
  readonly skeletonPose: SkeletonPose;
  readonly poser: Poser;
  readonly pose: Pose;
  readonly morphWeights: Float32Array;
  readonly #skin: Skin;
  /** The morphs' part of the local pose: their weights before groups and flips. */
  readonly #keyedWeights: Float64Array;
  /** The pins that `drive` has asked for. They take effect in `finish`. */
  readonly #driven: Uint8Array;
  #isDriven = false;

  constructor(readonly rig: Rig, readonly warn: (message: string) => void) {
    const { skeleton, layout, rest } = this.compiled = compileRig(rig);
    this.mixer = new Mixer(rig, warn);
    this.overrides = new Overrides(rig);
    this.skeletonPose = new SkeletonPose(skeleton, layout.rest);
    this.poser = new Poser(this.compiled, this.skeletonPose);
    this.pose = viewPose(rig, rest.data.slice());
    this.morphWeights = this.pose.morphWeights;
    this.#skin = new Skin(this.pose.skinMatrices);
    this.#keyedWeights = this.skeletonPose.local.subarray(layout.morphsAt, layout.morphsAt + rig.morphs.length);
    this.#driven = new Uint8Array(skeleton.count);
  }

  animate(time: number, blend: number): void {
    const { layout, fixedAxes, boneMorphs, eyes, constraints } = this.compiled, { local } = this.skeletonPose;
    this.#releasePins();
    this.mixer.sample(time, local);
    this.overrides.apply(local);
    fixedAxes.apply(local);
    this.#weighMorphs();
    boneMorphs.apply(this.morphWeights, local);
    if (blend < 1) mixPose(local, layout.rest, layout.transforms, 1 - blend);
    this.poser.pose(blend);
    if (eyes?.follow(this.skeletonPose)) this.#weighMorphs();
    constraints.apply(this.skeletonPose);
  }

  readBone(bone: number, out: Float32Array): void {
    this.skeletonPose.getPosition(bone, position).store(rigid, 0);
    this.skeletonPose.getOrientation(bone, orientation).store(rigid, 3);
    for (let i = 0; i < RIGID_FLOATS; i++) out[i] = rigid[i];
  }

  isSimulated(bone: number): boolean {
    return this.skeletonPose.local[this.compiled.layout.bones[bone].physics.at] >= 0.5;
  }

  drive(bone: number, transform: Float32Array, rotationOnly: boolean): void {
    for (let i = 0; i < RIGID_FLOATS; i++) this.skeletonPose.pinnedAt[bone * RIGID_FLOATS + i] = transform[i];
    this.#driven[bone] = rotationOnly ? Pin.rotation : Pin.whole;
    this.#isDriven = true;
  }

  finish(): void {
    const { layout, rest, materialMorphs } = this.compiled, { pose, skeletonPose } = this;
    if (this.#isDriven) {
      skeletonPose.pins.set(this.#driven);
      this.poser.repose();
    }
    this.#skin.write(skeletonPose);
    pose.materials.set(rest.materials);
    materialMorphs.apply(pose.morphWeights, pose.materials);
    pose.visible[0] = skeletonPose.local[layout.visible.at] >= 0.5 ? 1 : 0;
  }

  jumpsBetween(from: number, to: number): boolean {
    return this.mixer.jumpsBetween(from, to);
  }

  #weighMorphs(): void {
    this.morphWeights.set(this.#keyedWeights);
    this.compiled.compoundMorphs.expand(this.morphWeights);
  }

  #releasePins(): void {
    if (!this.#isDriven) return;
    this.#driven.fill(Pin.none);
    this.skeletonPose.pins.fill(Pin.none);
    this.#isDriven = false;
  }
}
