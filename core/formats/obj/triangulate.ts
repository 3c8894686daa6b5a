import earcut from "npm:earcut@3.2.5";
import { drawsTriangles } from "../../geometry/runs.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Vec3 } from "../../math.ts";
import type { FaceGroup, ObjData } from "./parse_obj.ts";

/** The file's elements as whole triangles, segments and points. */
export interface Primitives {
  /** The batches, faces first, and the corners that each takes. */
  readonly batches: readonly (FaceGroup & { count: number })[];
  /** The file's corners, in drawing order. */
  readonly corners: Int32Array;
  /** For each of those that is part of a face, a number shared by the faces that it is smoothed with. */
  readonly groups: Int32Array;
}

/** Ear clipping takes quadratic time at worst, so only polygons up to this size get it. */
const MOST_CUT = 16_384;

/** The corners that are drawn for an element of `count` corners. */
const DRAWN = {
  "triangle-list": (count: number): number => (count - 2) * 3,
  "line-list": (count: number): number => (count - 1) * 2,
  "point-list": (count: number): number => count,
};

export function toPrimitives(data: ObjData, { warn }: ReadContext): Primitives {
  const sized = data.batches.map((batch) => ({ ...batch, count: countCorners(batch) }));
  const faces = sized.filter(drawsTriangles);
  const batches = [...faces, ...sized.filter((batch) => !drawsTriangles(batch))];
  const [corners, groups] = [batches, faces].map((list) =>
    new Int32Array(list.reduce((sum, { count }) => sum + count, 0))
  );
  const outline = new Outline(data.positions.entries.values, data.positions.corners.values);
  let end = 0;
  for (const { topology, elements: { values } } of batches) {
    for (let element = 0; element < values.length; element += 3) {
      const first = values[element], count = values[element + 1], start = end;
      const isPolygon = topology === "triangle-list" && count > 3;
      if (isPolygon && count > MOST_CUT) {
        warn(
          `Polygons of over ${MOST_CUT} corners are taken to be convex, ` +
            "which may fill their notches; triangulate them on export",
        );
      }
      const cut = isPolygon && count <= MOST_CUT ? outline.cutIfConcave(first, first + count) : undefined;
      // A flat face is a group of its own.
      const group = values[element + 2] || -1 - first;
      for (const stop = start + DRAWN[topology](count); end < stop; end++) {
        corners[end] = first + (cut ? cut[end - start] : plainCorner(topology, end - start));
        if (end < groups.length) groups[end] = group;
      }
    }
  }
  return { batches, corners, groups };
}

function countCorners({ topology, elements: { values } }: FaceGroup): number {
  let count = 0;
  for (let element = 0; element < values.length; element += 3) count += DRAWN[topology](values[element + 1]);
  return count;
}

/** A convex polygon becomes a fan whatever its shape, so that the frames of a flip-book are cut alike. */
function plainCorner(topology: FaceGroup["topology"], place: number): number {
  if (topology === "triangle-list") return place % 3 === 0 ? 0 : Math.floor(place / 3) + place % 3;
  return topology === "line-list" ? (place + 1) >> 1 : place;
}

/** Cuts polygons into triangles that keep their winding. */
class Outline {
  readonly #positions: Float32Array;
  readonly #vertices: Int32Array;

  constructor(positions: Float32Array, vertices: Int32Array) {
    this.#positions = positions;
    this.#vertices = vertices;
  }

  /** The polygon's triangles, by its own corners counted from 0, unless a fan covers it. */
  cutIfConcave(first: number, end: number): number[] | undefined {
    const flat = this.#flatten(first, end);
    return fanCovers(flat) ? undefined : cutConcave(flat);
  }

  /** X and Y of each corner from the first, seen along the axis that the polygon faces most, counter-clockwise. */
  #flatten(first: number, end: number): number[] {
    const positions = this.#positions;
    const origin = this.#vertices[first] * 3;
    const offset = (corner: number, axis: number): number =>
      positions[this.#vertices[corner] * 3 + axis] - positions[origin + axis];
    const areas: Vec3 = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const x = (axis + 1) % 3, y = (axis + 2) % 3;
      for (let at = first + 1; at < end - 1; at++) {
        areas[axis] += offset(at, x) * offset(at + 1, y) - offset(at, y) * offset(at + 1, x);
      }
    }
    let facing = 0;
    for (let axis = 1; axis < 3; axis++) if (Math.abs(areas[axis]) > Math.abs(areas[facing])) facing = axis;
    const flat: number[] = [];
    for (let at = first; at < end; at++) {
      flat.push(offset(at, (facing + 1) % 3), offset(at, (facing + 2) % 3) * Math.sign(areas[facing]));
    }
    return flat;
  }
}

function doubleArea(flat: number[], a: number, b: number, c: number): number {
  const x = flat[a * 2], y = flat[a * 2 + 1];
  return (flat[b * 2] - x) * (flat[c * 2 + 1] - y) - (flat[b * 2 + 1] - y) * (flat[c * 2] - x);
}

/** Whether no triangle of the fan around the first corner turns backwards. */
function fanCovers(flat: number[]): boolean {
  for (let corner = 1; corner < flat.length / 2 - 1; corner++) {
    if (doubleArea(flat, 0, corner, corner + 1) < 0) return false;
  }
  return true;
}

function cutConcave(flat: number[]): number[] {
  const corners = earcut(flat);
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = corners.slice(at, at + 3);
    if (doubleArea(flat, a, b, c) < 0) [corners[at + 1], corners[at + 2]] = [c, b];
  }
  // Earcut drops corners that add no area. Empty triangles keep the count the same in every frame.
  while (corners.length < (flat.length / 2 - 2) * 3) corners.push(0);
  return corners;
}
