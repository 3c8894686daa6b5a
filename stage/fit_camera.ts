import { isEmptyBox } from "../core/bounds.ts";
import { clearShare, FOV_STEP, WALL_MARGIN, WIDEST_FOV } from "../core/geometry/obstacles.ts";
import type { Obstacle } from "../core/geometry/obstacles.ts";
import { clamp, radians, vec3 } from "../core/math.ts";
import type { Vec3 } from "../core/math.ts";
import { DEFAULT_FOV } from "../core/view.ts";
import type { Camera } from "../core/view.ts";

/** The share of the image, from its centre to its nearest edge, that the subject may fill. */
const FILL = 0.95;

/** What a fitted camera looks at, in the stage's space. */
export interface Subject {
  /** The greatest dot product of `direction` with any point that the subject passes through. */
  reach(direction: Float32Array): number;
  /** A box that holds it at rest, which tells what side shows it best. */
  rest: Float32Array;
  /** The scenery around it. */
  obstacles?: readonly Obstacle[];
}

/**
 * The nearest camera that sees a subject throughout its motion, in an image `aspect` times as wide as it is high. Where
 * that would be behind a wall, it takes a wider lens and comes inside.
 */
export function fitCamera(subject: Subject, aspect: number, fov?: number): Camera {
  if (isEmptyBox(subject.rest)) return { position: [0, 1, 4], target: [0, 1, 0], ...fov && { fov } };
  for (;; fov = (fov ?? DEFAULT_FOV) + FOV_STEP) {
    const { position, target } = fitLens(subject, aspect, fov ?? DEFAULT_FOV);
    const beyond = vec3.lerp(target, position, 1 / WALL_MARGIN, [0, 0, 0] as Vec3);
    const share = clearShare(subject.obstacles ?? [], target, beyond);
    if (share === 1) return { position, target, ...fov && { fov } };
    if (fov! >= WIDEST_FOV) {
      return { position: vec3.lerp(target, position, Math.max(share, 1e-3), position), target, fov };
    }
  }
}

function fitLens({ reach, rest }: Subject, aspect: number, fov: number): Camera {
  const back = bestSide(rest);
  const right = vec3.normalize(vec3.cross([0, 1, 0], back)), up = vec3.cross(back, right);

  // Each pair of opposite frustum planes is pushed in until it touches the subject. The two meet on a line, which
  // gives the eye's place along that axis and the nearest that it may come.
  const touch = (axis: Float32Array, slope: number): { centre: number; depth: number } => {
    const [low, high] = [-1, 1].map((side) => reach(vec3.addScaled(vec3.scale(axis, side), back, slope)));
    return { centre: (high - low) / 2, depth: (high + low) / 2 / slope };
  };
  const slope = Math.tan(radians(fov) / 2) * FILL;
  const across = touch(right, slope * aspect), down = touch(up, slope);

  const nearest = reach(back), farthest = -reach(vec3.negate(back));
  const eyeDepth = Math.max(across.depth, down.depth, nearest + 1e-3);
  const at = (depth: number): Vec3 =>
    [0, 1, 2].map((axis) => right[axis] * across.centre + up[axis] * down.centre + back[axis] * depth) as Vec3;
  return { position: at(eyeDepth), target: at((nearest + farthest) / 2) };
}

/** The way to the eye: from the front for a standing figure, from above for what is flat, aslant for what is deep. */
function bestSide(box: Float32Array): Float32Array {
  const [width, height, depth] = [0, 1, 2].map((axis) => Math.max(box[axis + 3] - box[axis], 1e-9));
  const elevation = radians(clamp(22 * (depth / height - 0.2), 0, 32));
  const azimuth = radians(clamp(100 * (depth / width - 0.72), 0, 50));
  const level = Math.cos(elevation);
  return vec3.create(Math.sin(azimuth) * level, Math.sin(elevation), Math.cos(azimuth) * level);
}
