import { isEmptyBox } from "../core/bounds.ts";
import { clamp, radians, vec3 } from "../core/math.ts";
import type { Vec3 } from "../core/math.ts";
import { DEFAULT_FOV } from "../core/view.ts";
import type { Camera } from "../core/view.ts";

/** The share of the image, from its centre to its nearest edge, that the subject may fill. */
const FILL = 0.94;

/** What a fitted camera looks at. Both are boxes in the stage's space. */
export interface Subject {
  /** Holds the subject throughout its motion. */
  range: Float32Array;
  /** Holds it at rest, which tells what side shows it best. */
  rest: Float32Array;
}

/** The nearest camera that sees all of a subject's range, in an image `aspect` times as wide as it is high. */
export function fitCamera({ range, rest }: Subject, aspect: number): Camera {
  if (isEmptyBox(range)) return { position: [0, 1, 4], target: [0, 1, 0] };
  const back = bestSide(rest);
  const right = vec3.normalize(vec3.cross([0, 1, 0], back)), up = vec3.cross(back, right);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [0, 1, 2].map((axis) => range[axis + 3 * (bits >> axis & 1)]));

  // Each pair of opposite frustum planes is pushed in until it touches the box. The two meet on a line, which gives
  // the eye's place along that axis and the nearest that it may come.
  const touch = (axis: Float32Array, slope: number): { centre: number; depth: number } => {
    const [low, high] = [-1, 1].map((side) =>
      Math.max(...corners.map((corner) => side * vec3.dot(corner, axis) + slope * vec3.dot(corner, back)))
    );
    return { centre: (high - low) / 2, depth: (high + low) / 2 / slope };
  };
  const slope = Math.tan(radians(DEFAULT_FOV) / 2) * FILL;
  const across = touch(right, slope * aspect), down = touch(up, slope);

  const depths = corners.map((corner) => vec3.dot(corner, back));
  const nearest = Math.max(...depths), farthest = Math.min(...depths);
  const eyeDepth = Math.max(across.depth, down.depth, nearest + 1e-3);
  const at = (depth: number): Vec3 =>
    [0, 1, 2].map((axis) => right[axis] * across.centre + up[axis] * down.centre + back[axis] * depth) as Vec3;
  return { position: at(eyeDepth), target: at((nearest + farthest) / 2) };
}

/** The way to the eye: from the front for a standing figure, from above for what is flat, aslant for what is deep. */
function bestSide(box: Float32Array): Vec3 {
  const [width, height, depth] = [0, 1, 2].map((axis) => Math.max(box[axis + 3] - box[axis], 1e-9));
  const elevation = radians(clamp(18 * depth / height, 0, 32));
  const azimuth = radians(clamp(100 * (depth / width - 0.72), 0, 50));
  return [Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation), Math.cos(azimuth) * Math.cos(elevation)];
}
