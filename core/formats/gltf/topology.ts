import { OdoriError } from "../../errors.ts";
import { sequence } from "../../geometry/rows.ts";
import type { Material } from "../../material.ts";
import type { Primitive } from "./library.ts";

/** One of glTF's seven ways to join vertices, as a plain list. */
interface Mode {
  readonly topology: Material["topology"];
  /** The list's length, for `count` vertices. */
  length(count: number): number;
  /** Which of those vertices is at a place in the list. */
  source(place: number, count: number): number;
}

const inOrder = (place: number): number => place;
const chained = (place: number, count: number): number => ((place + 1) >> 1) % count;
const sharingEdges = (count: number): number => Math.max(count - 2, 0) * 3;

/** By `mode`: points, lines, a loop, a line strip, triangles, a strip and a fan. */
const MODES: Mode[] = [
  { topology: "point-list", length: (count) => count, source: inOrder },
  { topology: "line-list", length: (count) => count - count % 2, source: inOrder },
  { topology: "line-list", length: (count) => count * 2, source: chained },
  { topology: "line-list", length: (count) => Math.max(count - 1, 0) * 2, source: chained },
  { topology: "triangle-list", length: (count) => count - count % 3, source: inOrder },
  { topology: "triangle-list", length: sharingEdges, source: stripCorner },
  { topology: "triangle-list", length: sharingEdges, source: fanCorner },
];

/** Every other triangle of a strip is turned over. */
function stripCorner(place: number): number {
  const triangle = Math.floor(place / 3), corner = place % 3;
  return triangle + (triangle % 2 === 1 && corner > 0 ? 3 - corner : corner);
}

function fanCorner(place: number): number {
  return place % 3 === 2 ? 0 : Math.floor(place / 3) + place % 3 + 1;
}

export function topologyOf(primitive: Primitive): Material["topology"] {
  return MODES[primitive.getMode()].topology;
}

export function vertexCountOf(primitive: Primitive): number {
  return primitive.getAttribute("POSITION")?.getCount() ?? 0;
}

/** The length of `cornersOf`. */
export function cornerCountOf(primitive: Primitive): number {
  const vertices = vertexCountOf(primitive);
  return vertices && MODES[primitive.getMode()].length(primitive.getIndices()?.getCount() ?? vertices);
}

/** The vertex of each corner of a primitive's triangles, segments or points. */
export function cornersOf(primitive: Primitive, file: string): Uint32Array {
  const vertices = vertexCountOf(primitive);
  const indices = primitive.getIndices()?.getArray() ?? sequence(vertices);
  const { source } = MODES[primitive.getMode()];
  const corners = new Uint32Array(cornerCountOf(primitive));
  for (let place = 0; place < corners.length; place++) {
    corners[place] = indices[source(place, indices.length)];
    if (corners[place] < vertices) continue;
    const problem = `the index ${corners[place]} is past a primitive's ${vertices} vertices`;
    throw new OdoriError("format", problem, { file, section: "meshes" });
  }
  return corners;
}
