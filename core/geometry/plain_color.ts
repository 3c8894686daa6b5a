import type { Vec4 } from "../math.ts";

/** The linear colour of what a file gives no material: grey, darker for bare lines, or white under vertex colours. */
export function plainColor({ vertexColors = false, unlit = false } = {}): Vec4 {
  const level = vertexColors ? 1 : unlit ? 0.15 : 0.6;
  return [level, level, level, 1];
}
