import { clamp } from "../math.ts";

/**
 * Unit normals for counter-clockwise triangles. Each corner adds its triangle's normal, weighted by its angle, to the
 * normal that `slots` names for it: by default, that of its vertex. A normal with no area behind it points up.
 */
export function smoothNormals(
  positions: Float32Array,
  indices: Uint32Array,
  { slots = indices, count = positions.length / 3 }: { slots?: Uint32Array; count?: number } = {},
): Float32Array {
  const faces = faceNormals(positions, indices);
  const normals = new Float32Array(count * 3);
  for (let first = 0; first < indices.length; first += 3) {
    const a = indices[first], b = indices[first + 1], c = indices[first + 2];
    const atA = angleAt(positions, a, b, c), atB = angleAt(positions, b, c, a), atC = Math.PI - atA - atB;
    for (let axis = 0; axis < 3; axis++) {
      normals[slots[first] * 3 + axis] += faces[first + axis] * atA;
      normals[slots[first + 1] * 3 + axis] += faces[first + axis] * atB;
      normals[slots[first + 2] * 3 + axis] += faces[first + axis] * atC;
    }
  }
  return normalizeRows(normals);
}

/** Each triangle's unit normal, or zero if it has no area. */
export function faceNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(indices.length);
  for (let first = 0; first < indices.length; first += 3) {
    const a = indices[first] * 3, b = indices[first + 1] * 3, c = indices[first + 2] * 3;
    const ux = positions[b] - positions[a], vx = positions[c] - positions[a];
    const uy = positions[b + 1] - positions[a + 1], vy = positions[c + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2], vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    normals[first] = x / length;
    normals[first + 1] = y / length;
    normals[first + 2] = z / length;
  }
  return normals;
}

/** The angle at the vertex `apex` between two others. */
function angleAt(positions: Float32Array, apex: number, left: number, right: number): number {
  let product = 0, leftSquared = 0, rightSquared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = positions[left * 3 + axis] - positions[apex * 3 + axis];
    const v = positions[right * 3 + axis] - positions[apex * 3 + axis];
    product += u * v;
    leftSquared += u * u;
    rightSquared += v * v;
  }
  return Math.acos(clamp(product / (Math.sqrt(leftSquared * rightSquared) || 1), -1, 1));
}

/** Gives the first three numbers of each row unit length, in place. A row with no direction points up. */
export function normalizeRows(vectors: Float32Array, width = 3): Float32Array {
  for (let at = 0; at < vectors.length; at += width) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    const usable = length > 0 && length < Infinity;
    vectors[at] = usable ? vectors[at] / length : 0;
    vectors[at + 1] = usable ? vectors[at + 1] / length : 1;
    vectors[at + 2] = usable ? vectors[at + 2] / length : 0;
  }
  return vectors;
}
