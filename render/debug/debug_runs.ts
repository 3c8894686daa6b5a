// The views that need buffers of their own draw a part through other runs than its usual ones.
import type { Troupe } from "../cast/troupe.ts";
import { uploadBuffer } from "../gpu/resources.ts";
import type { Run } from "../models/geometry.ts";
import { packPaint } from "../models/pack_vertices.ts";
import type { Part } from "../models/part.ts";
import { vertexBoneColors } from "./bone_colors.ts";

/** Runs that draw each side of each triangle as a line. Parts that are not triangles keep their own. */
export function wireframeRuns(device: GPUDevice, troupe: Troupe): Map<Part, readonly Run[]> {
  const { pieces } = troupe.loan.geometry;
  const toLines = (run: Run): Run => {
    const corners = pieces[run.piece].slice.indices.subarray(run.firstIndex, run.firstIndex + run.indexCount);
    const ends = new Uint32Array(corners.length * 2);
    for (let corner = 0; corner < corners.length; corner++) {
      ends[corner * 2] = corners[corner];
      ends[corner * 2 + 1] = corners[corner % 3 === 2 ? corner - 2 : corner + 1];
    }
    const indices = troupe.keep(uploadBuffer(device, ends, GPUBufferUsage.INDEX));
    return { ...run, indices, firstIndex: 0, indexCount: ends.length };
  };
  const triangles = troupe.plainParts.filter(({ material }) => material.topology === "triangle-list");
  return new Map(triangles.map((part) => [part, part.runs.map(toLines)]));
}

/** Runs whose vertex colours show the bones. */
export function paintedRuns(device: GPUDevice, troupe: Troupe, view: "bones" | "weights"): Map<Part, readonly Run[]> {
  const { mesh } = troupe.model;
  const colors = vertexBoneColors(mesh, view);
  const paints = troupe.loan.geometry.pieces.map(({ slice }) =>
    troupe.keep(uploadBuffer(device, packPaint({ ...mesh, colors }, slice.vertices), GPUBufferUsage.VERTEX))
  );
  return new Map(
    troupe.plainParts.map((part) => [part, part.runs.map((run) => ({ ...run, paint: paints[run.piece] }))]),
  );
}
