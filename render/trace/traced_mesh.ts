// What the tracer works out once about a model, from its rest pose.
import { vec3 } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import type { Model } from "../../core/model.ts";
import { restPose } from "../../core/pose.ts";
import type { InstanceGroup } from "../instances/instance_group.ts";
import { packPaint } from "../models/pack_vertices.ts";
import type { Part } from "../models/part.ts";
import { buildBvh } from "./bvh.ts";
import type { Bvh } from "./bvh.ts";

/** The triangles of one part, as a surface or as its outline. */
export interface TracedPatch {
  readonly part: Part;
  readonly isOutline: boolean;
  readonly firstTriangle: number;
  /** Each triangle's, at rest, in the model's units. */
  readonly areas: Float32Array;
  /** Whether it is far from enclosing anything, as a pane is. */
  readonly isSheet: boolean;
}

/** Triangles, and the tree over them. */
export interface TriangleSet {
  readonly patches: readonly TracedPatch[];
  /** Three a triangle, into the vertices of all the pieces, one piece after another. */
  readonly corners: Uint32Array;
  readonly bvh: Bvh;
}

export interface TracedMesh {
  /** The outlines, which only the camera's rays meet, and then the surfaces. */
  readonly sets: readonly [TriangleSet, TriangleSet];
  readonly vertexCount: number;
  /** Three words a vertex, as `packPaint` has them. */
  readonly paint: Uint32Array;
}

export function isTraced({ material }: Part): boolean {
  return material.topology === "triangle-list";
}

export const tracedMeshOf: (group: InstanceGroup) => TracedMesh = oncePer((group: InstanceGroup) => {
  const { model, plainParts, resources: { geometry: { pieces } } } = group;
  const vertices = new Uint32Array(pieces.reduce((sum, { slice }) => sum + slice.vertices.length, 0));
  let end = 0;
  const starts = pieces.map((
    { slice },
  ) => (vertices.set(slice.vertices, end), (end += slice.vertices.length) - slice.vertices.length));
  const positions = restPositions(model, vertices);

  const setOf = (parts: readonly Part[], isOutline: boolean): TriangleSet => {
    const corners = new Uint32Array(parts.flatMap(({ runs }) => runs).reduce((sum, run) => sum + run.indexCount, 0));
    let next = 0;
    const patches = parts.map((part) => {
      const first = next;
      for (const { piece, firstIndex, indexCount } of part.runs) {
        const { indices } = pieces[piece].slice;
        for (let at = firstIndex; at < firstIndex + indexCount; at++) corners[next++] = starts[piece] + indices[at];
      }
      return { part, isOutline, firstTriangle: first / 3, ...measure(corners.subarray(first, next), positions) };
    });
    return { patches, corners, bvh: buildBvh(boxesOf(corners, positions)) };
  };
  const parts = plainParts.filter(isTraced);
  return {
    sets: [
      setOf(parts.filter(({ outline }) => outline !== "none"), true),
      setOf(parts, false),
    ] as const,
    vertexCount: vertices.length,
    paint: new Uint32Array(packPaint(model.mesh, vertices).buffer),
  };
});

/** A glTF's vertices may be given in their bones' own spaces. One bone is near enough to shape a tree by. */
function restPositions(model: Model, vertices: Uint32Array): Float32Array {
  const { positions, boneIndices } = model.mesh, { skinMatrices: skins } = restPose(model);
  const placed = new Float32Array(vertices.length * 3);
  vertices.forEach((vertex, number) => {
    const at = boneIndices[vertex * 4] * 16,
      x = positions[vertex * 3],
      y = positions[vertex * 3 + 1],
      z = positions[vertex * 3 + 2];
    for (let axis = 0; axis < 3; axis++) {
      placed[number * 3 + axis] = skins[at + axis] * x + skins[at + 4 + axis] * y + skins[at + 8 + axis] * z +
        skins[at + 12 + axis];
    }
  });
  return placed;
}

function boxesOf(corners: Uint32Array, positions: Float32Array): Float32Array {
  const boxes = new Float32Array(corners.length * 2);
  for (let at = 0; at < corners.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[corners[at] * 3 + axis],
        b = positions[corners[at + 1] * 3 + axis],
        c = positions[corners[at + 2] * 3 + axis];
      boxes[at * 2 + axis] = Math.min(a, b, c);
      boxes[at * 2 + axis + 3] = Math.max(a, b, c);
    }
  }
  return boxes;
}

/** The normals of a closed surface cancel out. Past this share of its area, they are those of a sheet. */
const SHEET = 0.2;

function measure(corners: Uint32Array, positions: Float32Array): Pick<TracedPatch, "areas" | "isSheet"> {
  const areas = new Float32Array(corners.length / 3), [sum, normal, ab, ac] = [0, 1, 2, 3].map(() => vec3.create());
  let total = 0;
  for (let at = 0; at < corners.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      ab[axis] = positions[corners[at + 1] * 3 + axis] - positions[corners[at] * 3 + axis];
      ac[axis] = positions[corners[at + 2] * 3 + axis] - positions[corners[at] * 3 + axis];
    }
    total += areas[at / 3] = vec3.length(vec3.cross(ab, ac, normal)) / 2;
    vec3.addScaled(sum, normal, 0.5, sum);
  }
  return { areas, isSheet: vec3.length(sum) > SHEET * total };
}
