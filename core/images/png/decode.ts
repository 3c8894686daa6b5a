// PNG on the platform's zlib. fast-png inflates without bound, and misreads interlaced images of under 8 bits.
import { inflate } from "../../assets/deflate.ts";
import type { Image } from "../../image.ts";
import type { ImageFile } from "../image_file.ts";
import { toImage } from "../pixels.ts";
import { readChunks } from "./chunks.ts";
import type { Png } from "./chunks.ts";
import { rowExpander } from "./colors.ts";
import { unfilter } from "./filters.ts";

/** Each pass's first column and row, then its steps across and down. */
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
const ONE_PASS = [[0, 0, 1, 1]];

type Pass = Record<"left" | "top" | "across" | "down" | "columns" | "rows" | "rowBytes", number>;

export async function decodePng(file: ImageFile): Promise<Image> {
  const png = readChunks(file);
  const { width, height } = png;
  const passes = passesOf(png);
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  // Without zlib's header and checksum, which some programs get wrong.
  const filtered = await inflate(png.packed.subarray(2, -4), size);
  if (!filtered) throw file.refuse("is damaged or ends early", "pixels");

  const pixels = new Uint32Array(width * height);
  const expand = rowExpander(png);
  const step = Math.ceil(png.channels * png.depth / 8);
  let at = 0;
  for (const { left, top, across, down, columns, rowBytes } of passes) {
    const sparse = new Uint32Array(columns);
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = top; y < height; y += down, at += 1 + rowBytes) {
      const row = filtered.subarray(at + 1, at + 1 + rowBytes);
      if (!unfilter(filtered[at], row, above, step)) throw file.refuse(`row ${y} has an unknown filter`, "pixels");
      above = row;
      expand(row, across === 1 ? pixels.subarray(y * width, (y + 1) * width) : sparse);
      if (across > 1) sparse.forEach((pixel, column) => pixels[y * width + left + column * across] = pixel);
    }
  }
  return toImage(width, height, pixels);
}

function passesOf({ width, height, channels, depth, interlaced }: Png): Pass[] {
  return (interlaced ? ADAM7 : ONE_PASS).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across), rows = Math.ceil((height - top) / down);
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil(columns * channels * depth / 8) };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
}
