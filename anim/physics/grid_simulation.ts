import { betweenKeys } from "../../core/between_keys.ts";
import { clamp, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { PhysicsOptions } from "../controls.ts";
import { CHECKPOINT_STEPS, Checkpoints } from "./checkpoints.ts";
import type { Approach, Simulation } from "./simulation.ts";
import { DEFAULT_GRAVITY, STEP_RATE } from "./simulator.ts";
import type { Simulator, WarmUp } from "./simulator.ts";

const FULL_WARM_UP: WarmUp = { ease: 30, settle: 60 };
const SHORT_WARM_UP: WarmUp = { ease: 20, settle: 20 };

/** Live play steps through a gap of up to a second, and holds still through a short slip backwards. */
const MOST_STEPS_AHEAD = STEP_RATE, MOST_STEPS_BACK = STEP_RATE / 4;

/** A time within this share of a step of the grid is on it, so that rounding in `frame / fps` changes nothing. */
const GRID_TOLERANCE = 1e-5;

/** Keeps steps on a fixed grid from time 0, whichever times are asked for, and blends between the two nearest. */
export class GridSimulation implements Simulation {
  enabled = true;
  readonly #simulator: Simulator;
  readonly #checkpoints = new Checkpoints();
  /** The last step taken, or undefined before the first. */
  #step?: number;
  /** Whether every step since time 0 has been taken. */
  #isRepeatable = false;
  /** Whether some of those steps would now come out otherwise. */
  #isOutdated = false;
  /** Whether the character has been told nothing since the first of them, so that a new run would take the same. */
  #isUndisturbed = false;
  #lastTime = NaN;
  #gravity = DEFAULT_GRAVITY;
  #gravityKeys: NonNullable<PhysicsOptions["gravityKeys"]> = [];

  constructor(simulator: Simulator, options: PhysicsOptions) {
    this.#simulator = simulator;
    this.configure(options);
  }

  configure({ enabled, gravity = this.#gravity, gravityKeys = this.#gravityKeys, wind, ground }: PhysicsOptions): void {
    const { forces } = this.#simulator;
    if (enabled === false) this.#step = undefined;
    this.enabled = enabled ?? this.enabled;
    if (ground !== undefined && ground !== this.#simulator.hasGround) {
      this.#simulator.hasGround = ground;
      this.#isOutdated = true;
    }
    const before = JSON.stringify([this.#gravity, this.#gravityKeys, forces.wind]);
    this.#gravity = [...gravity];
    this.#gravityKeys = gravityKeys.map(({ time, gravity }) => ({ time, gravity: [...gravity] }));
    forces.wind = [...wind ?? forces.wind];
    this.#isOutdated ||= JSON.stringify([this.#gravity, this.#gravityKeys, forces.wind]) !== before;
    if (this.#isOutdated) this.forget();
  }

  forget(): void {
    this.#checkpoints.clear();
    this.#isUndisturbed = false;
  }

  outdate(time: number): void {
    this.#isOutdated ||= this.#step !== undefined && time * STEP_RATE < this.#step + GRID_TOLERANCE;
  }

  poseAt(time: number, approach: Approach, deadline: number): boolean {
    const simulator = this.#simulator;
    const steps = Math.max(time, 0) * STEP_RATE, goal = Math.max(Math.ceil(steps - GRID_TOLERANCE), 0);
    const isOnGrid = time >= 0 && goal - steps < GRID_TOLERANCE;
    if (isOnGrid) time = goal / STEP_RATE;

    // A control that is changed while time stands still would otherwise leave the hair sticking out.
    if (time === this.#lastTime && simulator.hasMoved(time)) this.#step = undefined;
    if (approach === "live") this.#warmUpNear(goal);
    else this.#resumeBefore(goal, approach);
    const hasStepped = this.#step! < goal;
    this.#lastTime = NaN;
    while (this.#step! < goal) {
      if (this.#isRepeatable && this.#step! > 0 && this.#step! % CHECKPOINT_STEPS === 0) this.#passCheckpoint();
      this.#pullAt(++this.#step! / STEP_RATE);
      simulator.step(this.#step! / STEP_RATE, approach === "live" ? SHORT_WARM_UP : FULL_WARM_UP);
      if (this.#step! < goal && performance.now() > deadline) return false;
    }
    this.#lastTime = time;

    const share = clamp(isOnGrid ? goal - this.#step! + 1 : steps - this.#step! + 1, 0, 1);
    simulator.show(time, share, hasStepped && isOnGrid);
    return true;
  }

  [Symbol.dispose](): void {
    this.#simulator[Symbol.dispose]();
  }

  #pullAt(time: number): void {
    const { forces } = this.#simulator;
    if (this.#gravityKeys.length === 0) return void (forces.gravity = this.#gravity);
    const { from, to, share } = betweenKeys(this.#gravityKeys, time, (key) => key.time);
    forces.gravity = vec3.lerp(from.gravity, to.gravity, share, [0, 0, 0] as Vec3);
  }

  /** A run goes on from the state that it saves, and so is the same as one that later resumes there. */
  #passCheckpoint(): void {
    const state = this.#simulator.save();
    this.#simulator.restore(state);
    if (this.#isUndisturbed) this.#checkpoints.keep(this.#step!, state);
  }

  /** Takes the nearest start that leads on to step `goal`: the steps so far, a checkpoint, or time 0. */
  #resumeBefore(goal: number, approach: Approach): void {
    const stands = this.#isRepeatable && !(this.#isOutdated && approach === "exact");
    const checkpoint = this.#checkpoints.before(goal), step = this.#step;
    if (stands && step !== undefined && step <= goal && step >= (checkpoint?.step ?? 0)) return;
    if (checkpoint) this.#simulator.restore(checkpoint.state);
    else {
      this.#simulator.restart();
      this.#pullAt(0);
      this.#simulator.warmUp(0, FULL_WARM_UP);
    }
    this.#step = checkpoint?.step ?? 0;
    this.#isRepeatable = this.#isUndisturbed = true;
    this.#isOutdated = false;
  }

  /** Leaves at most a bounded number of steps to step `goal`. */
  #warmUpNear(goal: number): void {
    this.#isRepeatable = false;
    if (this.#step === undefined || goal > this.#step + MOST_STEPS_AHEAD || goal < this.#step - MOST_STEPS_BACK) {
      this.#pullAt(goal / STEP_RATE);
      this.#simulator.warmUp(goal / STEP_RATE, SHORT_WARM_UP);
      this.#step = goal;
    }
  }
}
