import type { BodySide } from "../../core/humanoid/roles.ts";
import { clamp } from "../../core/math.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { DOWN } from "./figure.ts";
import type { Figure } from "./figure.ts";
import type { Performance } from "./performance.ts";

const AHEAD = Vector.of([0, 0, 1]);

const turn = new Quaternion(), swing = new Quaternion();
const thigh = new Vector(), shin = new Vector(), hip = new Vector(), line = new Vector(), pole = new Vector();
const knee = new Vector(), ahead = new Vector();

/** One of the target's legs, as a performance turns it. Places are measured from the point between the hip joints. */
export class PerformingLeg {
  readonly #hips: Float64Array;
  readonly #upper: Float64Array;
  readonly #lower: Float64Array;
  readonly #hipOffset: Vector;
  readonly #thighLength: number;
  readonly #shinLength: number;

  constructor({ turns }: Performance, target: Figure, side: BodySide) {
    this.#hips = turns.get("hips")!;
    this.#upper = turns.get(`${side}UpperLeg`)!;
    this.#lower = turns.get(`${side}LowerLeg`)!;
    this.#hipOffset = target.span("rightUpperLeg", "leftUpperLeg").scale(side === "left" ? 0.5 : -0.5);
    this.#thighLength = target.span(`${side}UpperLeg`, `${side}LowerLeg`).length();
    this.#shinLength = target.span(`${side}LowerLeg`, `${side}Foot`).length();
  }

  hipAt(frame: number, out: Vector): Vector {
    return out.rotate(this.#hipOffset, turn.load(this.#hips, frame * 4));
  }

  ankleAt(frame: number, out: Vector): Vector {
    this.#load(frame);
    return out.add(hip, thigh).add(out, shin);
  }

  /** How far the hips would have to come down for the ankle to reach `goal`. */
  shortfall(frame: number, goal: Vector): number {
    this.#load(frame);
    const { x, y, z } = line.subtract(goal, hip), length = this.#thighLength + this.#shinLength;
    return Math.max(-y - Math.sqrt(Math.max(length * length - x * x - z * z, 0)), 0);
  }

  /** Changes the turns of the thigh and the shin as little as it takes to put the ankle at `goal`. */
  reach(frame: number, goal: Vector): void {
    this.#load(frame);
    const a = this.#thighLength, b = this.#shinLength;
    // The knee stays on the side that it bends to, and a straight one bends the way that the thigh faces.
    pole.copy(thigh).flatten(line.add(thigh, shin).normalize());
    pole.addScaled(ahead.rotate(AHEAD, turn.load(this.#upper, frame * 4)), 0.05 * a);
    const distance = clamp(line.subtract(goal, hip).length(), Math.abs(a - b) + 1e-6 * a, a + b);
    const along = (a * a - b * b + distance * distance) / (2 * distance);
    pole.flatten(line.normalize()).normalize();
    knee.copy(line).scale(along).addScaled(pole, Math.sqrt(Math.max(a * a - along * along, 0)));
    turn.multiply(swing.fromTo(thigh, knee), turn).store(this.#upper, frame * 4);
    swing.fromTo(shin, line.scale(distance).subtract(line, knee));
    turn.multiply(swing, turn.load(this.#lower, frame * 4)).store(this.#lower, frame * 4);
  }

  #load(frame: number): void {
    this.hipAt(frame, hip);
    thigh.rotate(DOWN, turn.load(this.#upper, frame * 4)).scale(this.#thighLength);
    shin.rotate(DOWN, turn.load(this.#lower, frame * 4)).scale(this.#shinLength);
  }
}
