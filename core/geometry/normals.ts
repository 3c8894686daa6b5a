/**
 * Unit normals for counter-clockwise triangles. Each corner adds its triangle's normal, weighted by its angle, to the
 * normal that `slots` names for it: by default, that of its vertex. A normal with no area behind it points up.
 */
export function smoothNormals(
  positions: Float32Array,
  indices: Uint32Array,
  { slots = indices, count = positions.length / 3 }: { slots?: Uint32Array; count?: number } = {},
): Float32Array {
  const normals = new Float32Array(count * 3);
  for (let corner = 0; corner < indices.length; corner++) {
    const first = corner - corner % 3;
    const a = indices[corner] * 3;
    const b = indices[first + (corner + 1) % 3] * 3;
    const c = indices[first + (corner + 2) % 3] * 3;
    const ux = positions[b] - positions[a], vx = positions[c] - positions[a];
    const uy = positions[b + 1] - positions[a + 1], vy = positions[c + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2], vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0)) continue;
    const weight = Math.atan2(length, ux * vx + uy * vy + uz * vz) / length;
    const slot = slots[corner] * 3;
    normals[slot] += x * weight;
    normals[slot + 1] += y * weight;
    normals[slot + 2] += z * weight;
  }
  return normalizeRows(normals);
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
