// PNG on the platform's zlib. fast-png inflates without bound, and misreads interlaced images of under 8 bits.
import { inflateInto, MAX_DEFLATE_RATIO } from "../../assets/deflate.ts";
import { joinBytes } from "../../assets/streams.ts";
import type { Image } from "../../image.ts";
import { decodeInBrowser } from "../browser_decoder.ts";
import type { ImageFile } from "../image_file.ts";
import { toImage } from "../pixels.ts";
import { readChunks } from "./chunks.ts";
import type { Png } from "./chunks.ts";
import { rowExpander } from "./colors.ts";
import { Scanline } from "./filters.ts";

/** Each pass's first column and row, then its steps across and down. */
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
const ONE_PASS = [[0, 0, 1, 1]];

type InterlacePass = Record<"left" | "top" | "across" | "down" | "columns" | "rows" | "rowBytes", number>;

export async function decodePng(file: ImageFile): Promise<Image> {
  const png = readChunks(file);
  const { width, height, channels, depth } = png;
  const damaged = (): Error => file.refuse("is damaged or ends early", "pixels");
  const packedSize = png.packed.reduce((sum, { length }) => sum + length, 0);
  if (width * height * channels * depth / 8 > packedSize * MAX_DEFLATE_RATIO) throw damaged();
  // Browsers cut 16-bit samples short, where we round them.
  const image = depth <= 8 && await decodeInBrowser(png.essentials);
  if (image) return image;

  const pixels = new Uint32Array(width * height);
  // Without zlib's header and checksum, which some programs get wrong.
  if (!await inflateInto(joinBytes(png.packed).subarray(2, -4), restoreRows(png, pixels, file))) throw damaged();
  return toImage(width, height, pixels);
}

/** Yields room for each stored row, and once that is filled, writes its pixels. Only two rows are ever held. */
function* restoreRows(png: Png, pixels: Uint32Array, file: ImageFile): Generator<Uint8Array> {
  const { width, height } = png;
  const expand = rowExpander(png);
  const step = Math.ceil(png.channels * png.depth / 8);
  for (const { left, top, across, down, columns, rowBytes } of passesOf(png)) {
    const sparse = new Uint32Array(columns);
    let row = new Scanline(rowBytes), above = new Scanline(rowBytes);
    for (let y = top; y < height; y += down, [row, above] = [above, row]) {
      yield row.stored;
      if (!row.restore(above, step)) throw file.refuse(`row ${y} has an unknown filter`, "pixels");
      expand(row.bytes, across === 1 ? pixels.subarray(y * width, (y + 1) * width) : sparse);
      if (across > 1) sparse.forEach((pixel, column) => pixels[y * width + left + column * across] = pixel);
    }
  }
}

function passesOf({ width, height, channels, depth, interlaced }: Png): InterlacePass[] {
  return (interlaced ? ADAM7 : ONE_PASS).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across), rows = Math.ceil((height - top) / down);
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil(columns * channels * depth / 8) };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
}
