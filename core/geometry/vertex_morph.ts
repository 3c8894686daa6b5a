import type { MorphAction } from "../morph.ts";
import { pickRows, sequence } from "./rows.ts";

/** Three numbers of offset for every vertex. */
export interface Offsets {
  positions: Float32Array;
  normals?: Float32Array;
  tangents?: Float32Array;
  /** Four numbers. */
  colors?: Float32Array;
}

export type VertexAction = Extract<MorphAction, { kind: "vertex" }>;

/** A vertex morph that lists only the vertices that `offsets` change. */
export function vertexAction({ positions, normals, tangents, colors }: Offsets): VertexAction {
  const changes = (offsets: Float32Array | undefined, at: number): boolean =>
    offsets !== undefined && (offsets[at] !== 0 || offsets[at + 1] !== 0 || offsets[at + 2] !== 0);
  const vertices = sequence(positions.length / 3).filter((vertex) =>
    changes(positions, vertex * 3) || changes(normals, vertex * 3) || changes(tangents, vertex * 3) ||
    changes(colors, vertex * 4) || changes(colors, vertex * 4 + 1)
  );
  return {
    kind: "vertex",
    vertices,
    positions: pickRows(positions, 3, vertices),
    ...normals && { normals: pickRows(normals, 3, vertices) },
    ...tangents && { tangents: pickRows(tangents, 3, vertices) },
    ...colors && { colors: pickRows(colors, 4, vertices) },
  };
}
