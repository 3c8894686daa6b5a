import { vec3 } from "../math.ts";
import type { Vec3 } from "../math.ts";
import type { Model } from "../model.ts";
import { check, checkPositive, checkVector, quoted } from "../check.ts";
import { createModel } from "./create_model.ts";

/** What every ready-made shape takes. Lengths are metres. */
export interface ShapeOptions {
  /** Where its middle lies. Default: the origin. */
  center?: Vec3;
  /** How many times a texture repeats, across and down. Default once. */
  repeat?: number | [number, number];
  /** How many steps it is divided into: along a flat side (default 1), or around a round shape (default 48). */
  segments?: number;
}

/** Options of `plane`. */
export interface PlaneOptions extends ShapeOptions {
  /** Its length along X and along Z. Default 1. */
  size?: number | [number, number];
}

/** Options of `cube`. */
export interface CubeOptions extends ShapeOptions {
  /** Its length along X, Y and Z. Default 1. */
  size?: number | Vec3;
}

/** Options of `sphere`. */
export interface SphereOptions extends ShapeOptions {
  /** Default 0.5. */
  radius?: number;
}

/** Options of `capsule`. */
export interface CapsuleOptions extends ShapeOptions {
  /** Default 0.25. */
  radius?: number;
  /** From tip to tip, so at least twice the radius. Default 1. */
  height?: number;
}

interface GridVertex {
  position: Vec3;
  normal: Vec3;
  uv: [number, number];
}

/** Rows of vertices, top to bottom and left to right as seen from the front. */
type VertexGrid = GridVertex[][];

const MOST_SEGMENTS = 512;

/** Each face of a cube: the way that it faces, then its texture's right and down. */
const FACES: [Vec3, Vec3, Vec3][] = [
  [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
  [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
];

/** A level rectangle that faces up. The top of its texture lies towards -Z. */
export function plane({ size = 1, segments = 1, ...options }: PlaneOptions = {}): Model {
  const [width, depth] = sides("size", size, 2);
  checkSegments(segments, 1);
  return assemble("plane", [face(FACES[0], [width, 0, depth], segments)], options);
}

/** A box. Each face shows the whole texture. */
export function cube({ size = 1, segments = 1, ...options }: CubeOptions = {}): Model {
  const lengths = sides("size", size, 3) as Vec3;
  checkSegments(segments, 1);
  return assemble("cube", FACES.map((axes) => face(axes, lengths, segments)), options);
}

/** A ball. Its texture wraps around it like a map of the world, with the middle facing +Z. */
export function sphere({ radius = 0.5, segments = 48, ...options }: SphereOptions = {}): Model {
  checkPositive({ radius });
  checkSegments(segments, 3);
  return assemble("sphere", [roundedColumn(radius, 0, segments)], options);
}

/** An upright cylinder with round ends, divided along its length so that it bends smoothly. */
export function capsule({ radius = 0.25, height = 1, segments = 48, ...options }: CapsuleOptions = {}): Model {
  checkPositive({ radius, height });
  check(height >= 2 * radius, `height must be at least twice the radius of ${radius}, not ${height}`);
  checkSegments(segments, 3);
  return assemble("capsule", [roundedColumn(radius, height - 2 * radius, segments)], options);
}

function sides(name: string, size: number | number[], count: number): number[] {
  const lengths = typeof size === "number" ? new Array<number>(count).fill(size) : size;
  checkVector(name, lengths, count);
  for (const length of lengths) checkPositive({ [name]: length });
  return lengths;
}

function checkSegments(segments: number, least: number): void {
  const fits = Number.isInteger(segments) && segments >= least && segments <= MOST_SEGMENTS;
  check(fits, `segments must be a whole number from ${least} to ${MOST_SEGMENTS}, not ${quoted(segments)}`);
}

/** `count` equal steps from 0 to 1, both included. */
function steps(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, step) => step / count);
}

function face([normal, right, down]: [Vec3, Vec3, Vec3], size: Vec3, segments: number): VertexGrid {
  const vertex = (u: number, v: number): GridVertex => ({
    position: size.map((side, axis) =>
      side * (normal[axis] / 2 + right[axis] * (u - 0.5) + down[axis] * (v - 0.5))
    ) as Vec3,
    normal,
    uv: [u, v],
  });
  return steps(segments).map((v) => steps(segments).map((u) => vertex(u, v)));
}

/** Two half balls joined by a cylinder `length` long. */
function roundedColumn(radius: number, length: number, segments: number): VertexGrid {
  const cap = steps(Math.ceil(segments / 4)).map((share) => share * Math.PI / 2);
  const wallRows = Math.min(Math.ceil(length / radius * segments / (2 * Math.PI)), MOST_SEGMENTS);
  const rings = [
    ...cap.map((polar) => ({ polar, drop: 0 })),
    ...steps(wallRows).slice(1).map((share) => ({ polar: Math.PI / 2, drop: share * length })),
    ...cap.slice(1).map((polar) => ({ polar: Math.PI / 2 + polar, drop: length })),
  ];
  return rings.map(({ polar, drop }, ring) => {
    // Vertices at a pole, and on the two sides of the seam, must meet exactly.
    const spread = ring === rings.length - 1 ? 0 : Math.sin(polar);
    return steps(segments).map((u): GridVertex => {
      const turn = 2 * Math.PI * (u % 1);
      const [x, y, z] = [-spread * Math.sin(turn), Math.cos(polar), -spread * Math.cos(turn)];
      return {
        position: [radius * x, radius * y + length / 2 - drop, radius * z],
        normal: [x, y, z],
        uv: [u, (radius * polar + drop) / (radius * Math.PI + length)],
      };
    });
  });
}

function assemble(name: string, grids: VertexGrid[], { center = [0, 0, 0], repeat = 1 }: ShapeOptions): Model {
  checkVector("center", center, 3);
  const repeats = sides("repeat", repeat, 2);
  const vertices = grids.flat(2);
  const gridSize = vertices.length / grids.length;
  const hasArea = (corners: number[]): boolean =>
    corners.every((corner, at) => !vec3.equals(vertices[corner].position, vertices[corners[(at + 1) % 3]].position));
  return createModel({
    positions: vertices.flatMap(({ position }) => position.map((value, axis) => value + center[axis])),
    normals: vertices.flatMap(({ normal }) => normal),
    uvs: vertices.flatMap(({ uv }) => uv.map((value, axis) => value * repeats[axis])),
    indices: grids.flatMap((grid, index) => trianglesOf(grid, index * gridSize)).filter(hasArea).flat(),
  }, { name });
}

function trianglesOf(grid: VertexGrid, firstVertex: number): number[][] {
  const across = grid[0].length;
  const triangles: number[][] = [];
  for (let row = 0; row < grid.length - 1; row++) {
    for (let column = 0; column < across - 1; column++) {
      const top = firstVertex + row * across + column, bottom = top + across;
      triangles.push([top, bottom, top + 1], [top + 1, bottom, bottom + 1]);
    }
  }
  return triangles;
}
