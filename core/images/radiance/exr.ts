import { convertLinearColorSpace, readExr } from "npm:hdrify@1.2.1";
import type { RadianceMap } from "../../environment.ts";
import { messageOf } from "../../errors.ts";
import type { ImageFile } from "../image_file.ts";
import { checkRadianceSize } from "./size.ts";

/** The flags of a tiled, a deep and a multi-part file. */
const UNREAD_LAYOUTS = 0x200 | 0x800 | 0x1000;
/** The rows in a block, by compression: none, RLE, ZIPS, ZIP, PIZ, PXR24, B44, B44A, DWAA and DWAB. */
const BLOCK_ROWS = [1, 1, 1, 16, 32, 16, 32, 32, 32, 256];

export function decodeExr(file: ImageFile): RadianceMap {
  const bytes = checkedBytes(file);
  try {
    const { width, height, data } = convertLinearColorSpace(readExr(bytes, { sanitize: false }), "linear-rec709");
    const radiance = new Float32Array(width * height * 3);
    for (let texel = 0; texel < width * height; texel++) {
      for (let channel = 0; channel < 3; channel++) radiance[texel * 3 + channel] = data[texel * 4 + channel];
    }
    return { width, height, radiance };
  } catch (cause) {
    throw file.refuse(`cannot be decoded: ${messageOf(cause)}`, "pixels");
  }
}

/**
 * The library allocates whatever size a header claims, leaves the rows of missing blocks black, and takes the first
 * row's number to be 0. So this checks the size and every block, and gives a copy whose rows are numbered from 0.
 */
function checkedBytes(file: ImageFile): Uint8Array {
  const { view } = file;
  file.need(8, "header");
  if (view.getUint32(4, true) & UNREAD_LAYOUTS) {
    throw file.refuse("is tiled, deep or in several parts: save it as one part of scan lines", "header", 4);
  }
  const { attributes, end } = readAttributes(file);
  const window = attributes.get("dataWindow"), rows = BLOCK_ROWS[file.bytes[attributes.get("compression") ?? -1]];
  if (window === undefined || !rows) throw file.refuse("gives no size, or no known compression", "header");
  file.need(window + 16, "header");
  const [left, top, right, bottom] = [0, 4, 8, 12].map((offset) => view.getInt32(window + offset, true));
  checkRadianceSize(file, right - left + 1, bottom - top + 1);

  const copy = file.bytes.slice(), edits = new DataView(copy.buffer);
  for (let block = 0; block * rows <= bottom - top; block++) {
    file.need(end + block * 8 + 8, "offsets");
    const at = Number(view.getBigUint64(end + block * 8, true));
    file.need(at + 8, "pixels");
    file.need(at + 8 + view.getUint32(at + 4, true), "pixels");
    if (at < end || view.getInt32(at, true) !== top + block * rows) {
      throw file.refuse("has a block that is missing or out of place", "offsets", end + block * 8);
    }
    edits.setInt32(at, block * rows, true);
  }
  edits.setInt32(window + 4, 0, true);
  edits.setInt32(window + 12, bottom - top, true);
  return copy;
}

/** Where each attribute's value starts, and where the header ends. */
function readAttributes(file: ImageFile): { attributes: Map<string, number>; end: number } {
  const attributes = new Map<string, number>();
  let at = 8;
  const word = (): string => {
    const end = file.bytes.indexOf(0, at);
    file.need(end < 0 ? Infinity : end + 1, "header");
    return new TextDecoder().decode(file.bytes.subarray(at, (at = end + 1) - 1));
  };
  for (let name; (name = word());) {
    word(); // Its type.
    file.need(at + 4, "header");
    attributes.set(name, at + 4);
    at += 4 + file.view.getUint32(at, true);
  }
  return { attributes, end: at };
}
