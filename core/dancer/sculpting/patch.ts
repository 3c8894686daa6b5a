import { vec3 } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { onRight } from "../skeleton.ts";
import type { Skinner, SkinWeights } from "./skin.ts";
import { between, moved, opposite, perpendicular, unit } from "./vectors.ts";
import type { Vec2 } from "./vectors.ts";

export interface Vertex {
  position: Vec3;
  normal: Vec3;
  uv: Vec2;
  skin: SkinWeights;
  /** The outline's width factor. */
  edge: number;
}

/** What a morph can change about a vertex. */
export type MorphedVertex = Pick<Vertex, "position" | "uv">;

/** A piece of her surface. */
export interface Patch {
  vertices: Vertex[];
  triangles: number[];
  /** The same vertices under each morph that changes them, by the morph's name. */
  targets?: Map<string, MorphedVertex[]>;
}

/**
 * One place on the texture, or one for each point. `along` runs from 0 at a surface's first ring to 1 at its last, and
 * `side` is the point's index in its ring.
 */
export type Paint = Vec2 | ((position: Vec3, along: number, side: number) => Vec2);

/** One cross-section of a surface, counter-clockwise about the way that the surface advances. */
export interface Ring {
  points: Vec3[];
  /** Starts a new colour here, with a crisp border. */
  colour?: Paint;
}

/** How a surface is moved, coloured and outlined. */
export interface Finish {
  skin: Skinner;
  paint: Paint;
  edge?: number | ((along: number) => number);
}

/** The smooth surface through rings of equally many points. A first or last ring may be shrunk to a tip. */
export function loft(rings: Ring[], { skin, paint, edge = 1 }: Finish): Patch {
  const patch: Patch = { vertices: [], triangles: [] };
  const sides = rings[0].points.length;
  rings.forEach(({ points, colour }, row) => {
    const along = row / (rings.length - 1);
    const uvAt = (side: number): Vec2 => typeof paint === "function" ? paint(points[side], along, side) : paint;
    const vertices = points.map((position, side): Vertex => ({
      position,
      normal: normalAt(rings, row, side),
      uv: uvAt(side),
      skin: skin(position),
      edge: typeof edge === "function" ? edge(along) : edge,
    }));
    patch.vertices.push(...vertices);
    if (row > 0) joinLastRings(patch, sides);
    if (!colour) return;
    paint = colour;
    patch.vertices.push(...vertices.map((vertex, side) => ({ ...vertex, uv: uvAt(side) })));
  });
  return patch;
}

function coincide(a: Vec3, b: Vec3): boolean {
  return vec3.distanceSq(a, b) < 1e-10;
}

function normalAt(rings: Ring[], row: number, side: number): Vec3 {
  const { points } = rings[row];
  const [before, after] = [rings[row - 1] ?? rings[row], rings[row + 1] ?? rings[row]];
  const [previous, point, next] = [points.at(side - 1)!, points[side], points[(side + 1) % points.length]];
  if (coincide(previous, next)) {
    const base = (row === 0 ? after : before).points;
    return unit(base.reduce((sum, corner) => moved(sum, unit(between(corner, point))), [0, 0, 0]));
  }
  return perpendicular(tangent(previous, point, next), tangent(before.points[side], point, after.points[side]));
}

/** Both steps count equally, whatever their lengths, which rounds a rim and gives it an outline. */
function tangent(previous: Vec3, point: Vec3, next: Vec3): Vec3 {
  return moved(unit(between(previous, point)), unit(between(point, next)));
}

function joinLastRings({ vertices, triangles }: Patch, sides: number): void {
  const start = vertices.length - 2 * sides;
  for (let side = 0; side < sides; side++) {
    const [a, b] = [start + side, start + (side + 1) % sides];
    const [c, d] = [a + sides, b + sides];
    if (!coincide(vertices[a].position, vertices[b].position)) triangles.push(a, b, d);
    if (!coincide(vertices[c].position, vertices[d].position)) triangles.push(a, d, c);
  }
}

/** A patch of her left side, on her right. */
export function mirrored({ vertices, triangles, targets }: Patch): Patch {
  const mirror = ({ position, normal, uv, skin: { bones, weights, pivot }, edge }: Vertex): Vertex => ({
    position: opposite(position),
    normal: opposite(normal),
    uv,
    skin: { bones: bones.map(onRight), weights, pivot: pivot && opposite(pivot) },
    edge,
  });
  const mirrorTarget = ({ position, uv }: MorphedVertex): MorphedVertex => ({ position: opposite(position), uv });
  return {
    vertices: vertices.map(mirror),
    triangles: triangles.toReversed(),
    targets: targets && new Map([...targets].map(([name, target]) => [name, target.map(mirrorTarget)])),
  };
}

/** Patches of her left side, with their twins on the right. */
export function pairs(left: Patch[]): Patch[] {
  return [...left, ...left.map(mirrored)];
}
