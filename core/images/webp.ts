import { hasSignature } from "../assets/signature.ts";
import { joinBytes } from "../assets/streams.ts";
import { instantiate } from "../emscripten.ts";
import type { Image } from "../image.ts";
import type { ImageFile } from "./image_file.ts";

const FIRST_CHUNK = 12, EXTENDED_END = 30, FRAME_HEADER_BYTES = 16;
const ANIMATED = 0x02, HAS_ALPHA = 0x10;

interface Libwebp {
  decode(bytes: Uint8Array): { width: number; height: number; data: Uint8ClampedArray } | null;
}

/** Decodes a lossy or lossless WebP, or the first frame of an animated one. */
export async function decodeWebp(file: ImageFile): Promise<Image> {
  file.need(25, "header");
  file.need(8 + file.view.getUint32(4, true), "pixels");
  const isAnimated = hasSignature(file.bytes, "VP8X", FIRST_CHUNK) && file.bytes[20] & ANIMATED;
  const bytes = isAnimated ? firstFrame(file) : file.bytes;
  const [width, height] = sizeOf(bytes);
  file.checkSize(width, height);

  const libwebp = await instantiate<Libwebp>("the WebP decoder", [
    import("npm:@jsquash/webp@1.5.0/codec/dec/webp_dec.js"),
    import(import.meta.resolve("./webp_wasm.js")),
  ]);
  const image = await Promise.try(() => libwebp.decode(bytes)).catch(() => null);
  if (!image) throw file.refuse("is damaged", "pixels");
  return { width: image.width, height: image.height, data: new Uint8Array(image.data.buffer) };
}

function sizeOf(bytes: Uint8Array): [number, number] {
  const uint24 = (at: number): number => bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16;
  if (hasSignature(bytes, "VP8X", FIRST_CHUNK)) return [uint24(24) + 1, uint24(27) + 1];
  if (hasSignature(bytes, "VP8L", FIRST_CHUNK)) return [(uint24(21) & 0x3fff) + 1, (uint24(22) >> 6 & 0x3fff) + 1];
  return [uint24(26) & 0x3fff, uint24(28) & 0x3fff];
}

/** The first frame as a file of its own, since the decoder reads only stills. */
function firstFrame(file: ImageFile): Uint8Array {
  const { bytes, view } = file;
  for (let at = EXTENDED_END;;) {
    file.need(at + 8 + FRAME_HEADER_BYTES, "frames");
    const length = view.getUint32(at + 4, true), end = at + 8 + length + length % 2;
    if (hasSignature(bytes, "ANMF", at)) {
      file.context.warn(`"${file.context.file}" is an animated WebP: only its first frame shows`);
      const still = joinBytes([bytes.subarray(0, EXTENDED_END), bytes.subarray(at + 8 + FRAME_HEADER_BYTES, end)]);
      new DataView(still.buffer).setUint32(4, still.length - 8, true);
      still[20] = HAS_ALPHA;
      still.set(bytes.subarray(at + 14, at + 20), 24);
      return still;
    }
    at = end;
  }
}
