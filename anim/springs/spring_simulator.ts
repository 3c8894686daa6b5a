import type { Vec3 } from "../../core/math.ts";
import { restTransform } from "../../core/skeleton.ts";
import type { Spring } from "../../core/spring.ts";
import type { Character } from "../character.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { readerOf } from "../physics/checkpoints.ts";
import { DEFAULT_GRAVITY, gust, STEP_RATE } from "../physics/simulator.ts";
import type { Simulator, WarmUp } from "../physics/simulator.ts";
import { isWithin } from "../skeleton.ts";
import { PlacedCollider } from "./placed_collider.ts";
import { SwingingBone } from "./swinging_bone.ts";

const INTERVAL = 1 / STEP_RATE;

/** Metres that some chain's root must move in one step, as a loop wraps or a motion starts, for that to be a cut. */
const CUT = 0.05;

const place = new Vector(), gravity = new Vector(), wind = new Vector(), tilt = new Quaternion();
const USUAL_GRAVITY = Vector.of(DEFAULT_GRAVITY);

/** Takes a character's spring bones through single steps. VRM has no ground for them to land on. */
export class SpringSimulator implements Simulator {
  readonly forces = { gravity: DEFAULT_GRAVITY, wind: [0, 0, 0] as Vec3 };
  hasGround = true;
  readonly #character: Character;
  /** Parents first. `carries` are the colliders that move when the bone swings. */
  readonly #bones: { bone: SwingingBone; gravity: Vector; carries: PlacedCollider[] }[];
  readonly #colliders: PlacedCollider[];
  /** The bones that chains start at, and where the animation last had them. */
  readonly #roots: { bone: number; place: Vector }[];

  constructor(character: Character, springs: readonly Spring[]) {
    const { rig: { bones }, compiled: { skeleton } } = this.#character = character;
    const colliders = new Map(
      [...new Set(springs.flatMap(({ colliders }) => colliders))].map((shape) => [shape, new PlacedCollider(shape)]),
    );
    this.#colliders = [...colliders.values()];
    this.#bones = springs.toSorted((a, b) => skeleton.ranks[a.bone] - skeleton.ranks[b.bone]).map((spring) => {
      const { rotation, scale } = restTransform(bones, spring.bone),
        rest = { rotation: new Quaternion().set(...rotation), scale };
      return {
        bone: new SwingingBone(spring, rest, spring.colliders.map((shape) => colliders.get(shape)!)),
        gravity: Vector.of(spring.gravity),
        carries: this.#colliders.filter(({ bone }) => isWithin(skeleton, bone, spring.bone)),
      };
    });
    const swinging = new Set(springs.map(({ bone }) => bone));
    this.#roots = [...swinging].filter((bone) => !swinging.has(bones[bone].parent)).map((bone) => ({
      bone,
      place: new Vector(),
    }));
  }

  /** A warm-up leaves nothing of the past. */
  restart(): void {}

  warmUp(time: number, { ease, settle }: WarmUp): void {
    const character = this.#character;
    character.animate(time, 0);
    for (const { bone } of this.#bones) bone.hold(character.skeletonPose);
    for (let step = 1; step <= ease + settle; step++) {
      character.animate(time, Math.min(step / ease, 1));
      this.#simulate(time);
    }
    this.#travel();
  }

  step(time: number, warmUp: WarmUp): void {
    this.#character.animate(time, 1);
    if (this.#travel() > CUT && this.#character.jumpsBetween(time - INTERVAL, time)) this.warmUp(time, warmUp);
    else this.#simulate(time);
  }

  save(): Float32Array {
    const state = this.#roots.flatMap(({ place }) => [place.x, place.y, place.z]);
    for (const { bone } of this.#bones) bone.save(state);
    return Float32Array.from(state);
  }

  restore(state: Float32Array): void {
    const read = readerOf(state);
    for (const { place } of this.#roots) place.copy(Vector.of(read(3)));
    for (const { bone } of this.#bones) bone.restore(read);
  }

  hasMoved(time: number): boolean {
    this.#character.animate(time, 1);
    const pose = this.#character.skeletonPose;
    return this.#roots.some(({ bone, place: known }) =>
      pose.getPosition(bone, place).subtract(place, known).length() > 1e-9
    );
  }

  show(time: number, share: number, isFresh: boolean): void {
    const character = this.#character;
    if (!isFresh) {
      character.animate(time, 1);
      this.#travel();
      for (const { bone } of this.#bones) {
        if (character.isSimulated(bone.spring.bone)) bone.show(character.skeletonPose, share);
      }
    }
    character.finish();
  }

  [Symbol.dispose](): void {}

  /** Notes where the chains start, and returns the furthest that one has moved, in metres. */
  #travel(): number {
    let furthest = 0;
    for (const root of this.#roots) {
      const known = root.place;
      this.#character.skeletonPose.getPosition(root.bone, place);
      furthest = Math.max(furthest, known.subtract(known, place).length());
      known.copy(place);
    }
    return furthest * this.#character.rig.metresPerUnit;
  }

  /** Each spring has a gravity of its own. The scene's turns and scales that, by how it differs from the usual. */
  #simulate(time: number): void {
    const character = this.#character, pose = character.skeletonPose, { forces } = this;
    const strength = gravity.set(...forces.gravity).length() / USUAL_GRAVITY.length();
    const isCalm = wind.set(...forces.wind).length() === 0;
    tilt.fromTo(USUAL_GRAVITY, gravity);
    for (const collider of this.#colliders) collider.place(pose);
    for (let index = 0; index < this.#bones.length; index++) {
      const { bone, gravity: own, carries } = this.#bones[index];
      if (!character.isSimulated(bone.spring.bone)) {
        bone.hold(pose);
        continue;
      }
      bone.pull.rotate(own, tilt).scale(strength * INTERVAL);
      if (!isCalm) bone.pull.addScaled(wind, gust(time, index) * INTERVAL * INTERVAL);
      bone.step(pose, INTERVAL);
      for (const collider of carries) collider.place(pose);
    }
  }
}
