import type { Model } from "../model.ts";
import { smoothNormals } from "./normals.ts";
import { concatenate, pickRows } from "./rows.ts";
import { drawsTriangles, runOf } from "./runs.ts";
import { weldPositions } from "./weld.ts";

/**
 * What to push an outline along so that it does not tear. Vertices that lie at one point and disagree on their normal,
 * as at a hard edge, get the mean of the faces there. The others keep their own.
 */
export function edgeNormalsOf({ mesh, materials }: Model): Float32Array {
  const { positions, normals } = mesh;
  const { ids: places, firsts } = weldPositions(positions);
  const disputed = new Uint8Array(firsts.length);
  places.forEach((place, vertex) => {
    for (let axis = 0; axis < 3; axis++) {
      if (normals[vertex * 3 + axis] !== normals[firsts[place] * 3 + axis]) disputed[place] = 1;
    }
  });
  const triangles = concatenate(Uint32Array, materials.filter(drawsTriangles).map((material) => runOf(mesh, material)));
  const means = smoothNormals(positions, triangles, { slots: pickRows(places, 1, triangles), count: firsts.length });
  return normals.map((own, at) => {
    const place = places[Math.floor(at / 3)];
    return disputed[place] ? means[place * 3 + at % 3] : own;
  });
}
