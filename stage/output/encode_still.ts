import { instantiate } from "../../core/emscripten.ts";
import type { Image } from "../../core/image.ts";
import { encodePng } from "../../core/images/png/encode.ts";
import type { StillFormat } from "./output_kind.ts";

/** The format of a single picture. `quality` runs from 1 to 100, and a PNG has no use for it. */
export interface StillOptions {
  format: StillFormat;
  quality?: number;
}

const DEFAULT_QUALITY = 92;

interface WebpEncoder {
  encode(data: Uint8Array, width: number, height: number, options: object): Uint8Array | null;
}

export async function encodeStill(
  image: Image,
  { format, quality = DEFAULT_QUALITY }: StillOptions,
): Promise<Uint8Array> {
  if (format === "png") return encodePng(image);
  if (format === "jpeg") {
    return new Uint8Array((await import("../../core/images/jpeg_js.ts")).jpeg.encode(image, quality).data);
  }
  const [libwebp, { defaultOptions }] = await Promise.all([
    instantiate<WebpEncoder>("the WebP encoder", [
      import("npm:@jsquash/webp@1.5.0/codec/enc/webp_enc.js"),
      import(import.meta.resolve("./webp_wasm.js")),
    ]),
    import("npm:@jsquash/webp@1.5.0/meta.js"),
  ]);
  // At 100 it loses nothing. Below that, the slower conversion to YUV keeps thin coloured lines crisp.
  const options = { ...defaultOptions, ...quality === 100 ? { lossless: 1, exact: 1 } : { quality, use_sharp_yuv: 1 } };
  return libwebp.encode(image.data, image.width, image.height, options)!.slice();
}
