import { quat } from "../../core/math.ts";
import type { RigidBody } from "../../core/rigid_body.ts";
import type { Articulation } from "./articulation.ts";
import type { StateReader } from "./checkpoints.ts";
import { Rigid } from "./rigid.ts";
import { restOf } from "./world.ts";

const scratch = new Rigid();

/** Ties one body to its bone. */
export class BodyLink {
  readonly body: RigidBody;
  /** Where the animation alone has the body, now and one step ago. */
  readonly keyed = new Rigid();
  readonly lastKeyed = new Rigid();
  /** Where physics has it, as seen from there. */
  readonly sway = new Rigid();
  /**
   * The sway that the bone is given, now and one step ago. Between steps these are blended, and not the places
   * themselves, so that hair stays on the head even across a cut.
   */
  readonly #shown = new Rigid();
  readonly #lastShown = new Rigid();
  readonly #boneToBody: Rigid;
  readonly #bodyToBone: Rigid;

  /** `boneRest` is the bone's model-space matrix at rest, if the body has a bone. */
  constructor(body: RigidBody, boneRest?: Float32Array) {
    this.body = body;
    const bone = boneRest ? new Rigid(boneRest.subarray(12, 15), quat.fromMat(boneRest)) : new Rigid();
    this.#boneToBody = new Rigid().relative(bone, restOf(body));
    this.#bodyToBone = new Rigid().relative(restOf(body), bone);
  }

  /** Writes where the articulation's present pose has the body. */
  locate(articulation: Articulation, out: Rigid): Rigid {
    if (this.body.bone < 0) return out.copy(this.#boneToBody);
    articulation.readBone(this.body.bone, out.data);
    return out.product(out, this.#boneToBody);
  }

  /** Ends a step. The bone keeps `smoothing` of the sway that it had, and takes the rest from the body. */
  show(smoothing: number): void {
    this.#lastShown.copy(this.#shown);
    if (smoothing === 0) this.#shown.copy(this.sway);
    else this.#shown.mix(this.sway, this.#shown, smoothing);
  }

  save(state: number[]): void {
    for (const { data } of [this.keyed, this.sway, this.#shown]) state.push(...data);
  }

  restore(read: StateReader): void {
    for (const { data } of [this.keyed, this.sway, this.#shown]) data.set(read(data.length));
  }

  /** Drives the bone from `keyed`, by the sway at `share` of the way through the last step. */
  drive(articulation: Articulation, keyed: Rigid, share: number): void {
    const sway = share === 1 ? this.#shown : scratch.mix(this.#lastShown, this.#shown, share);
    scratch.product(keyed, sway).product(scratch, this.#bodyToBone);
    articulation.drive(this.body.bone, scratch.data, this.body.mode === "drive-rotation");
  }
}
