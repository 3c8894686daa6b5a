// Radiance's RGBE: lines of text, a line that gives the size, and then rows of three mantissas and their exponent.
import type { RadianceMap } from "../../environment.ts";
import type { ImageFile } from "../image_file.ts";
import { checkRadianceSize } from "./size.ts";

const LONGEST_HEADER = 2 ** 16;
const HEADER = /^([^]*?)\r?\n\r?\n([^\n]*)\n/;
const SIZE = /^([-+])Y\s+(\d+)\s+([-+])X\s+(\d+)\s*$/;
/** What a mantissa is worth under each exponent. */
const SCALES = Float32Array.from({ length: 256 }, (_, exponent) => exponent && 2 ** (exponent - 136));

export function decodeHdr(file: ImageFile): RadianceMap {
  const [whole, lines, sizeLine] =
    HEADER.exec(new TextDecoder("latin1").decode(file.bytes.subarray(0, LONGEST_HEADER))) ??
      [];
  if (whole === undefined) throw file.refuse("ends early, or has no line that gives its size", "header");
  const [, format = "32-bit_rle_rgbe"] = /^FORMAT=\s*(\S+)/m.exec(lines) ?? [];
  if (format !== "32-bit_rle_rgbe") throw file.refuse(`has the format ${format}, and only RGBE is read`, "header");
  const [, down, rows, across, columns] = SIZE.exec(sizeLine) ?? [];
  if (!down) throw file.refuse('does not give its size as in "-Y 512 +X 1024"', "header");
  const width = Number(columns), height = Number(rows);
  checkRadianceSize(file, width, height);
  // No row is shorter than a texel and one repeat of it.
  file.need(whole.length + height * Math.min(width, 2) * 4, "pixels");

  const radiance = new Float32Array(width * height * 3), row = new Uint8Array(width * 4);
  for (let y = 0, at = whole.length; y < height; y++) {
    at = isPlanar(file, at, width) ? readPlanes(file, at + 4, row) : readTexels(file, at, row);
    const start = (down === "-" ? y : height - 1 - y) * width;
    for (let x = 0; x < width; x++) {
      const to = (start + (across === "+" ? x : width - 1 - x)) * 3, scale = SCALES[row[x * 4 + 3]];
      for (let channel = 0; channel < 3; channel++) radiance[to + channel] = row[x * 4 + channel] * scale;
    }
  }
  return { width, height, radiance };
}

function isPlanar(file: ImageFile, at: number, width: number): boolean {
  file.need(at + 4, "pixels");
  if (width < 8 || file.view.getUint16(at) !== 0x0202 || file.bytes[at + 2] >= 128) return false;
  if (file.view.getUint16(at + 2) === width) return true;
  throw file.refuse("has a row of another width than its header's", "pixels", at);
}

/** A row whose four channels are run-length encoded one after another. Returns where it ends. */
function readPlanes(file: ImageFile, at: number, row: Uint8Array): number {
  const { bytes } = file, width = row.length / 4;
  for (let channel = 0; channel < 4; channel++) {
    for (let x = 0; x < width;) {
      file.need(at + 2, "pixels");
      const isRun = bytes[at] > 128, count = isRun ? bytes[at] - 128 : bytes[at];
      if (count === 0 || x + count > width) throw file.refuse("has a run that does not fit its row", "pixels", at);
      for (let i = 0; i < count; i++) row[x++ * 4 + channel] = bytes[at + 1 + (isRun ? 0 : i)];
      file.need(at += 1 + (isRun ? 1 : count), "pixels");
    }
  }
  return at;
}

/** A row of whole texels, where (1, 1, 1, n) repeats the last. Returns where it ends. */
function readTexels(file: ImageFile, at: number, row: Uint8Array): number {
  const texels = new Uint32Array(row.buffer);
  for (let x = 0, weight = 1; x < texels.length; at += 4) {
    file.need(at + 4, "pixels");
    const texel = file.view.getUint32(at, true), isRepeat = x > 0 && (texel & 0xffffff) === 0x010101;
    const count = isRepeat ? (texel >>> 24) * weight : 1;
    if (!(x + count <= texels.length)) throw file.refuse("has a run that does not fit its row", "pixels", at);
    texels.fill(isRepeat ? texels[x - 1] : texel, x, x += count);
    weight = isRepeat ? weight * 256 : 1;
  }
  return at;
}
