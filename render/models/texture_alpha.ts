// MMD blends every material, and atlases have alpha somewhere. Blending and discarding are dear, and let the
// background through where mipmaps blur an atlas's padding, so a material pays only if its own triangles meet alpha.
import type { Image } from "../../core/image.ts";
import type { Material } from "../../core/material.ts";
import { oncePer } from "../../core/memo.ts";
import type { Model } from "../../core/model.ts";
import { pixelsOf } from "./mipmaps.ts";

/** For each corner of a grid over an image, how many cells above and to the left of it are not wholly opaque. */
interface AlphaCounts {
  readonly columns: number;
  readonly rows: number;
  readonly sums: Uint32Array;
}

const CELL_SHIFT = 2, CELL = 1 << CELL_SHIFT;
const alphaCountsOf = oncePer(countAlpha);
const verdictsOf = oncePer((model: Model) => oncePer((material: Material) => meetsAlpha(model, material)));

/** Whether a material may show a texel of its texture that is less than opaque. */
export function usesAlpha(model: Model, material: Material): boolean {
  return verdictsOf(model)(material);
}

function meetsAlpha({ mesh: { indices, uvs }, textures, morphs }: Model, material: Material): boolean {
  const image = textures[material.texture].image!;
  const { columns, rows, sums } = alphaCountsOf(image);
  if (sums.at(-1) === 0) return false;
  if (material.topology !== "triangle-list" || morphs.some(({ kind }) => kind === "uv")) return true;

  const cellsAlong = (axis: number, at: number, size: number, count: number): [number, number] => {
    const a = uvs[indices[at] * 2 + axis], b = uvs[indices[at + 1] * 2 + axis], c = uvs[indices[at + 2] * 2 + axis];
    const least = Math.min(a, b, c), most = Math.max(a, b, c);
    if (least < 0 || most > 1) return [0, count];
    // Filtering reaches half a texel further.
    const from = Math.floor((least * size - 0.5) / CELL), to = Math.floor((most * size + 0.5) / CELL) + 1;
    return [Math.max(from, 0), Math.min(to, count)];
  };
  const sum = (x: number, y: number): number => sums[y * (columns + 1) + x];
  for (let at = material.firstIndex; at + 2 < material.firstIndex + material.indexCount; at += 3) {
    const [left, right] = cellsAlong(0, at, image.width, columns),
      [top, bottom] = cellsAlong(1, at, image.height, rows);
    if (sum(right, bottom) + sum(left, top) > sum(left, bottom) + sum(right, top)) return true;
  }
  return false;
}

function countAlpha(image: Image): AlphaCounts {
  const { width, height } = image, pixels = pixelsOf(image);
  const columns = Math.ceil(width / CELL), rows = Math.ceil(height / CELL), stride = columns + 1;
  const sums = new Uint32Array(stride * (rows + 1));
  // For each cell of one row, the bits that all its pixels have.
  const common = new Int32Array(columns);
  for (let row = 0; row < rows; row++) {
    common.fill(-1);
    for (let y = row * CELL; y < Math.min(height, (row + 1) * CELL); y++) {
      keepCommonBits(common, pixels.subarray(y * width, (y + 1) * width));
    }
    for (let column = 0, count = 0; column < columns; column++) {
      if (common[column] >>> 24 !== 255) count++;
      sums[(row + 1) * stride + column + 1] = sums[row * stride + column + 1] + count;
    }
  }
  return { columns, rows, sums };
}

function keepCommonBits(cells: Int32Array, line: Int32Array): void {
  for (let x = 0; x < line.length; x++) cells[x >> CELL_SHIFT] &= line[x];
}
