import earcut from "npm:earcut@3.2.5";
import type { Vec3 } from "../../math.ts";
import { NumberList } from "./number_list.ts";
import type { Batch, ObjData } from "./parse_obj.ts";

/** A batch as whole triangles, segments or points. */
export interface Primitives {
  /** The file's corners, in drawing order. */
  readonly corners: Uint32Array;
  /** For each of those, where its element starts in the batch's `elements`. */
  readonly owners: Uint32Array;
}

export function toPrimitives({ topology, elements }: Batch, { positions }: ObjData): Primitives {
  const corners = new NumberList(Uint32Array);
  const owners = new NumberList(Uint32Array);
  const list = elements.values;
  const outline = new Outline(positions.entries.values, positions.corners.values);
  for (let element = 0; element < list.length; element += 3) {
    const first = list[element], end = first + list[element + 1];
    if (topology === "triangle-list") outline.triangulate(first, end, corners);
    else {
      for (let corner = first; corner < end; corner++) {
        if (topology === "line-list" && corner > first + 1) corners.push(corner - 1);
        corners.push(corner);
      }
    }
    while (owners.length < corners.length) owners.push(element);
  }
  return { corners: corners.values, owners: owners.values };
}

/** Cuts polygons into triangles that keep their winding. */
class Outline {
  readonly #positions: Float32Array;
  readonly #vertices: Int32Array;

  constructor(positions: Float32Array, vertices: Int32Array) {
    this.#positions = positions;
    this.#vertices = vertices;
  }

  /**
   * Adds two triangles fewer than the polygon has corners. A convex polygon becomes a fan whatever its shape, so that
   * the frames of a flip-book are cut alike.
   */
  triangulate(first: number, end: number, out: NumberList<Uint32Array>): void {
    const flat = end - first > 3 ? this.#flatten(first, end) : undefined;
    if (flat && !fanCovers(flat)) {
      for (const corner of cutConcave(flat)) out.push(first + corner);
      return;
    }
    for (let corner = first + 1; corner < end - 1; corner++) {
      out.push(first);
      out.push(corner);
      out.push(corner + 1);
    }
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
