import { OdoriError } from "../core/errors.ts";
import type { Rig } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import { findBone, findIkGoal, findMorph } from "../core/names.ts";
import type { Pose } from "../core/pose.ts";
import type { Animator } from "./animator.ts";
import type { Character } from "./character.ts";
import { checkControl, checkTime } from "./check_controls.ts";
import type {
  BendOptions,
  BonePose,
  Controls,
  Goal,
  LayerOptions,
  LookAtOptions,
  PhysicsOptions,
  PlayOptions,
  ReachOptions,
} from "./controls.ts";
import { Bend } from "./ik/bend.ts";
import { LookAt } from "./ik/look_at.ts";
import { Reach } from "./ik/reach.ts";
import type { Solver } from "./ik/solver.ts";
import { localKeys, unpinned } from "./local_keys.ts";
import { toMat4 } from "./math/affine.ts";
import type { Approach, Simulation } from "./physics/simulation.ts";
import type { Aim } from "./posing/poser.ts";
import { fitMotions } from "./retargeting/retarget.ts";
import { snapshotOf } from "./snapshot.ts";
import type { FrozenPose } from "./snapshot.ts";

/** The public face of a character and its simulation: it checks arguments, finds names, and passes them on. */
export class RigAnimator implements Animator {
  readonly pose: Pose;
  readonly skinMatrices: Float32Array;
  readonly morphWeights: Float32Array;
  readonly #character: Character;
  #simulation: Simulation | undefined;
  #isDisposed = false;

  constructor(character: Character, simulation: Simulation | undefined) {
    this.pose = character.pose;
    this.skinMatrices = character.pose.skinMatrices;
    this.morphWeights = character.pose.morphWeights;
    this.#character = character;
    this.#simulation = simulation;
  }

  get duration(): number {
    return this.#character.mixer.schedule.duration;
  }

  evaluate(time: number): void {
    checkTime("evaluate", time);
    this.poseAt(time, "exact");
  }

  preview(time: number): void {
    checkTime("preview", time);
    this.poseAt(time, "live");
  }

  /** Sets the time that counts as last shown, for a caller that poses ahead of what it shows. */
  set now(time: number) {
    this.#character.mixer.schedule.now = time;
  }

  /** Poses as `Simulation.poseAt` does, with or without physics. */
  poseAt(time: number, approach: Approach, deadline = Infinity): boolean {
    if (this.#isDisposed) throw new OdoriError("usage", "The animator has been disposed");
    const character = this.#character, simulation = this.#simulation;
    this.now = time;
    character.poser.simulating = simulation?.enabled ?? false;
    if (simulation?.enabled) return simulation.poseAt(time, approach, deadline);
    character.animate(time, 1);
    character.finish();
    return true;
  }

  boneMatrix(bone: string | number): Float32Array {
    const { rig, skeletonPose } = this.#character;
    return toMat4(skeletonPose.matrices, skeletonPose.locate(findBone(rig, bone)));
  }

  snapshot(): Motion {
    return snapshotOf(this.#character.rig, this.freeze());
  }

  /** What `snapshot` needs of the last pose, which is far cheaper to keep than the motion. */
  freeze(): FrozenPose {
    return { keys: localKeys(this.#character), visible: this.pose.visible[0] !== 0 };
  }

  /** The last pose as a new local pose, for a player that has no appends or bone morphs to add to it. */
  posedKeys(): Float64Array {
    return unpinned(this.#character.skeletonPose).local;
  }

  play(motion: Motion | readonly Motion[], options: PlayOptions = {}): void {
    const { rig, mixer, warn } = this.#character;
    this.#admit("play", [motion, options]);
    mixer.play(fitMotions(rig, [motion].flat(), warn), options);
    this.#outdate(options);
  }

  stop(options: LayerOptions = {}): void {
    this.#admit("stop", [options]);
    this.#character.mixer.schedule.stop(options);
    this.#outdate(options);
  }

  setWeight(layer: string, weight: number): void {
    this.#admit("setWeight", [layer, weight]);
    this.#character.mixer.setWeight(layer, weight);
  }

  setBone(bone: string | number, pose: BonePose | null): void {
    const { rig, overrides } = this.#character;
    this.#admit("setBone", [bone, pose]);
    overrides.setBone(findBone(rig, bone), pose);
  }

  setMorph(morph: string, weight: number | null): void {
    const { rig, overrides } = this.#character;
    this.#admit("setMorph", [morph, weight]);
    overrides.setMorph(findMorph(rig, morph), weight);
  }

  setIk(bone: string | number, enabled: boolean | null): void {
    const { rig, overrides } = this.#character;
    this.#admit("setIk", [bone, enabled]);
    overrides.setIk(findIkGoal(rig, bone), enabled);
  }

  reach(bone: string, options: ReachOptions | null): void {
    this.#aim("reach", Reach, bone, options);
  }

  bend(bone: string, options: BendOptions | null): void {
    this.#aim("bend", Bend, bone, options);
  }

  lookAt(bone: string, options: LookAtOptions | null): void {
    this.#aim("lookAt", LookAt, bone, options);
  }

  setPhysics(options: PhysicsOptions): void {
    checkControl(this.#character.rig, "setPhysics", [options]);
    this.#simulation?.configure(options);
  }

  [Symbol.dispose](): void {
    this.#simulation?.[Symbol.dispose]();
    this.#simulation = undefined;
    this.#isDisposed = true;
  }

  #aim<Options extends Goal>(
    kind: Aim["kind"],
    Kind: new (rig: Rig, bone: number, options: Options) => Solver,
    name: string,
    options: Options | null,
  ): void {
    const { rig, poser } = this.#character;
    this.#admit(kind, [name, options]);
    const bone = findBone(rig, name);
    poser.setAim(kind, bone, options && new Kind(rig, bone, options), options?.weight);
  }

  /** Checks a control that changes the pose, after which physics' checkpoints are of a past that is no more. */
  #admit(control: keyof Controls, args: unknown[]): void {
    checkControl(this.#character.rig, control, args);
    this.#simulation?.forget();
  }

  /** A change that begins now leaves the past alone. */
  #outdate({ at }: LayerOptions): void {
    if (at !== undefined && at < this.#character.mixer.schedule.now) this.#simulation?.outdate(at);
  }
}
