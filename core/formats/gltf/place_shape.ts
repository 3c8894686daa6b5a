import { normalizeRows } from "../../geometry/normals.ts";
import { vertexAction } from "../../geometry/vertex_morph.ts";
import type { VertexAction } from "../../geometry/vertex_morph.ts";
import { mat4 } from "../../math.ts";
import type { Material } from "../../material.ts";
import type { Shape } from "./read_primitive.ts";
import type { SkinBinding } from "./skeleton.ts";
import { weigh } from "./weigh.ts";
import type { Influences } from "./weigh.ts";

/** A shape in the model's space, bound to the model's bones. */
export interface PlacedShape extends Omit<Shape, "influences" | "targets">, Influences {
  readonly targets: readonly VertexAction[];
}

export function placeShape(shape: Shape, binding: SkinBinding, topology: Material["topology"]): PlacedShape {
  const { matrix } = binding;
  const mirrors = mat4.determinant(matrix) < 0;
  const normalMatrix = mat4.transpose(mat4.inverse(matrix));
  const normals = transformed(shape.normals, normalMatrix);
  const tangents = shape.tangents && transformed(shape.tangents, matrix, 4);
  const targets = shape.targets.map((read) => {
    const action = vertexAction(read());
    const turn = (offsets: Float32Array, by: Float32Array, base: Float32Array, width: number): Float32Array =>
      inProportion(transformed(offsets, by), action.vertices, base, width);
    return {
      ...action,
      positions: transformed(action.positions, matrix),
      ...action.normals && { normals: turn(action.normals, normalMatrix, normals, 3) },
      ...action.tangents && { tangents: turn(action.tangents, matrix, tangents!, 4) },
    };
  });
  for (let at = 3; tangents && at < tangents.length; at += 4) {
    tangents[at] = Math.sign(shape.tangents![at]) * (mirrors ? -1 : 1);
  }
  const turnsOver = topology === "triangle-list" && mirrors !== binding.mirrored;
  return {
    ...shape,
    ...weigh(shape, binding.bones),
    indices: turnsOver ? shape.indices.map((_, at, all) => all[at + [0, 1, -1][at % 3]]) : shape.indices,
    positions: transformed(shape.positions, matrix).map((value, at) => value + matrix[12 + at % 3]),
    normals: normalizeRows(normals),
    tangents: tangents && normalizeRows(tangents, 4),
    targets,
  };
}

/** The first three numbers of each row, as a direction moved by `matrix`. */
function transformed(rows: Float32Array, matrix: Float32Array, width = 3): Float32Array {
  const moved = new Float32Array(rows.length);
  for (let at = 0; at < rows.length; at += width) {
    for (let axis = 0; axis < 3; axis++) {
      moved[at + axis] = matrix[axis] * rows[at] + matrix[4 + axis] * rows[at + 1] + matrix[8 + axis] * rows[at + 2];
    }
  }
  return moved;
}

/** Shrinks a morph's offsets, in place, by as much as their base directions will shrink on being normalised. */
function inProportion(offsets: Float32Array, vertices: Uint32Array, base: Float32Array, width: number): Float32Array {
  vertices.forEach((vertex, entry) => {
    const length = Math.hypot(base[vertex * width], base[vertex * width + 1], base[vertex * width + 2]) || 1;
    for (let at = entry * 3; at < entry * 3 + 3; at++) offsets[at] /= length;
  });
  return offsets;
}
