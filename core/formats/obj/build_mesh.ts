import { linearChannel } from "../../geometry/color.ts";
import { normalizeRows } from "../../geometry/normals.ts";
import { concatenate, pickRows, sequence } from "../../geometry/rows.ts";
import { weld } from "../../geometry/weld.ts";
import type { VertexAttribute } from "../../geometry/weld.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material } from "../../material.ts";
import { completeMesh } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import { completeNormals } from "./complete_normals.ts";
import type { ObjData } from "./parse_obj.ts";
import { toPrimitives } from "./triangulate.ts";

/** A run of the mesh's indices, whose vertices no other run shares. */
export interface MaterialRange
  extends Pick<Material, "name" | "topology" | "firstIndex" | "indexCount" | "vertexColors"> {
  readonly firstVertex: number;
  readonly vertexCount: number;
}

/** The mesh of an OBJ, with one run for each batch. A file with only vertices is a cloud of points. */
export function buildMesh(data: ObjData, context: ReadContext): { mesh: Mesh; runs: MaterialRange[] } {
  if (data.batches.length === 0) return pointCloud(data);
  const { batches, corners, groups } = toPrimitives(data, context);
  const [vertices, uvIndices, normalIndices] = [data.positions, data.uvs, data.normals]
    .map((list) => list.entriesOf(corners));
  const normals = completeNormals(data, { vertices, groups, normalIndices });

  const indices = new Uint32Array(corners.length);
  const sources: Uint32Array[] = [];
  let firstIndex = 0, firstVertex = 0;
  const runs = batches.map(({ material: name, topology, count: indexCount }): MaterialRange => {
    const within = (values: Int32Array): VertexAttribute => ({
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

/** Linear RGBA for every position. Exporters write gamma-encoded values, from 0 to 1 or from 0 to 255. */
function linearColors({ colors: { values }, positions }: ObjData): Float32Array {
  const scale = values.some((value) => value > 2) ? 1 / 255 : 1;
  return new Float32Array(positions.count * 4).map((_, at) => {
    if (!(values[at] >= 0)) return 1;
    const value = Math.min(values[at] * scale, 1);
    return at % 4 === 3 ? value : linearChannel(value);
  });
}

function pointCloud(data: ObjData): { mesh: Mesh; runs: MaterialRange[] } {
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
