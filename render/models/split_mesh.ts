import type { Mesh } from "../../core/mesh.ts";

/** A stretch of a mesh's indices, with the vertices that they use. */
export interface MeshSlice {
  /** It draws the primitives that begin at the mesh's indices from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** For each of its vertices, the mesh's. */
  readonly vertices: Uint32Array;
  /** Into its own vertices. They run two past `end`, to finish a triangle that begins just before. */
  readonly indices: Uint32Array;
}

const OVERLAP = 2;

/** Cuts a mesh into slices whose vertices cost at most `budget` bytes, given what each costs. Most need no cut. */
export function splitMesh({ indices }: Mesh, costs: Uint32Array, budget: number): MeshSlice[] {
  // A wireframe has two indices, of four bytes, for each of the mesh's.
  const mostIndices = Math.floor(budget / 8);
  let total = 0, dearest = 0;
  for (let vertex = 0; vertex < costs.length; vertex++) {
    total += costs[vertex];
    dearest = Math.max(dearest, costs[vertex]);
  }
  if (total <= budget && indices.length <= mostIndices) {
    return [{ start: 0, end: indices.length, vertices: costs.map((_, vertex) => vertex), indices }];
  }

  const slices: MeshSlice[] = [];
  const lastSlice = new Int32Array(costs.length).fill(-1);
  for (let start = 0, end = 0; start < indices.length; start = end) {
    const stop = Math.min(indices.length, start + mostIndices);
    let left = budget - (OVERLAP + 1) * dearest;
    do {
      const vertex = indices[end++];
      if (lastSlice[vertex] !== slices.length) left -= costs[vertex];
      lastSlice[vertex] = slices.length;
    } while (end < stop && left > 0);
    slices.push({ start, end, ...renumber(indices.subarray(start, end + OVERLAP), costs.length) });
  }
  return slices;
}

function renumber(source: Uint32Array, vertexCount: number): Pick<MeshSlice, "vertices" | "indices"> {
  const numbers = new Int32Array(vertexCount).fill(-1);
  const vertices: number[] = [];
  const indices = source.map((vertex) => {
    if (numbers[vertex] < 0) numbers[vertex] = vertices.push(vertex) - 1;
    return numbers[vertex];
  });
  return { vertices: Uint32Array.from(vertices), indices };
}
