import { vec3 } from "../math.ts";
import type { Mesh } from "../mesh.ts";
import type { Model } from "../model.ts";
import { loadGenerator } from "./meshopt.ts";
import { splitVertices } from "./pick_vertices.ts";
import { concatenate, pickRows } from "./rows.ts";
import { drawsTriangles, runOf } from "./runs.ts";
import { weldPositions } from "./weld.ts";

const LARGEST_FAN = 4096;

/**
 * The model with the MikkTSpace tangents that its normal maps need. Tangents that it has are kept; one whose `w` is 0
 * counts as missing. A model that lacks none is returned as it is.
 */
export async function withTangents(model: Model): Promise<Model> {
  const { mesh, materials } = model;
  const lacksTangent = (vertex: number): boolean => !mesh.tangents?.[vertex * 4 + 3];
  if (!materials.some((material) => material.normalMap >= 0 && runOf(mesh, material).some(lacksTangent))) return model;

  const generated = await cornerTangents(model);
  const byCorner = mesh.tangents ? pickRows(mesh.tangents, 4, mesh.indices) : generated;
  for (let at = 0; at < byCorner.length; at += 4) {
    if (byCorner[at + 3] === 0) byCorner.set(generated.subarray(at, at + 4), at);
  }
  const { model: split, corners } = splitVertices(model, { values: byCorner, width: 4 });
  const tangents = pickRows(byCorner, 4, corners);
  mendTangents(tangents, split.mesh);
  return { ...split, mesh: { ...split.mesh, tangents } };
}

/** One tangent an index. Those of lines and points are zero. */
async function cornerTangents({ mesh, materials }: Model): Promise<Float32Array> {
  const surfaces = materials.filter(drawsTriangles);
  const triangles = concatenate(Uint32Array, surfaces.map((material) => runOf(mesh, material)));
  const generated = await generate(mesh, triangles);
  // MikkTSpace counts V up the image, and our UVs count it down.
  for (let at = 3; at < generated.length; at += 4) generated[at] = -generated[at];

  const tangents = new Float32Array(mesh.indices.length * 4);
  let end = 0;
  for (const { firstIndex, indexCount } of surfaces) {
    tangents.set(generated.subarray(end, end += indexCount * 4), firstIndex * 4);
  }
  return tangents;
}

/** The generator's time grows with the square of the faces at one point, so a mesh with a vast fan is done in pieces. */
async function generate({ positions, normals, uvs }: Mesh, triangles: Uint32Array): Promise<Float32Array> {
  const { generateTangents } = await loadGenerator();
  const { ids: places } = weldPositions(positions);
  const faces = new Uint32Array(places.length);
  if (triangles.every((vertex) => ++faces[places[vertex]] <= LARGEST_FAN)) {
    return generateTangents(triangles, positions, 3, normals, 3, uvs, 2, ["Compatible"]);
  }
  const tangents = new Float32Array(triangles.length * 4);
  for (let first = 0; first < triangles.length; first += LARGEST_FAN * 3) {
    const pick = (values: Float32Array, width: number): Float32Array =>
      pickRows(values, width, triangles.subarray(first, first + LARGEST_FAN * 3));
    const piece = generateTangents(null, pick(positions, 3), 3, pick(normals, 3), 3, pick(uvs, 2), 2, ["Compatible"]);
    tangents.set(piece, first * 4);
  }
  return tangents;
}

/** Where UVs gave no direction, takes any that lies across the normal, so that no shader divides by zero. */
function mendTangents(tangents: Float32Array, { normals, vertexCount }: Mesh): void {
  const across = vec3.create();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const normal = normals.subarray(vertex * 3, vertex * 3 + 3);
    const tangent = tangents.subarray(vertex * 4, vertex * 4 + 4);
    if (vec3.length(vec3.cross(normal, tangent, across)) > 0.5) continue;
    vec3.cross(Math.abs(normal[1]) < 0.9 ? [0, 1, 0] : [0, 0, -1], normal, across);
    tangent.set([...vec3.normalize(across, across), 1]);
  }
}
