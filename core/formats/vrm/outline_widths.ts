import type { Image } from "../../image.ts";
import type { Texture } from "../../material.ts";
import { clamp } from "../../math.ts";
import type { Mesh } from "../../mesh.ts";
import type { ScenePrimitive } from "../gltf/scene.ts";

/** MToon reads its outline's width map at each vertex. That is done once, here, into the mesh's edge scales. */
export async function readOutlineWidths(mesh: Mesh, firstVertices: ReadonlyMap<ScenePrimitive, number>): Promise<void> {
  for (const [{ surface, uvs }, first] of firstVertices) {
    const { image, wrap } = await surface.loadOutlineWidths?.() ?? {};
    for (let vertex = 0; image && uvs && vertex * 2 < uvs.length; vertex++) {
      mesh.edgeScales[first + vertex] = greenAt(image, [uvs[vertex * 2] || 0, uvs[vertex * 2 + 1] || 0], wrap);
    }
  }
}

/** Between the four nearest texels. */
function greenAt({ width, height, data }: Image, [u, v]: number[], wrap: Texture["wrap"]): number {
  const within = (texel: number, size: number, axis: number): number =>
    wrap?.[axis] === "clamp-to-edge" ? clamp(texel, 0, size - 1) : (texel % size + size) % size;
  const x = u * width - 0.5, y = v * height - 0.5, left = Math.floor(x), top = Math.floor(y);
  const row = (line: number): number => {
    const [a, b] = [left, left + 1].map((column) =>
      data[(within(line, height, 1) * width + within(column, width, 0)) * 4 + 1]
    );
    return a + (b - a) * (x - left);
  };
  return (row(top) + (row(top + 1) - row(top)) * (y - top)) / 255;
}
