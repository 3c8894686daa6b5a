import { createAnimator } from "../anim/create_animator.ts";
import { isEmptyBox, writeBounds } from "../core/bounds.ts";
import type { Vec3 } from "../core/math.ts";
import type { Motion } from "../core/motion.ts";
import type { BoundedRig } from "./bounded_rig.ts";

const SAMPLES_A_SECOND = 15;
const LEAST_SAMPLES = 60;
const MOST_SAMPLES = 4000;

/** How far hair and cloth may swing out sideways past their keyed places, as a share of the model's height. */
const SWING = 0.08;

/** Directions all round. They include the normals of a 30° frustum's planes, seen from the front or a side. */
const SLOPES = [-1, -0.3, 0, 0.3, 1];
const DIRECTIONS = SLOPES.flatMap((x) => SLOPES.flatMap((y) => SLOPES.map((z): Vec3 => [x, y, z])))
  .filter((direction) => direction.some((part) => Math.abs(part) === 1));

/**
 * The outermost points, in model space, of the room that a rig takes over the whole of its motions. They fit far
 * more tightly than one box would. Physics is allowed for, not simulated.
 */
export async function measureRange({ rig, extents }: BoundedRig, motion: Motion[]): Promise<Vec3[]> {
  using animator = await createAnimator(rig, { motion, physics: false, onWarning: () => {} });
  const { duration, pose } = animator, box = pose.bounds;
  const samples = Math.min(Math.max(Math.ceil(duration * SAMPLES_A_SECOND), LEAST_SAMPLES), MOST_SAMPLES);
  const outermost = DIRECTIONS.map(() => ({ reach: -Infinity, point: [0, 0, 0] as Vec3 }));

  for (let sample = duration > 0 ? 0 : samples; sample <= samples; sample++) {
    animator.evaluate(duration * sample / samples);
    writeBounds(pose, extents);
    if (isEmptyBox(box)) return [];
    const swing = (rig.bodies.length > 0 || rig.springs) && duration > 0 ? SWING * (box[4] - box[1]) : 0;
    for (let index = 0; index < DIRECTIONS.length; index++) {
      const way = DIRECTIONS[index];
      const x = way[0] < 0 ? box[0] - swing : box[3] + swing, y = box[way[1] < 0 ? 1 : 4], z = box[way[2] < 0 ? 2 : 5];
      const reach = way[0] * x + way[1] * y + way[2] * z;
      if (reach > outermost[index].reach) outermost[index] = { reach, point: [x, y, z] };
    }
  }
  return [...new Map(outermost.map(({ point }) => [point.join(), point])).values()];
}
