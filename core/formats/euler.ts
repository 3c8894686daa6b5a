import type { Quat } from "../math.ts";

/** Follows `rotation`, in place, by a turn about its own X (0), Y (1) or Z (2): how Euler angles of any order compose. */
export function turnAbout(rotation: Quat, axis: number, degrees: number): Quat {
  const sin = Math.sin(degrees * Math.PI / 360), cos = Math.cos(degrees * Math.PI / 360);
  const next = (axis + 1) % 3, last = (axis + 2) % 3;
  const along = rotation[axis], first = rotation[next], second = rotation[last], w = rotation[3];
  rotation[axis] = along * cos + w * sin;
  rotation[next] = first * cos + second * sin;
  rotation[last] = second * cos - first * sin;
  rotation[3] = w * cos - along * sin;
  return rotation;
}
