import { linearChannel } from "../../geometry/color.ts";
import { loadGenerator } from "../../geometry/meshopt.ts";
import { normalizeRows, smoothNormals } from "../../geometry/normals.ts";
import { concatenate, pickRows, sequence } from "../../geometry/rows.ts";
import { weld } from "../../geometry/weld.ts";
import type { Column } from "../../geometry/weld.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material } from "../../material.ts";
import { radians } from "../../math.ts";
import { completeMesh } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import type { ObjData } from "./parse_obj.ts";
import { toPrimitives } from "./triangulate.ts";

/** A run of the mesh's indices, whose vertices no other run shares. */
export interface Run extends Pick<Material, "name" | "topology" | "firstIndex" | "indexCount" | "vertexColors"> {
  readonly firstVertex: number;
  readonly vertexCount: number;
}

/** In a file with neither normals nor smoothing groups, such as a scan, sharper edges than this stay hard. */
const CREASE_ANGLE = radians(40);

/** The mesh of an OBJ, with one run for each batch. A file with only vertices is a cloud of points. */
export async function buildMesh(data: ObjData, context: ReadContext): Promise<{ mesh: Mesh; runs: Run[] }> {
  if (data.batches.length === 0) return pointCloud(data);
  const { corners, groups, counts } = gatherCorners(data);
  const vertices = pickRows(data.positions.corners.values, 1, corners);
  const uvIndices = pickRows(data.uvs.corners.values, 1, corners);
  const { normals, normalIndices } = await cornerNormals(data, { corners, groups, vertices });

  const indices = new Uint32Array(corners.length);
  const sources: Uint32Array[] = [];
  let firstIndex = 0, firstVertex = 0;
  const runs = data.batches.map(({ material: name, topology }, batch): Run => {
    const indexCount = counts[batch];
    const within = (values: Int32Array): Column => ({
      values: values.subarray(firstIndex, firstIndex + indexCount),
      width: 1,
    });
    const { ids, firsts } = weld(within(vertices), within(uvIndices), within(normalIndices));
    checkLimit("vertices", firstVertex + firsts.length, context);
    for (let at = 0; at < indexCount; at++) indices[firstIndex + at] = firstVertex + ids[at];
    sources.push(firsts.map((corner) => firstIndex + corner));
    const vertexColors = data.colors.length > 0;
    const run = { name, topology, firstIndex, indexCount, firstVertex, vertexCount: firsts.length, vertexColors };
    firstIndex += indexCount;
    firstVertex += firsts.length;
    return run;
  });

  const firstCorners = concatenate(Uint32Array, sources);
  const lookUp = (values: Float32Array, width: number, byCorner: Int32Array): Float32Array =>
    pickRows(values, width, pickRows(byCorner, 1, firstCorners));
  const mesh = completeMesh({
    indices,
    positions: lookUp(data.positions.entries.values, 3, vertices),
    normals: lookUp(normals, 3, normalIndices),
    // OBJ counts V up the image. A corner with no UV has the index -1, which reads as NaN.
    uvs: lookUp(data.uvs.entries.values, 2, uvIndices).map((value, at) => at % 2 ? 1 - (value || 0) : value || 0),
    ...data.colors.length > 0 && { colors: lookUp(linearColors(data), 4, vertices) },
  });
  return { mesh, runs };
}

/** Stands for the smoothing group of a corner that is not part of a face. */
const NO_FACE = 0;

/** All batches' corners in drawing order, each with a number that it shares with those that it is smoothed with. */
function gatherCorners(data: ObjData): { corners: Uint32Array; groups: Int32Array; counts: number[] } {
  const primitives = data.batches.map((batch) => toPrimitives(batch, data));
  const groups = primitives.map(({ owners }, index) => {
    const { topology, elements: { values } } = data.batches[index];
    const numbers = new Int32Array(owners.length).fill(NO_FACE);
    if (topology !== "triangle-list") return numbers;
    // A flat face is a group of its own.
    for (let at = 0; at < owners.length; at++) numbers[at] = values[owners[at] + 2] || -1 - values[owners[at]];
    return numbers;
  });
  return {
    corners: concatenate(Uint32Array, primitives.map(({ corners }) => corners)),
    groups: concatenate(Int32Array, groups),
    counts: primitives.map(({ corners }) => corners.length),
  };
}

/** The file's normals, then those made for faces that have none or a zero one, and each corner's index into them. */
async function cornerNormals(
  data: ObjData,
  { corners, groups, vertices }: { corners: Uint32Array; groups: Int32Array; vertices: Int32Array },
): Promise<{ normals: Float32Array; normalIndices: Int32Array }> {
  const given = data.normals.entries.values;
  const normalIndices = pickRows(data.normals.corners.values, 1, corners);
  const isUsable = (index: number): boolean =>
    index >= 0 && (given[index * 3] !== 0 || given[index * 3 + 1] !== 0 || given[index * 3 + 2] !== 0);
  if (normalIndices.every(isUsable)) return { normals: normalizeRows(given.slice()), normalIndices };

  const ofFaces = sequence(corners.length).filter((corner) => groups[corner] !== NO_FACE);
  const triangles = new Uint32Array(pickRows(vertices, 1, ofFaces).buffer);
  const made = await makeNormals(data, triangles, pickRows(groups, 1, ofFaces));
  const ofLines = data.normals.count + made.normals.length / 3;
  for (let corner = 0, face = 0; corner < corners.length; corner++) {
    const index = groups[corner] === NO_FACE ? ofLines : data.normals.count + made.indices[face++];
    if (!isUsable(normalIndices[corner])) normalIndices[corner] = index;
  }
  return { normals: normalizeRows(concatenate(Float32Array, [given, made.normals, [0, 1, 0]])), normalIndices };
}

async function makeNormals(
  { positions, hasSmoothing }: ObjData,
  triangles: Uint32Array,
  groups: Int32Array,
): Promise<{ normals: Float32Array; indices: Uint32Array }> {
  const points = positions.entries.values;
  if (hasSmoothing) {
    const { ids, firsts } = weld({ values: triangles, width: 1 }, { values: groups, width: 1 });
    return { normals: smoothNormals(points, triangles, { slots: ids, count: firsts.length }), indices: ids };
  }
  const byCorner = (await loadGenerator()).generateNormals(triangles, points, 3, CREASE_ANGLE);
  const { ids, firsts } = weld({ values: byCorner, width: 3 });
  return { normals: pickRows(byCorner, 3, firsts), indices: ids };
}

/** Linear RGBA for every position. Exporters write gamma-encoded values, from 0 to 1 or from 0 to 255. */
function linearColors({ colors: { values }, positions }: ObjData): Float32Array {
  const scale = values.some((value) => value > 2) ? 1 / 255 : 1;
  return new Float32Array(positions.count * 4).map((_, at) => {
    if (!(values[at] >= 0)) return 1;
    const value = Math.min(values[at] * scale, 1);
    return at % 4 === 3 ? value : linearChannel(value);
  });
}

function pointCloud(data: ObjData): { mesh: Mesh; runs: Run[] } {
  const { count, entries } = data.positions;
  const vertexColors = data.colors.length > 0;
  const mesh = completeMesh({
    positions: entries.values.slice(),
    normals: normalizeRows(new Float32Array(count * 3)),
    indices: sequence(count),
    ...vertexColors && { colors: linearColors(data) },
  });
  const extent = { firstIndex: 0, indexCount: count, firstVertex: 0, vertexCount: count };
  return { mesh, runs: [{ name: "", topology: "point-list", vertexColors, ...extent }] };
}
