// The views that need buffers of their own draw a part through other runs than its usual ones.
import type { InstanceGroup } from "../instances/instance_group.ts";
import { uploadBuffer } from "../gpu/resources.ts";
import type { Run } from "../models/geometry.ts";
import { packPaint } from "../models/pack_vertices.ts";
import type { Part } from "../models/part.ts";
import { vertexBoneColors } from "./bone_colors.ts";

/** Runs that draw each side of each triangle as a line. Parts that are not triangles keep their own. */
export function wireframeRuns(device: GPUDevice, group: InstanceGroup): Map<Part, readonly Run[]> {
  const { pieces } = group.resources.geometry;
  const toLines = (run: Run): Run => {
    const corners = pieces[run.piece].slice.indices.subarray(run.firstIndex, run.firstIndex + run.indexCount);
    const ends = new Uint32Array(corners.length * 2);
    for (let corner = 0; corner < corners.length; corner++) {
      ends[corner * 2] = corners[corner];
      ends[corner * 2 + 1] = corners[corner % 3 === 2 ? corner - 2 : corner + 1];
    }
    const indices = group.keep(uploadBuffer(device, ends, GPUBufferUsage.INDEX));
    return { ...run, indices, firstIndex: 0, indexCount: ends.length };
  };
  const triangles = group.plainParts.filter(({ material }) => material.topology === "triangle-list");
  return new Map(triangles.map((part) => [part, part.runs.map(toLines)]));
}

/** Runs whose vertex colours show the bones. */
export function paintedRuns(
  device: GPUDevice,
  group: InstanceGroup,
  view: "bones" | "weights",
): Map<Part, readonly Run[]> {
  const { mesh } = group.model;
  const colors = vertexBoneColors(mesh, view);
  const paints = group.resources.geometry.pieces.map(({ slice }) =>
    group.keep(uploadBuffer(device, packPaint({ ...mesh, colors }, slice.vertices), GPUBufferUsage.VERTEX))
  );
  return new Map(
    group.plainParts.map((part) => [part, part.runs.map((run) => ({ ...run, paint: paints[run.piece] }))]),
  );
}
