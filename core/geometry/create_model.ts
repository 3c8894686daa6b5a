import { completeMaterial } from "../material.ts";
import type { Material } from "../material.ts";
import { completeMesh } from "../mesh.ts";
import { completeModel } from "../model.ts";
import type { Model } from "../model.ts";
import { completeBone } from "../skeleton.ts";
import { check, checkChoice } from "../check.ts";
import { normalizeRows, smoothNormals } from "./normals.ts";
import { sequence } from "./rows.ts";

/** A mesh as flat lists of numbers. They are copied. */
export interface MeshArrays {
  /** Three numbers a vertex, in metres. */
  positions: ArrayLike<number>;
  /** Three vertices a triangle, counter-clockwise. By default the vertices are taken in order. */
  indices?: ArrayLike<number>;
  /** Three numbers a vertex. By default, triangles that share a vertex are smoothed together. */
  normals?: ArrayLike<number>;
  /** Two numbers a vertex, from the image's top left. */
  uvs?: ArrayLike<number>;
  /** Linear RGB or RGBA: three or four numbers a vertex. */
  colors?: ArrayLike<number>;
}

/** Options of `createModel`. */
export interface ModelOptions {
  /** The name of the model and of its material. Default `mesh`. */
  name?: string;
  /** What the indices describe. Lines and points without normals are unlit. Default `triangle-list`. */
  topology?: Material["topology"];
}

const CORNERS = { "triangle-list": 3, "line-list": 2, "point-list": 1 };

/** A model with one plain material and one bone, `root`. */
export function createModel(
  arrays: MeshArrays,
  { name = "mesh", topology = "triangle-list" }: ModelOptions = {},
): Model {
  checkChoice("topology", topology, Object.keys(CORNERS));
  const count = arrays?.positions?.length / 3;
  check(Number.isInteger(count) && count > 0, "positions must hold three numbers a vertex, and at least one vertex");
  const copy = (key: keyof MeshArrays, ...widths: number[]): Float32Array | undefined =>
    arrays[key] && copyAttribute(key, arrays[key], widths.map((width) => width * count));

  const positions = copy("positions", 3)!;
  const indices = arrays.indices ? copyIndices(arrays.indices, count) : sequence(count);
  const corners = CORNERS[topology];
  check(indices.length % corners === 0, `A ${topology} needs a multiple of ${corners} indices, not ${indices.length}`);
  const normals = copy("normals", 3);
  const colors = copy("colors", 3, 4);
  const triangles = corners === 3 ? indices : new Uint32Array();
  const mesh = completeMesh({
    positions,
    indices,
    normals: normals ? normalizeRows(normals) : smoothNormals(positions, triangles),
    uvs: copy("uvs", 2),
    ...colors && { colors: toRgba(colors, count) },
  });
  const material = completeMaterial({
    name,
    topology,
    indexCount: indices.length,
    shading: corners === 3 || normals ? "lit" : "unlit",
    vertexColors: colors !== undefined,
    alphaMode: mesh.colors?.some((value, at) => at % 4 === 3 && value < 1) ? "blend" : "opaque",
  });
  return completeModel({ name, mesh, materials: [material], bones: [completeBone({ name: "root" })] });
}

/** Colours of three or four numbers a vertex, as four. */
export function toRgba(colors: Float32Array, vertexCount: number): Float32Array {
  if (colors.length === vertexCount * 4) return colors;
  return new Float32Array(vertexCount * 4).map((_, at) => at % 4 === 3 ? 1 : colors[at - (at >> 2)]);
}

function copyAttribute(name: string, values: ArrayLike<number>, lengths: number[]): Float32Array {
  check(lengths.includes(values.length), `${name} must hold ${lengths.join(" or ")} numbers, not ${values.length}`);
  const copy = Float32Array.from(values);
  const bad = copy.findIndex((value) => !Number.isFinite(value));
  check(bad < 0, `${name}[${bad}] must be a finite number, not ${values[bad]}`);
  return copy;
}

function copyIndices(values: ArrayLike<number>, vertexCount: number): Uint32Array {
  const copy = Uint32Array.from(values);
  const bad = copy.findIndex((index, at) => index !== values[at] || index >= vertexCount);
  check(bad < 0, `indices[${bad}] must be a whole number from 0 to ${vertexCount - 1}, not ${values[bad]}`);
  return copy;
}
