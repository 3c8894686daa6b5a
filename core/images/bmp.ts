import type { Image } from "../image.ts";
import type { ImageFile } from "./image_file.ts";
import { BGR555, BGR888, BGRA8888, flipRows, ignoreEmptyAlpha, maskedReader, OPAQUE } from "./pixels.ts";
import { packedSample, readGrid, rgba, toImage } from "./pixels.ts";
import type { Masks } from "./pixels.ts";

const PLAIN = 0, RLE8 = 1, RLE4 = 2, BITFIELDS = 3, ALPHA_BITFIELDS = 6;
const FILE_HEADER_BYTES = 14, OS2_HEADER_BYTES = 12, INFO_HEADER_BYTES = 40;
const DEPTHS: Record<number, number[]> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BITFIELDS]: [16, 24, 32],
  [ALPHA_BITFIELDS]: [16, 32],
};

interface Header {
  headerSize: number;
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  compression: number;
  /** Where the pixels start. */
  start: number;
}

export function decodeBmp(file: ImageFile): Image {
  const header = readHeader(file);
  const { width, height, compression } = header;
  const pixels = compression === RLE8 || compression === RLE4 ? readRuns(file, header) : readRows(file, header);
  if (!header.topDown) flipRows(pixels, width);
  ignoreEmptyAlpha(pixels);
  return toImage(width, height, pixels);
}

function readHeader(file: ImageFile): Header {
  const { view } = file;
  file.need(FILE_HEADER_BYTES + OS2_HEADER_BYTES, "header");
  const headerSize = view.getUint32(14, true);
  const os2 = headerSize === OS2_HEADER_BYTES;
  if (!os2) file.need(FILE_HEADER_BYTES + Math.max(headerSize, INFO_HEADER_BYTES), "header");
  const width = os2 ? view.getUint16(18, true) : view.getInt32(18, true);
  const rows = os2 ? view.getUint16(20, true) : view.getInt32(22, true);
  const bits = view.getUint16(os2 ? 24 : 28, true);
  const compression = os2 ? PLAIN : view.getUint32(30, true);
  file.checkSize(width, Math.abs(rows));
  if (!DEPTHS[compression]?.includes(bits)) {
    throw file.refuse(`has ${bits}-bit pixels with compression ${compression}, which is not supported`, "header", 28);
  }
  const start = view.getUint32(10, true);
  return { headerSize, width, height: Math.abs(rows), topDown: rows < 0, bits, compression, start };
}

/** All that lies between the header and the pixels: the count in the header is often wrong. */
function readPalette({ bytes }: ImageFile, { headerSize, start }: Header): Uint32Array {
  const size = headerSize === OS2_HEADER_BYTES ? 3 : 4;
  return Uint32Array.from({ length: 256 }, (_, index) => {
    const at = FILE_HEADER_BYTES + headerSize + index * size;
    return at + size <= start ? rgba(bytes[at + 2], bytes[at + 1], bytes[at]) : OPAQUE;
  });
}

function readMasks(file: ImageFile, { headerSize, bits, compression }: Header): Masks {
  if (compression === PLAIN) return bits === 16 ? BGR555 : bits === 24 ? BGR888 : BGRA8888;
  const hasAlpha = compression === ALPHA_BITFIELDS || headerSize >= INFO_HEADER_BYTES + 16;
  const first = FILE_HEADER_BYTES + INFO_HEADER_BYTES;
  file.need(first + (hasAlpha ? 16 : 12), "header");
  const mask = (channel: number): number => file.view.getUint32(first + channel * 4, true);
  return [mask(0), mask(1), mask(2), hasAlpha ? mask(3) : 0];
}

function readRows(file: ImageFile, header: Header): Uint32Array {
  const { width, height, bits, start } = header;
  const stride = Math.ceil(width * bits / 32) * 4;
  // Some programs leave the last row's padding off.
  file.need(start + stride * (height - 1) + Math.ceil(width * bits / 8), "pixels");
  if (bits > 8) {
    const size = bits / 8;
    return readGrid({ width, height, start, size, stride }, maskedReader(file.bytes, size, readMasks(file, header)));
  }
  const palette = readPalette(file, header);
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      pixels[y * width + x] = palette[packedSample(file.bytes, start + y * stride, x, bits)];
    }
  }
  return pixels;
}

const END_OF_ROW = 0, END_OF_IMAGE = 1, MOVE = 2;
/** Runs may skip pixels, so a small file can claim any size. Past this size, it must hold enough runs to fill it. */
const MOST_SPARSE_PIXELS = 2 ** 22;

function readRuns(file: ImageFile, header: Header): Uint32Array {
  const { bytes } = file;
  const { width, height, bits, start } = header;
  if (width * height > MOST_SPARSE_PIXELS) file.need(start + width * height / 255 * 2, "pixels");
  const palette = readPalette(file, header);
  const pixels = new Uint32Array(width * height).fill(palette[0]);
  let at = start, x = 0, y = 0;
  const put = (index: number): void => {
    if (x < width) pixels[y * width + x] = palette[index];
    x++;
  };
  while (y < height && !(y === height - 1 && x >= width)) {
    file.need(at + 2, "pixels");
    const count = bytes[at], code = bytes[at + 1];
    at += 2;
    if (count > 0) {
      for (let index = 0; index < count; index++) put(packedSample(bytes, at - 1, index % (8 / bits), bits));
    } else if (code === END_OF_IMAGE) {
      break;
    } else if (code === END_OF_ROW) {
      x = 0;
      y++;
    } else if (code === MOVE) {
      file.need(at + 2, "pixels");
      x += bytes[at++];
      y += bytes[at++];
    } else {
      file.need(at + Math.ceil(code * bits / 8), "pixels");
      for (let index = 0; index < code; index++) put(packedSample(bytes, at, index, bits));
      at += Math.ceil(code * bits / 16) * 2;
    }
  }
  return pixels;
}
