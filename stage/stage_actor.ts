import { Schedule } from "../anim/blending/schedule.ts";
import { Timing } from "../anim/blending/timing.ts";
import { checkControl } from "../anim/check_controls.ts";
import type {
  BendOptions,
  BonePose,
  Goal,
  LayerOptions,
  LookAtOptions,
  PhysicsOptions,
  PlayOptions,
  ReachOptions,
} from "../anim/controls.ts";
import { OdoriError } from "../core/errors.ts";
import { mat4, vec3 } from "../core/math.ts";
import type { Rotation, Vec3, Vec4 } from "../core/math.ts";
import type { Model } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import { findBone, findMaterial, findMorph } from "../core/names.ts";
import { viewPose } from "../core/pose.ts";
import type { Pose } from "../core/pose.ts";
import { inverseBindMatrix } from "../core/skeleton.ts";
import type { Instance } from "../render/scene.ts";
import type { PlainControl } from "../workers/pose_service.ts";
import type { RemoteCharacter } from "../workers/remote_character.ts";
import type { Actor } from "./actor.ts";
import { placementMatrix } from "./placement.ts";

/** What an actor needs of its stage. */
export interface ActorHost {
  /** The time of the last frame. */
  readonly time: number;
  has(actor: Actor): boolean;
  remove(actor: StageActor): void;
}

/** How an actor stood in one frame. */
export interface ActorState {
  readonly time: number | undefined;
  readonly pose: Pose;
  readonly matrix: Float32Array;
}

/** Joins a character in a worker to an instance in the renderer. */
export class StageActor implements Actor {
  position: Vec3 = [0, 0, 0];
  rotation: Rotation = [0, 0, 0, 1];
  scale: number | Vec3 = 1;
  tint: Vec4 = [1, 1, 1, 1];
  visible = true;
  renderOrder = 0;
  readonly character: RemoteCharacter;
  readonly instance: Instance;
  readonly schedule = new Schedule();
  /** What it is attached to. The bone is -1 for the parent's origin. */
  parent?: { actor: StageActor; bone: number };
  /** The frame that a program is looking at, while later ones have already been drawn. */
  held?: ActorState;
  readonly #host: ActorHost;

  constructor(host: ActorHost, character: RemoteCharacter, instance: Instance) {
    this.#host = host;
    this.character = character;
    this.instance = instance;
    instance.pose = character.pose;
  }

  get model(): Model {
    return this.instance.model;
  }

  get duration(): number {
    return this.schedule.duration;
  }

  play(motion: Motion | readonly Motion[], options: PlayOptions = {}): void {
    this.#check("play", [motion, options]);
    const motions = [motion].flat();
    this.schedule.now = this.#host.time;
    this.schedule.play(new Timing(motions, options), options);
    this.character.play(motions, options, this.#host.time);
  }

  stop(options: LayerOptions = {}): void {
    this.#send("stop", options);
    this.schedule.now = this.#host.time;
    this.schedule.stop(options);
  }

  setWeight(layer: string, weight: number): void {
    this.schedule.layer(layer);
    this.#send("setWeight", layer, weight);
  }

  setBone(bone: string | number, pose: BonePose | null): void {
    this.#send("setBone", bone, pose);
  }

  setMorph(morph: string, weight: number | null): void {
    this.#send("setMorph", morph, weight);
  }

  setIk(bone: string | number, enabled: boolean | null): void {
    this.#send("setIk", bone, enabled);
  }

  reach(bone: string, options: ReachOptions | null): void {
    this.#aim("reach", bone, options);
  }

  bend(bone: string, options: BendOptions | null): void {
    this.#aim("bend", bone, options);
  }

  lookAt(bone: string, options: LookAtOptions | null): void {
    this.#aim("lookAt", bone, options);
  }

  setPhysics(options: PhysicsOptions): void {
    this.#send("setPhysics", options);
  }

  attachTo(parent: Actor | null, bone?: string): void {
    if (parent === null) return void (this.parent = undefined);
    if (!this.#host.has(parent)) throw new OdoriError("usage", "An actor can be attached only to one on its stage");
    const actor = parent as StageActor;
    for (let above: StageActor | undefined = actor; above; above = above.parent?.actor) {
      if (above === this) throw new OdoriError("usage", "An actor cannot be attached to itself or to what it carries");
    }
    this.parent = { actor, bone: bone === undefined ? -1 : findBone(actor.model, bone) };
  }

  boneMatrix(bone: string | number): Float32Array {
    return this.locate(bone, this.held);
  }

  morphWeight(morph: string | number): number {
    return (this.held ?? this.character).pose.morphWeights[findMorph(this.model, morph)];
  }

  showMaterial(material: string | number, visible: boolean): void {
    this.instance.hiddenMaterials[visible ? "delete" : "add"](findMaterial(this.model, material));
  }

  async snapshot(): Promise<Motion> {
    this.#checkOnStage();
    return await this.character.snapshot((this.held ?? this.character).time);
  }

  remove(): void {
    this.#host.remove(this);
  }

  /** A bone's matrix on the stage: in the newest frame, unless another is given. */
  locate(bone: string | number, state?: ActorState): Float32Array {
    const index = findBone(this.model, bone);
    const skin = (state ?? this.character).pose.skinMatrices.subarray(index * 16, index * 16 + 16);
    const matrix = mat4.inverse(inverseBindMatrix(this.model.bones[index]));
    return mat4.multiply(state?.matrix ?? this.place(), mat4.multiply(skin, matrix, matrix), matrix);
  }

  /** A copy of how it stands in the newest frame. */
  record(): ActorState {
    const { time, pose } = this.character;
    return { time, pose: viewPose(this.model, pose.data.slice()), matrix: this.instance.matrix.slice() };
  }

  /** Brings the instance up to date with the placement and with what carries it, and returns its matrix. */
  place(): Float32Array {
    const { instance, parent } = this;
    const matrix = placementMatrix(this, this.model.metresPerUnit, instance.matrix);
    if (parent) {
      const carrier = parent.bone < 0 ? parent.actor.place() : parent.actor.locate(parent.bone);
      mat4.multiply(mat4.uniformScale(carrier, 1 / parent.actor.model.metresPerUnit), matrix, matrix);
    }
    instance.tint = this.tint;
    instance.renderOrder = this.renderOrder ?? 0;
    instance.visible = this.visible && this.character.time !== undefined;
    return matrix;
  }

  /** Sends a control whose points are in the stage's space, as the actor stands now. */
  #aim(method: PlainControl, bone: string, options: Goal & { pole?: Vec3 } | null): void {
    if (options === null) return this.#send(method, bone, null);
    this.#check(method, [bone, options]);
    const toModel = mat4.inverse(this.place());
    const local = (point: Vec3): Vec3 => vec3.transformMat4(point, toModel, [0, 0, 0] as Vec3);
    this.#send(method, bone, {
      ...options,
      goal: local(options.goal),
      ...options.pole && { pole: local(options.pole) },
    });
  }

  #send(method: PlainControl, ...args: unknown[]): void {
    this.#check(method, args);
    this.character.control(method, args, this.#host.time);
  }

  /** A mistake is thrown here, to the caller, and never reaches the worker. */
  #check(method: PlainControl | "play", args: unknown[]): void {
    this.#checkOnStage();
    checkControl(this.model, method, args);
  }

  #checkOnStage(): void {
    if (!this.#host.has(this)) throw new OdoriError("usage", `The actor "${this.model.name}" has left the stage`);
  }
}
