import type { ImageFile } from "../image_file.ts";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

const HEADER_END = 33;

export const ColorType = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 } as const;

const LAYOUTS: Record<number, { channels: number; depths: number[] }> = {
  [ColorType.grey]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [ColorType.rgb]: { channels: 3, depths: [8, 16] },
  [ColorType.palette]: { channels: 1, depths: [1, 2, 4, 8] },
  [ColorType.greyAlpha]: { channels: 2, depths: [8, 16] },
  [ColorType.rgba]: { channels: 4, depths: [8, 16] },
};

/** The chunks that pixels depend on. As in MMD, gamma and colour profiles are ignored. */
export interface Png {
  width: number;
  height: number;
  /** Bits a sample. */
  depth: number;
  channels: number;
  colorType: number;
  interlaced: boolean;
  palette?: Uint8Array;
  transparency?: Uint8Array;
  /** The filtered rows, as a zlib stream. */
  packed: Uint8Array[];
  /** The file less its other chunks, which a browser would act on. */
  essentials: Uint8Array[];
}

export function readChunks(file: ImageFile): Png {
  const { bytes, view } = file;
  file.need(HEADER_END, "header");
  const typeAt = (at: number): string => String.fromCharCode(...bytes.subarray(at + 4, at + 8));
  const width = view.getUint32(16), height = view.getUint32(20);
  const [depth, colorType, , , interlace] = bytes.subarray(24, 29);
  if (typeAt(8) !== "IHDR" || !LAYOUTS[colorType]?.depths.includes(depth) || interlace > 1) {
    throw file.refuse("is damaged", "header", 8);
  }
  file.checkSize(width, height);

  const { channels } = LAYOUTS[colorType];
  const essentials = [bytes.subarray(0, HEADER_END)];
  const png: Png = { width, height, depth, channels, colorType, interlaced: interlace === 1, packed: [], essentials };
  for (let at = HEADER_END; at + 8 <= bytes.length;) {
    const end = at + 8 + view.getUint32(at), type = typeAt(at), body = bytes.subarray(at + 8, end);
    if (type === "IDAT") png.packed.push(body);
    else if (type === "PLTE") png.palette = body;
    else if (type === "tRNS") png.transparency = body;
    if (["IDAT", "PLTE", "tRNS", "IEND"].includes(type)) essentials.push(bytes.subarray(at, end + 4));
    if (type === "IEND") break;
    at = end + 4;
  }
  if (colorType === ColorType.palette && !png.palette) throw file.refuse("has no palette", "header");
  return png;
}
