import { isEmptyBox } from "../../core/bounds.ts";
import { mat4, radians, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { DEFAULT_FOV } from "../../core/view.ts";
import type { Camera } from "../../core/view.ts";

/** A camera as matrices. Depth is reversed: 1 at the near plane, and 0 at the far one. */
export interface Lens {
  readonly toView: Float32Array;
  readonly projection: Float32Array;
  readonly toClip: Float32Array;
}

/** Reversed floating-point depth is as exact at any distance, so the near plane can be very near. */
const NEAR = 0.005, NEAR_SHARE = 0.01;

export function createLens(toView: Float32Array, projection: Float32Array): Lens {
  return { toView, projection, toClip: mat4.multiply(projection, toView) };
}

/** The lens of a camera. Nothing that is drawn lies more than `reach` metres from the origin. */
export function cameraLens(camera: Camera, aspect: number, reach: number): Lens {
  const { position, target, up = [0, 1, 0], fov = DEFAULT_FOV, orthographicHeight, near, far } = camera;
  const toView = lookAlong(vec3.subtract(target, position, [0, 0, 0] as Vec3), up);
  mat4.translate(toView, vec3.negate(position), toView);
  if (orthographicHeight) {
    const y = orthographicHeight / 2, x = y * aspect;
    return createLens(toView, mat4.ortho(-x, x, -y, y, far ?? 2 * (vec3.length(position) + reach) + NEAR, near ?? 0));
  }
  const nearest = near ?? Math.min(NEAR, NEAR_SHARE * vec3.distance(position, target) || NEAR);
  return createLens(toView, mat4.perspectiveReverseZ(radians(fov), aspect, nearest, far ?? Infinity));
}

/** The view from the origin along `direction`. A direction of no length, or along `up`, still gives a view. */
export function lookAlong(direction: Vec3, up: Vec3): Float32Array {
  const length = Math.hypot(...direction);
  const forward = length > 0 ? vec3.divScalar(direction, length) : [0, 0, -1];
  const candidates: Vec3[] = [up, [0, 0, -1], [0, 1, 0]];
  return mat4.lookAt([0, 0, 0], forward, candidates.find((each) => vec3.length(vec3.cross(forward, each)) > 1e-4)!);
}

/** The least and the greatest distance of a box along a view's axis. */
export function distancesOf(box: Float32Array, { toView }: Lens): [number, number] {
  if (isEmptyBox(box)) return [0, 1];
  return [-greatestOver(box, toView[2], toView[6], toView[10]) - toView[14], farthestOf(box, toView)];
}

/** The greatest distance of a box along a view's axis. */
export function farthestOf(box: Float32Array, toView: Float32Array): number {
  return greatestOver(box, -toView[2], -toView[6], -toView[10]) - toView[14];
}

/** How far a box is grown for culling, as a share of its sides: outlines and SDEF may pass a pose's bounds. */
const MARGIN = 0.02;

/** Whether any of a box may lie inside the frustum of `toClip`. */
export function isInFrustum(box: Float32Array, toClip: Float32Array): boolean {
  const margin = MARGIN * Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  for (let plane = 0; plane < 6; plane++) {
    const row = plane >> 1, sign = plane & 1 ? -1 : 1;
    // Depth runs from 0 to w, where x and y run from -w.
    const w = plane === 4 ? 0 : 1;
    const x = w * toClip[3] + sign * toClip[row], y = w * toClip[7] + sign * toClip[4 + row];
    const z = w * toClip[11] + sign * toClip[8 + row], offset = w * toClip[15] + sign * toClip[12 + row];
    if (greatestOver(box, x, y, z) + offset + margin * (Math.abs(x) + Math.abs(y) + Math.abs(z)) < 0) return false;
  }
  return true;
}

/** The greatest dot product of (x, y, z) with a point of a box. */
function greatestOver(box: Float32Array, x: number, y: number, z: number): number {
  return x * box[x > 0 ? 3 : 0] + y * box[y > 0 ? 4 : 1] + z * box[z > 0 ? 5 : 2];
}
