import { clamp, vec3 } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import { restMatrices } from "../../core/skeleton.ts";
import type { Bullet } from "./bullet.ts";
import { Forces } from "./forces.ts";
import { BodyLink } from "./body_link.ts";
import type { Articulation } from "./articulation.ts";
import { Rigid } from "./rigid.ts";
import { readerOf } from "./checkpoints.ts";
import { STEP_RATE } from "./simulator.ts";
import type { Simulator, WarmUp } from "./simulator.ts";
import { isAlwaysHeld } from "./solid.ts";
import { World } from "./world.ts";

/** Metres in one step that no dancer covers. A character that moves so far has been teleported by its keys. */
const TELEPORT = 0.4;

/** At a loop's seam, moving this many metres more than twice the last step's distance is a cut. */
const SEAM = 0.01;

/**
 * A body that is wedged between its joint and a collider shivers for ever, by a degree or two a frame. That shows only
 * on a character that stands still (under `STILL` metres a step), so after a second of that its bones are smoothed.
 */
const STILL = 1e-5, MOST_SMOOTHING = 0.93;

/** A jointed body this many metres, plus three times the rig's size, from its keyed place has diverged. */
const ASTRAY = 2;

/** After this many resets a body follows its bone. */
const MOST_RESETS = 10;

const place = new Rigid();

/** Takes a character's bodies through single steps. It knows nothing of which times are asked for. */
export class Stepper implements Simulator {
  readonly links: readonly BodyLink[];
  readonly forces: Forces;
  hasGround = true;
  readonly #bullet: Bullet;
  readonly #rig: Rig;
  readonly #articulation: Articulation;
  readonly #warn: (message: string) => void;
  /** For each body, how far it may stray, and how often it has. */
  readonly #leashes: Float64Array;
  readonly #resets: Uint8Array;
  /** For each body, where the animation had it at the time last shown. */
  readonly #keyed: Rigid[];
  #world?: World;
  #lastTravel = 0;
  #stillSteps = 0;

  constructor(bullet: Bullet, rig: Rig, articulation: Articulation, warn: (message: string) => void) {
    this.#bullet = bullet;
    this.#rig = rig;
    this.#articulation = articulation;
    this.#warn = warn;
    const rest = restMatrices(rig.bones);
    this.links = rig.bodies.map((body) => new BodyLink(body, rest[body.bone]));
    this.#keyed = this.links.map(() => new Rigid());
    this.forces = new Forces(rig);
    this.#resets = new Uint8Array(rig.bodies.length);
    const size = rig.bodies.reduce((size, { position }) => Math.max(size, vec3.length(position)), 0);
    // A body with no joint may fall for ever, on purpose.
    const leash = ASTRAY / rig.metresPerUnit + 3 * size;
    const jointed = new Set(rig.joints.flatMap((joint) => joint.bodies));
    this.#leashes = Float64Array.from(rig.bodies, (_, body) => jointed.has(body) ? leash : Number.MAX_VALUE);
  }

  /** Whether physics has a body, given the articulation's present pose. */
  isFree(index: number): boolean {
    const { body } = this.links[index];
    return !isAlwaysHeld(body) && this.#resets[index] < MOST_RESETS &&
      (body.bone < 0 || this.#articulation.isSimulated(body.bone));
  }

  /** Forgets the past, contacts included, so that what follows is the same every time. */
  restart(): void {
    this.#resets.fill(0);
    this[Symbol.dispose]();
  }

  /** Brings the bodies to rest in the pose at `time`. Easing in lets the legs push the skirt, and not pass through. */
  warmUp(time: number, { ease, settle }: WarmUp): void {
    const { solids } = this.#world ??= this.#createWorld();
    this.#animate(time, 0);
    this.links.forEach((link, index) => {
      link.sway.copy(new Rigid());
      solids[index].teleport(link.keyed);
      solids[index].stop();
    });
    for (let step = 1; step <= ease; step++) {
      this.#animate(time, step / ease);
      this.#simulate(time, true);
    }
    for (let step = 0; step < settle; step++) this.#simulate(time, false);
    // Twice, so that the step before holds nothing from before the warm-up.
    for (const link of [...this.links, ...this.links]) link.show(0);
    this.#lastTravel = 0;
    this.#stillSteps = settle;
  }

  /** Takes the one step that ends at `time`, leaving the articulation animated at that time. */
  step(time: number, warmUp: WarmUp): void {
    this.#animate(time, 1);
    let travel = 0, leastTravel = Infinity;
    for (const link of this.links) {
      const metres = vec3.distance(link.keyed.position, link.lastKeyed.position) * this.#rig.metresPerUnit;
      travel = Math.max(travel, metres);
      if (!isAlwaysHeld(link.body)) leastTravel = Math.min(leastTravel, metres);
    }
    const isCut = travel > 2 * this.#lastTravel + SEAM && this.#articulation.jumpsBetween(time - 1 / STEP_RATE, time);
    this.#lastTravel = travel;
    if (isCut) return this.warmUp(time, warmUp);

    this.#simulate(time, leastTravel > TELEPORT);
    this.#stillSteps = travel < STILL ? this.#stillSteps + 1 : 0;
    const smoothing = MOST_SMOOTHING * clamp(this.#stillSteps / STEP_RATE - 1, 0, 1);
    for (const link of this.links) link.show(smoothing);
  }

  save(): Float32Array {
    const state = [this.#lastTravel, this.#stillSteps, ...this.#resets];
    for (const link of this.links) link.save(state);
    this.#world!.save(state);
    return Float32Array.from(state);
  }

  restore(state: Float32Array): void {
    const read = readerOf(state);
    [this.#lastTravel, this.#stillSteps] = read(2);
    this.#resets.set(read(this.#resets.length));
    for (const link of this.links) link.restore(read);
    this.#world!.restore(read);
  }

  hasMoved(time: number): boolean {
    this.#articulation.animate(time, 1);
    let hasMoved = false;
    this.links.forEach((link, index) => {
      const known = this.#keyed[index];
      link.locate(this.#articulation, place);
      hasMoved ||= !place.equals(known);
      known.copy(place);
    });
    return hasMoved;
  }

  show(time: number, share: number, isFresh: boolean): void {
    const { links } = this;
    if (isFresh) links.forEach((link, index) => this.#keyed[index].copy(link.keyed));
    else this.hasMoved(time);
    for (let index = 0; index < links.length; index++) {
      if (links[index].body.bone >= 0 && this.isFree(index)) {
        links[index].drive(this.#articulation, this.#keyed[index], share);
      }
    }
    this.#articulation.finish();
  }

  [Symbol.dispose](): void {
    this.#world?.[Symbol.dispose]();
    this.#world = undefined;
  }

  #createWorld(): World {
    return new World(this.#bullet, this.#rig.bodies, this.#rig.joints);
  }

  #animate(time: number, blend: number): void {
    this.#articulation.animate(time, blend);
    for (const link of this.links) {
      link.lastKeyed.copy(link.keyed);
      link.locate(this.#articulation, link.keyed);
    }
  }

  /** With `carry`, the bodies go along with the pose as if they had always been there, and gain no speed from it. */
  #simulate(time: number, carry: boolean): void {
    const world = this.#world!, { links } = this, { solids } = world;
    for (let index = 0; index < links.length; index++) {
      const solid = solids[index], { keyed, sway } = links[index];
      solid.hold(!this.isFree(index));
      if (carry) solid.teleport(solid.isHeld ? keyed : place.product(keyed, sway));
      else if (solid.isHeld) solid.move(keyed);
    }
    this.forces.apply(solids, time, this.#articulation.morphWeights);
    // Bullet tests a plane against every body, however far.
    world.setGround(this.hasGround && solids.some((solid) => solid.isNearGround));
    world.step();

    let hasDiverged = false;
    for (let index = 0; index < links.length; index++) {
      const { keyed, sway } = links[index];
      if (solids[index].isAlwaysHeld) continue;
      sway.relative(keyed, solids[index].read(place));
      if (vec3.length(sway.position) <= this.#leashes[index] && Number.isFinite(sway.rotation[3])) continue;
      this.#reset(index);
      hasDiverged = true;
    }
    if (hasDiverged) this.#rebuild();
  }

  #reset(index: number): void {
    const { body, sway } = this.links[index];
    sway.copy(new Rigid());
    const isFirst = this.#resets.every((count) => count === 0);
    this.#resets[index] = Math.min(this.#resets[index] + 1, MOST_RESETS);
    if (isFirst) this.#warn(`${this.#rig.name}: the rigid body "${body.name}" diverged and was reset`);
  }

  /** A diverged body leaves its speed in the contacts and joints around it, so the world is made anew. */
  #rebuild(): void {
    this[Symbol.dispose]();
    const { solids } = this.#world = this.#createWorld();
    this.links.forEach(({ keyed, sway }, index) => solids[index].teleport(place.product(keyed, sway)));
  }
}
