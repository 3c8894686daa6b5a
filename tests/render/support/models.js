// Small models with exactly known geometry.
import { completeMaterial, MAPS } from "../../../core/material.ts";
import { completeMesh } from "../../../core/mesh.ts";
import { completeModel } from "../../../core/model.ts";
import { completeBone } from "../../../core/skeleton.ts";

/** An image whose texel at (x, y) is `texel(x, y)`: bytes, with alpha 255 unless it is given. */
export function image(width, height, texel) {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(texel(x, y), (y * width + x) * 4);
  return { width, height, data };
}

export const plain = (...bytes) => image(1, 1, () => bytes);

/** An MMD material that shows `color` whatever the light. */
export const flat = (color, more = {}) => ({
  shading: "toon",
  alphaMode: "blend",
  diffuse: [0, 0, 0, color[3] ?? 1],
  ambient: color.slice(0, 3),
  ...more,
});

/**
 * Squares that face +Z, a material each. A square is a material's fields, with images for its maps, and `at` (its
 * centre), `half` (half its side), `normal` and `corners` (four points, anticlockwise from the bottom left).
 */
export function squares(list, { mesh = {}, ...model } = {}) {
  const textures = [], positions = [], normals = [];
  const materials = list.map(({ at: [x, y, z] = [0, 0, 0], half = 0.5, normal = [0, 0, 1], corners, ...fields }, i) => {
    corners ??= [[x - half, y - half, z], [x + half, y - half, z], [x + half, y + half, z], [x - half, y + half, z]];
    positions.push(...corners.flat());
    normals.push(...corners.flatMap(() => normal));
    for (const map of MAPS.filter((map) => fields[map])) {
      fields[map] = textures.push({ path: map, ...fields[map].data ? { image: fields[map] } : fields[map] }) - 1;
    }
    return completeMaterial({ firstIndex: i * 6, indexCount: 6, ...fields });
  });
  return completeModel({
    bones: [completeBone()],
    materials,
    textures,
    mesh: completeMesh({
      positions: Float32Array.from(positions),
      normals: Float32Array.from(normals),
      uvs: Float32Array.from(list.flatMap(() => [0, 1, 1, 1, 1, 0, 0, 0])),
      indices: Uint32Array.from(list.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => i * 4 + corner))),
      ...mesh,
    }),
    ...model,
  });
}

export const square = (fields, more) => squares([fields], more);

/** The same four numbers for each corner of one square. */
export const atCorners = (values) => Float32Array.from([values, values, values, values].flat());

/** The fields of a square that faces +Y, at height `y`. */
export function level(half, y = 0, [x, z] = [0, 0]) {
  const corners = [[-1, 1], [1, 1], [1, -1], [-1, -1]].map(([i, j]) => [x + i * half, y, z + j * half]);
  return { corners, normal: [0, 1, 0] };
}

/** `model`, with every material changed by `fields`. */
export function restyled(model, fields) {
  return { ...model, materials: model.materials.map((material) => ({ ...material, ...fields })) };
}

/** A morph that changes one material's 28 values: `changes` gives those that are not neutral, by place. */
export function materialMorph(operation, changes) {
  const values = Object.assign(new Float32Array(28).fill(operation === "add" ? 0 : 1), changes);
  return { name: "", englishName: "", panel: 4, kind: "material", offsets: [{ material: 0, operation, values }] };
}
