import { clamp, vec3 } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import type { PhysicsOptions } from "../controls.ts";
import { loadBullet } from "./bullet.ts";
import { fitRig } from "./fit_rig.ts";
import type { Articulation } from "./articulation.ts";
import { Rigid } from "./rigid.ts";
import type { Approach, Simulation } from "./simulation.ts";
import { Stepper } from "./stepper.ts";
import type { WarmUp } from "./stepper.ts";
import { STEP_RATE } from "./world.ts";

const FULL_WARM_UP: WarmUp = { ease: 30, settle: 60 };
const SHORT_WARM_UP: WarmUp = { ease: 20, settle: 20 };

/** Live play steps through a gap of up to a second, and holds still through a short slip backwards. */
const MOST_STEPS_AHEAD = STEP_RATE, MOST_STEPS_BACK = STEP_RATE / 4;

/** A time within this share of a step of the grid is on it, so that rounding in `frame / fps` changes nothing. */
const GRID_TOLERANCE = 1e-5;

const place = new Rigid();

/** Simulates a rig's bodies, loading Bullet if this thread has not yet. */
export async function createSimulation(
  rig: Rig,
  articulation: Articulation,
  { onWarning = console.warn, ...options }: PhysicsOptions & { onWarning?: (message: string) => void } = {},
): Promise<Simulation> {
  const simulation = new GridSimulation(
    new Stepper(await loadBullet(), fitRig(rig, onWarning), articulation, onWarning),
    articulation,
  );
  simulation.configure(options);
  return simulation;
}

/** Keeps steps on a fixed grid from time 0, whichever times are asked for, and blends between the two nearest. */
class GridSimulation implements Simulation {
  enabled = true;
  readonly #stepper: Stepper;
  readonly #articulation: Articulation;
  /** For each body, where the animation had it at the time last asked for. */
  readonly #keyed: Rigid[];
  /** The last step taken, or undefined before the first. */
  #step?: number;
  /** Whether every step since time 0 has been taken. */
  #isRepeatable = false;
  /** Whether some of those steps would now come out otherwise. */
  #isOutdated = false;
  #lastTime = NaN;

  constructor(stepper: Stepper, articulation: Articulation) {
    this.#stepper = stepper;
    this.#articulation = articulation;
    this.#keyed = stepper.links.map(() => new Rigid());
  }

  configure({ enabled, gravity, wind, ground }: PhysicsOptions): void {
    const { forces } = this.#stepper;
    if (enabled === false) this.#step = undefined;
    this.enabled = enabled ?? this.enabled;
    if (ground !== undefined && ground !== this.#stepper.hasGround) {
      this.#stepper.hasGround = ground;
      this.#isOutdated = true;
    }
    for (const [force, value] of [["gravity", gravity], ["wind", wind]] as const) {
      if (!value || vec3.equals(value, forces[force])) continue;
      forces[force] = [...value];
      this.#isOutdated = true;
    }
  }

  outdate(time: number): void {
    this.#isOutdated ||= this.#step !== undefined && time * STEP_RATE < this.#step + GRID_TOLERANCE;
  }

  poseAt(time: number, approach: Approach, deadline: number): boolean {
    const stepper = this.#stepper, { links } = stepper;
    const steps = Math.max(time, 0) * STEP_RATE, goal = Math.max(Math.ceil(steps - GRID_TOLERANCE), 0);
    const isOnGrid = time >= 0 && goal - steps < GRID_TOLERANCE;
    if (isOnGrid) time = goal / STEP_RATE;

    // A control that is changed while time stands still would otherwise leave the hair sticking out.
    if (time === this.#lastTime && this.#locate(time)) this.#step = undefined;
    if (approach === "live") this.#warmUpNear(goal);
    else this.#rewindBefore(goal, approach);
    const hasStepped = this.#step! < goal;
    this.#lastTime = NaN;
    while (this.#step! < goal) {
      stepper.step(++this.#step! / STEP_RATE, approach === "live" ? SHORT_WARM_UP : FULL_WARM_UP);
      if (this.#step! < goal && performance.now() > deadline) return false;
    }
    this.#lastTime = time;

    if (hasStepped && isOnGrid) links.forEach((link, index) => this.#keyed[index].copy(link.keyed));
    else this.#locate(time);
    const share = clamp(isOnGrid ? goal - this.#step! + 1 : steps - this.#step! + 1, 0, 1);
    for (let index = 0; index < links.length; index++) {
      if (links[index].body.bone >= 0 && stepper.isFree(index)) {
        links[index].drive(this.#articulation, this.#keyed[index], share);
      }
    }
    this.#articulation.finish();
    return true;
  }

  [Symbol.dispose](): void {
    this.#stepper[Symbol.dispose]();
  }

  /** Starts again from time 0, unless the steps so far lead on to step `goal`. */
  #rewindBefore(goal: number, approach: Approach): void {
    const stands = this.#isRepeatable && !(this.#isOutdated && approach === "exact");
    if (stands && this.#step !== undefined && this.#step <= goal) return;
    this.#stepper.restart();
    this.#stepper.warmUp(0, FULL_WARM_UP);
    this.#step = 0;
    this.#isRepeatable = true;
    this.#isOutdated = false;
  }

  /** Leaves at most a bounded number of steps to step `goal`. */
  #warmUpNear(goal: number): void {
    this.#isRepeatable = false;
    if (this.#step === undefined || goal > this.#step + MOST_STEPS_AHEAD || goal < this.#step - MOST_STEPS_BACK) {
      this.#stepper.warmUp(goal / STEP_RATE, SHORT_WARM_UP);
      this.#step = goal;
    }
  }

  /** Animates the articulation at `time` and notes where that has the bodies. Returns whether any has moved. */
  #locate(time: number): boolean {
    this.#articulation.animate(time, 1);
    let hasMoved = false;
    this.#stepper.links.forEach((link, index) => {
      const known = this.#keyed[index];
      link.locate(this.#articulation, place);
      hasMoved ||= !place.equals(known);
      known.copy(place);
    });
    return hasMoved;
  }
}
