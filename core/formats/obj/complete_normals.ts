import { groupByCreases } from "../../geometry/creases.ts";
import { normalizeRows, smoothNormals } from "../../geometry/normals.ts";
import { concatenate } from "../../geometry/rows.ts";
import { weld } from "../../geometry/weld.ts";
import { radians } from "../../math.ts";
import type { ObjData } from "./parse_obj.ts";

/** In a file with neither normals nor smoothing groups, such as a scan, sharper edges than this stay hard. */
const CREASE_ANGLE = radians(40);

/** Corners in drawing order. Those of faces come first, and only they have groups. */
interface Corners {
  readonly vertices: Int32Array;
  readonly groups: Int32Array;
  readonly normalIndices: Int32Array;
}

/**
 * The file's normals, then those made for corners that have none or a zero one. It points those corners'
 * `normalIndices` at them.
 */
export function completeNormals(
  data: ObjData,
  { vertices, groups, normalIndices }: Corners,
): Float32Array {
  const given = data.normals.entries.values;
  const isUsable = (index: number): boolean =>
    index >= 0 && (given[index * 3] !== 0 || given[index * 3 + 1] !== 0 || given[index * 3 + 2] !== 0);
  if (normalIndices.every(isUsable)) return normalizeRows(given);

  const { normals, indices } = makeNormals(data, new Uint32Array(vertices.buffer, 0, groups.length), groups);
  const upwards = normals.length / 3;
  for (let corner = 0; corner < normalIndices.length; corner++) {
    if (isUsable(normalIndices[corner])) continue;
    normalIndices[corner] = data.normals.count + (corner < indices.length ? indices[corner] : upwards);
  }
  return normalizeRows(concatenate(Float32Array, [given, normals, [0, 1, 0]]));
}

function makeNormals(
  { positions, hasSmoothing }: ObjData,
  triangles: Uint32Array,
  groups: Int32Array,
): { normals: Float32Array; indices: Uint32Array } {
  const points = positions.entries.values;
  const { ids, count } = hasSmoothing
    ? groupBySmoothing(triangles, groups)
    : groupByCreases(points, triangles, CREASE_ANGLE);
  return { normals: smoothNormals(points, triangles, { slots: ids, count }), indices: ids };
}

function groupBySmoothing(triangles: Uint32Array, groups: Int32Array): { ids: Uint32Array; count: number } {
  const { ids, firsts } = weld({ values: triangles, width: 1 }, { values: groups, width: 1 });
  return { ids, count: firsts.length };
}
