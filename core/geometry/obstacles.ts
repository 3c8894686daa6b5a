// What a camera may not go behind.
import { emptyBox, includePoint } from "../bounds.ts";
import type { Material } from "../material.ts";
import { mat4, vec3 } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { oncePer } from "../memo.ts";
import type { Model } from "../model.ts";
import { restPose } from "../pose.ts";
import { drawsTriangles } from "./runs.ts";

/** A model that stands still, and the matrix from its units to the stage's metres. */
export interface Obstacle {
  readonly model: Model;
  readonly matrix: Float32Array;
}

/** A camera goes at most this share of the way to a wall. */
export const WALL_MARGIN = 0.92;

/** To stay inside, it widens its lens by these steps, up to this many degrees. */
export const FOV_STEP = 5, WIDEST_FOV = 100;

/** Triangles that follow each other in a mesh lie near each other, so a box around this many rules most of them out. */
const CLUSTER = 64;

/** How much of the way from `from` to `to` is free of walls, whichever way they face: 1 if all of it is. */
export function clearShare(obstacles: readonly Obstacle[], from: Vec3, to: Vec3): number {
  let share = 1;
  for (const { model, matrix } of obstacles) {
    const toModel = mat4.inverse(matrix), origin = vec3.transformMat4(from, toModel);
    const way = vec3.subtract(vec3.transformMat4(to, toModel), origin);
    for (const { box, corners } of clustersOf(model)) {
      if (!crosses(box, origin, way)) continue;
      for (let at = 0; at < corners.length; at += 9) share = Math.min(share, hitOf(corners, at, origin, way));
    }
  }
  return share;
}

const clustersOf = oncePer((model: Model): { box: Float32Array; corners: Float32Array }[] => {
  const { mesh: { indices, positions, boneIndices }, materials } = model, { skinMatrices } = restPose(model);
  return materials.filter((material) => isSolid(material, model)).flatMap(({ firstIndex, indexCount }) =>
    Array.from({ length: Math.ceil(indexCount / 3 / CLUSTER) }, (_, cluster) => {
      const vertices = indices.subarray(firstIndex, firstIndex + indexCount).subarray(cluster * CLUSTER * 3).subarray(
        0,
        CLUSTER * 3,
      );
      const corners = new Float32Array(vertices.length * 3), box = emptyBox();
      vertices.forEach((vertex, corner) => {
        const skin = skinMatrices.subarray(boneIndices[vertex * 4] * 16);
        vec3.transformMat4(positions.subarray(vertex * 3), skin, corners.subarray(corner * 3));
        includePoint(box, corners, corner * 3);
      });
      return { box, corners };
    })
  );
});

/** Beams of light, haze and foliage are mostly seen through. */
function isSolid(material: Material, { textures }: Model): boolean {
  if (!drawsTriangles(material) || material.additive) return false;
  if (material.alphaMode === "opaque") return true;
  const texels = textures[material.texture]?.image?.data ?? [0, 0, 0, 255], stride = 4 * Math.ceil(texels.length / 4e4);
  let sum = 0, count = 0;
  for (let at = 3; at < texels.length; at += stride, count++) sum += texels[at] / 255;
  return material.diffuse[3] * sum / count > 0.6;
}

function crosses(box: Float32Array, origin: Float32Array, way: Float32Array): boolean {
  let enters = 0, leaves = 1;
  for (let axis = 0; axis < 3; axis++) {
    const low = (box[axis] - origin[axis]) / way[axis], high = (box[axis + 3] - origin[axis]) / way[axis];
    // Along a side of the box, these are NaN and change nothing.
    if (Math.min(low, high) > enters) enters = Math.min(low, high);
    if (Math.max(low, high) < leaves) leaves = Math.max(low, high);
  }
  return enters <= leaves + 1e-6;
}

const [side, other, offset, across, along] = Array.from({ length: 5 }, () => vec3.create());

/** Where along `way` a triangle is met, by Möller and Trumbore's test; or 1. */
function hitOf(corners: Float32Array, at: number, origin: Float32Array, way: Float32Array): number {
  for (let axis = 0; axis < 3; axis++) {
    side[axis] = corners[at + 3 + axis] - corners[at + axis];
    other[axis] = corners[at + 6 + axis] - corners[at + axis];
    offset[axis] = origin[axis] - corners[at + axis];
  }
  const scale = 1 / vec3.dot(side, vec3.cross(way, other, across)), slack = 1e-5;
  const u = vec3.dot(offset, across) * scale, v = vec3.dot(way, vec3.cross(offset, side, along)) * scale;
  const share = vec3.dot(other, along) * scale;
  return u >= -slack && v >= -slack && u + v <= 1 + slack && share > 0 ? share : 1;
}
