import type { Mesh } from "../mesh.ts";
import type { Model } from "../model.ts";
import type { Morph } from "../morph.ts";
import { pickRows } from "./rows.ts";
import { weld } from "./weld.ts";
import type { VertexAttribute } from "./weld.ts";

/**
 * The model with new vertices, each a copy of the old one that `sources` names, and with `indices` into them.
 * Skin weights and morphs follow their vertices.
 */
export function pickVertices(model: Model, sources: Uint32Array, indices: Uint32Array): Model {
  const old = model.mesh;
  const mesh: Mesh = {
    vertexCount: sources.length,
    indices,
    positions: pickRows(old.positions, 3, sources),
    normals: pickRows(old.normals, 3, sources),
    uvs: pickRows(old.uvs, 2, sources),
    extraUvs: old.extraUvs.map((uvs) => pickRows(uvs, 4, sources)),
    skinning: pickRows(old.skinning, 1, sources),
    boneIndices: pickRows(old.boneIndices, 4, sources),
    boneWeights: pickRows(old.boneWeights, 4, sources),
    edgeScales: pickRows(old.edgeScales, 1, sources),
    ...old.tangents && { tangents: pickRows(old.tangents, 4, sources) },
    ...old.colors && { colors: pickRows(old.colors, 4, sources) },
    ...old.edgeNormals && { edgeNormals: pickRows(old.edgeNormals, 3, sources) },
    ...old.minorBones && {
      minorBones: {
        indices: pickRows(old.minorBones.indices, 4, sources),
        weights: pickRows(old.minorBones.weights, 4, sources),
      },
    },
    ...old.sdef && { sdef: pickRows(old.sdef, 9, sources) },
  };
  const copies = linkCopies(sources, old.vertexCount);
  return { ...model, mesh, morphs: model.morphs.map((morph) => followCopies(morph, copies)) };
}

/**
 * Splits each vertex whose corners differ in `columns`, which hold one row an index. `corners` gives each new vertex's
 * row. Writing corner values through the old indices instead would ruin mirror seams and creases.
 */
export function splitVertices(model: Model, ...columns: VertexAttribute[]): { model: Model; corners: Uint32Array } {
  const { indices } = model.mesh;
  const { ids, firsts } = weld({ values: indices, width: 1 }, ...columns);
  return { model: pickVertices(model, pickRows(indices, 1, firsts), ids), corners: firsts };
}

/** Linked lists, ended by -1: each old vertex's first copy, and each copy's next. */
interface Copies {
  readonly first: Int32Array;
  readonly next: Int32Array;
}

function linkCopies(sources: Uint32Array, oldCount: number): Copies {
  const first = new Int32Array(oldCount).fill(-1);
  const next = new Int32Array(sources.length);
  for (let copy = sources.length - 1; copy >= 0; copy--) {
    next[copy] = first[sources[copy]];
    first[sources[copy]] = copy;
  }
  return { first, next };
}

function followCopies(morph: Morph, { first, next }: Copies): Morph {
  if (morph.kind !== "vertex" && morph.kind !== "uv") return morph;
  const moved: number[] = [];
  const entries: number[] = [];
  morph.vertices.forEach((vertex, entry) => {
    for (let copy = first[vertex]; copy >= 0; copy = next[copy]) {
      moved.push(copy);
      entries.push(entry);
    }
  });
  const [vertices, rows] = [Uint32Array.from(moved), Uint32Array.from(entries)];
  if (morph.kind === "uv") return { ...morph, vertices, offsets: pickRows(morph.offsets, 4, rows) };
  return {
    ...morph,
    vertices,
    positions: pickRows(morph.positions, 3, rows),
    ...morph.normals && { normals: pickRows(morph.normals, 3, rows) },
    ...morph.tangents && { tangents: pickRows(morph.tangents, 3, rows) },
    ...morph.colors && { colors: pickRows(morph.colors, 4, rows) },
  };
}
