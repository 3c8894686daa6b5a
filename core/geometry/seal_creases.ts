import type { Mesh } from "../mesh.ts";
import type { Model } from "../model.ts";
import { smoothNormals } from "./normals.ts";
import { pickVertices } from "./pick_vertices.ts";
import { concatenate, pickRows, sequence } from "./rows.ts";
import { drawsTriangles, runOf } from "./runs.ts";
import { weld, weldPositions } from "./weld.ts";

/** Normals whose cosine is above this part their outlines by less than a tenth of its width. */
const SAME_DIRECTION = 0.999;

/**
 * An outline is the mesh pushed out along its normals, so it tears open at hard edges. This adds triangles of no area
 * along those edges, which reach from each face to a copy of the vertex with the mean normal. They draw nothing until
 * they are pushed, and the faces keep their hard shading. Only the materials in `sealed` get them.
 */
export function sealCreases(model: Model, sealed: ReadonlySet<number>): Model {
  const { mesh } = model;
  const runs = model.materials.map((material, index) =>
    sealed.has(index) && drawsTriangles(material) ? runOf(mesh, material) : new Uint32Array()
  );
  const triangles = concatenate(Uint32Array, runs);
  const means = meanNormals(mesh, triangles);
  const creased = sequence(mesh.vertexCount).filter((at) => cosine(means, at, mesh.normals, at) < SAME_DIRECTION);
  if (creased.length === 0) return model;

  const twins = sequence(mesh.vertexCount);
  creased.forEach((vertex, index) => twins[vertex] = mesh.vertexCount + index);
  const open = openEdges(mesh, triangles);
  const pieces: ArrayLike<number>[] = [];
  let firstIndex = 0, end = 0;
  const materials = model.materials.map((material, index) => {
    const seals = sealsFor(runs[index], open.subarray(end, end += runs[index].length), twins);
    pieces.push(runOf(mesh, material), seals);
    const indexCount = material.indexCount + seals.length;
    firstIndex += indexCount;
    return { ...material, firstIndex: firstIndex - indexCount, indexCount };
  });

  const sources = concatenate(Uint32Array, [sequence(mesh.vertexCount), creased]);
  const result = pickVertices({ ...model, materials }, sources, concatenate(Uint32Array, pieces));
  result.mesh.normals.set(pickRows(means, 3, creased), mesh.vertexCount * 3);
  return result;
}

/** For each vertex, the mean normal of the faces that meet where it lies; its own, if they all agree on that. */
function meanNormals({ positions, normals }: Mesh, triangles: Uint32Array): Float32Array {
  const { ids: places, firsts } = weldPositions(positions);
  const slots = pickRows(places, 1, triangles);
  const means = pickRows(smoothNormals(positions, triangles, { slots, count: firsts.length }), 3, places);
  const seen = new Int32Array(firsts.length).fill(-1);
  const disputed = new Uint8Array(firsts.length);
  for (const vertex of triangles) {
    const place = places[vertex];
    if (seen[place] < 0) seen[place] = vertex;
    else if (cosine(normals, vertex, normals, seen[place]) < SAME_DIRECTION) disputed[place] = 1;
  }
  return means.map((mean, at) => disputed[places[Math.floor(at / 3)]] ? mean : normals[at]);
}

function cosine(a: Float32Array, rowA: number, b: Float32Array, rowB: number): number {
  return a[rowA * 3] * b[rowB * 3] + a[rowA * 3 + 1] * b[rowB * 3 + 1] + a[rowA * 3 + 2] * b[rowB * 3 + 2];
}

function following(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** For each corner, 1 if no other triangle has its edge to the following corner, with the same normals. */
function openEdges({ positions, normals }: Mesh, triangles: Uint32Array): Uint8Array {
  // Rounding keeps noise in the normals from opening an edge across a flat face.
  const directions = new Int32Array(normals.map((value) => Math.round(value * 64)));
  const { ids } = weld({ values: weldPositions(positions).ids, width: 1 }, { values: directions, width: 3 });
  const ends = new Uint32Array(triangles.length * 2);
  triangles.forEach((vertex, corner) => {
    const from = ids[vertex], to = ids[triangles[following(corner)]];
    ends[corner * 2] = Math.min(from, to);
    ends[corner * 2 + 1] = Math.max(from, to);
  });
  const edges = weld({ values: ends, width: 2 });
  const uses = new Uint32Array(edges.firsts.length);
  for (const edge of edges.ids) uses[edge]++;
  return new Uint8Array(edges.ids.map((edge) => Number(uses[edge] === 1)));
}

/** A strip from each open edge to the edge between its vertices' twins. A smooth vertex is its own twin. */
function sealsFor(triangles: Uint32Array, open: Uint8Array, twins: Uint32Array): number[] {
  const seals: number[] = [];
  triangles.forEach((from, corner) => {
    if (!open[corner]) return;
    const to = triangles[following(corner)];
    if (twins[from] !== from) seals.push(to, from, twins[from]);
    if (twins[to] !== to) seals.push(to, twins[from], twins[to]);
  });
  return seals;
}
