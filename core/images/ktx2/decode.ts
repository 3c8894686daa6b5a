// KTX2, decoded here since Binomial's transcoder builds functions from text, which the page's content policy forbids.
import { inflateInto, MAX_DEFLATE_RATIO } from "../../assets/deflate.ts";
import type { Image } from "../../image.ts";
import type { ImageFile } from "../image_file.ts";
import { flipRows, maskedReader, OPAQUE, readGrid, toImage } from "../pixels.ts";
import type { Masks } from "../pixels.ts";
import { BitReader, DamagedBlocks } from "./bits.ts";
import { decodeEtc1s, readCodebooks } from "./etc1s.ts";
import { decodeUastc, UASTC_BLOCK_BYTES } from "./uastc.ts";
import { unpackZstd } from "./zstd.ts";

/** Where the header's numbers lie. `level` is the entry of the largest level. */
const Field = { format: 12, width: 20, height: 24, depth: 28, layers: 32, faces: 36, levels: 40, scheme: 44 };
const Index = { descriptor: 48, keys: 56, globalData: 64, level: 80, end: 104 };
const Scheme = { none: 0, basisLz: 1, zstd: 2, zlib: 3 };
const UASTC_MODEL = 166;
/** BasisLZ's runs could fill any image from a few bytes, but an encoder also writes codebooks and a header. */
const MOST_PIXELS_A_BYTE = 2 ** 16;

/** Vulkan's 8-bit RGB and RGBA formats, linear and sRGB: the bytes of a pixel. */
const PLAIN_FORMATS: Record<number, number> = { 23: 3, 29: 3, 37: 4, 43: 4 };

/** Decodes the first image of the largest level: ETC1S, UASTC or plain pixels. */
export async function decodeKtx2(file: ImageFile): Promise<Image> {
  file.need(Index.end, "header");
  const width = uint32(file, Field.width), height = uint32(file, Field.height);
  file.checkSize(width, height);
  file.need(width * height / MOST_PIXELS_A_BYTE, "pixels");
  if (Math.max(...[Field.depth, Field.layers, Field.faces].map((field) => uint32(file, field))) > 1) {
    throw file.refuse("is a cube map, an array or a volume, not one picture", "header", Field.depth);
  }
  try {
    const pixels = await readPixels(file, width, height);
    const keys = stretch(file, uint32(file, Index.keys), uint32(file, Index.keys + 4), "keys");
    if (new TextDecoder().decode(keys).includes("KTXorientation\0ru")) flipRows(pixels, width);
    return toImage(width, height, pixels);
  } catch (error) {
    throw error instanceof DamagedBlocks ? file.refuse(`is damaged: ${error.message}`, "pixels") : error;
  }
}

async function readPixels(file: ImageFile, width: number, height: number): Promise<Uint32Array> {
  if (uint32(file, Field.scheme) === Scheme.basisLz) return readEtc1s(file, width, height);
  const format = uint32(file, Field.format), size = PLAIN_FORMATS[format];
  if (size) {
    const masks: Masks = [0xff, 0xff00, 0xff0000, size === 4 ? OPAQUE : 0];
    const read = maskedReader(await unpackLevel(file, width * height * size), size, masks);
    return readGrid({ width, height, start: 0, size, stride: width * size }, read);
  }
  const [model] = stretch(file, uint32(file, Index.descriptor) + 12, 1, "descriptor");
  if (format !== 0 || model !== UASTC_MODEL) {
    const problem = `has Vulkan format ${format}, where only ETC1S, UASTC and 8-bit RGB or RGBA are read`;
    throw file.refuse(problem, "header", Field.format);
  }

  const [columns, rows] = blocksAcross(width, height);
  const bits = new BitReader(await unpackLevel(file, columns * rows * UASTC_BLOCK_BYTES));
  const pixels = new Uint32Array(width * height), put = blockWriter(pixels, width);
  const block = new Uint32Array(16), blockBytes = new Uint8Array(block.buffer);
  for (let at = 0; at < columns * rows; at++) {
    bits.position = at * UASTC_BLOCK_BYTES * 8;
    decodeUastc(bits, blockBytes);
    put(at % columns, Math.floor(at / columns), block);
  }
  return pixels;
}

function readEtc1s(file: ImageFile, width: number, height: number): Uint32Array {
  // The global data has the codebooks' sizes, then where each level's slices lie, then the codebooks.
  const start = uint32(file, Index.globalData), slices = start + 24, level = uint32(file, Index.level);
  file.need(start + 40, "codebooks");
  let at = start + 20 + 20 * Math.max(uint32(file, Field.levels), 1);
  const parts = [4, 8, 12].map((field) => {
    const part = stretch(file, at, uint32(file, start + field), "codebooks");
    at += part.length;
    return part;
  });
  const [color, alpha] = [slices, slices + 8].map((entry) =>
    stretch(file, level + uint32(file, entry), uint32(file, entry + 4), "pixels")
  );
  const books = readCodebooks([0, 2].map((field) => file.view.getUint16(start + field, true)), parts);
  const decode = (slice: Uint8Array): Uint32Array => {
    const pixels = new Uint32Array(width * height);
    decodeEtc1s(slice, books, blocksAcross(width, height), blockWriter(pixels, width));
    return pixels;
  };
  const pixels = decode(color);
  // The second slice has the alpha as its green.
  if (alpha.length > 0) decode(alpha).forEach((pixel, at) => pixels[at] = pixels[at] & ~OPAQUE | pixel << 16 & OPAQUE);
  return pixels;
}

/** The largest level, which must come to `size` bytes. */
async function unpackLevel(file: ImageFile, size: number): Promise<Uint8Array> {
  const packed = stretch(file, uint32(file, Index.level), uint32(file, Index.level + 8), "pixels");
  const scheme = uint32(file, Field.scheme);
  if (scheme > Scheme.zlib) throw file.refuse(`uses compression scheme ${scheme}`, "header", Field.scheme);
  let bytes: Uint8Array | undefined = packed;
  if (scheme === Scheme.zstd) bytes = await unpackZstd(packed, size);
  if (scheme === Scheme.zlib && size <= packed.length * MAX_DEFLATE_RATIO) {
    bytes = new Uint8Array(size);
    if (!await inflateInto(packed.subarray(2, -4), [bytes].values())) bytes = undefined;
  }
  if (bytes?.length !== size) throw new DamagedBlocks(`its largest level is not ${size} bytes`);
  return bytes;
}

function blocksAcross(...sides: number[]): number[] {
  return sides.map((side) => Math.ceil(side / 4));
}

/** Writes 4×4 blocks into an image. What hangs over its bottom falls past the end of the array. */
function blockWriter(pixels: Uint32Array, width: number): (column: number, row: number, block: Uint32Array) => void {
  return (column, row, block) => {
    for (let at = 0; at < 16; at++) {
      const x = column * 4 + (at & 3);
      if (x < width) pixels[(row * 4 + (at >> 2)) * width + x] = block[at];
    }
  };
}

function uint32(file: ImageFile, at: number): number {
  return file.view.getUint32(at, true);
}

function stretch(file: ImageFile, start: number, length: number, section: string): Uint8Array {
  file.need(start + length, section);
  return file.bytes.subarray(start, start + length);
}
