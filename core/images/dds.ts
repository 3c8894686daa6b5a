// The largest image of a DDS file. Its own mipmaps, and any further faces, are not read.
import type { Image } from "../image.ts";
import { readBlocks } from "./dds_blocks.ts";
import type { BlockFormat } from "./dds_blocks.ts";
import type { ImageFile } from "./image_file.ts";
import { BGR888, BGRA8888, maskedReader, OPAQUE, readGrid, toImage } from "./pixels.ts";
import type { Masks } from "./pixels.ts";

const HEADER_BYTES = 128, DX10_HEADER_BYTES = 148;
const HAS_ALPHA = 0x1, ONLY_ALPHA = 0x2, HAS_CODE = 0x4, LUMINANCE = 0x20000;

type PixelFormat = BlockFormat | { size: number; masks: Masks };

const RGBA: PixelFormat = { size: 4, masks: [0xff, 0xff00, 0xff0000, OPAQUE] };
const BGRA: PixelFormat = { size: 4, masks: BGRA8888 };
const BGRX: PixelFormat = { size: 4, masks: BGR888 };

const BY_CODE = new Map<string, PixelFormat>([["DXT1", "bc1"], ["DXT3", "bc2"], ["DXT5", "bc3"]]);
/** Each has a plain and an sRGB number. */
const BY_DXGI_NUMBER: [numbers: number[], PixelFormat][] = [
  [[71, 72], "bc1"],
  [[74, 75], "bc2"],
  [[77, 78], "bc3"],
  [[28, 29], RGBA],
  [[87, 91], BGRA],
  [[88, 93], BGRX],
];

export function decodeDds(file: ImageFile): Image {
  file.need(HEADER_BYTES, "header");
  const height = file.view.getUint32(12, true), width = file.view.getUint32(16, true);
  file.checkSize(width, height);
  const { format, start } = readFormat(file);
  if (typeof format === "string") return toImage(width, height, readBlocks(file, format, { width, height, start }));

  const { size, masks } = format;
  file.need(start + width * height * size, "pixels");
  const grid = { width, height, start, size, stride: width * size };
  return toImage(width, height, readGrid(grid, maskedReader(file.bytes, size, masks)));
}

function readFormat(file: ImageFile): { format: PixelFormat; start: number } {
  const field = (at: number): number => file.view.getUint32(at, true);
  const unsupported = (name: string, offset: number): never => {
    throw file.refuse(`has ${name} pixels; only BC1 to BC3 and plain ones are supported`, "header", offset);
  };
  const flags = field(80), bits = field(88);
  if (!(flags & HAS_CODE)) {
    if (![8, 16, 24, 32].includes(bits)) unsupported(`${bits}-bit`, 88);
    const [red, green, blue] = (flags & LUMINANCE ? [92, 92, 92] : [92, 96, 100]).map(field);
    const alpha = flags & (HAS_ALPHA | ONLY_ALPHA) ? field(104) : 0;
    return { format: { size: bits / 8, masks: [red, green, blue, alpha] }, start: HEADER_BYTES };
  }
  const code = String.fromCharCode(...file.bytes.subarray(84, 88));
  if (code !== "DX10") {
    return { format: BY_CODE.get(code) ?? unsupported(JSON.stringify(code), 84), start: HEADER_BYTES };
  }

  file.need(DX10_HEADER_BYTES, "header");
  const number = field(HEADER_BYTES);
  const format = BY_DXGI_NUMBER.find(([numbers]) => numbers.includes(number))?.[1];
  return { format: format ?? unsupported(`DXGI format ${number}`, HEADER_BYTES), start: DX10_HEADER_BYTES };
}
