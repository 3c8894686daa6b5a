import { messageOf } from "../errors.ts";
import type { Image } from "../image.ts";
import { decodeInBrowser } from "./browser_decoder.ts";
import type { ImageFile } from "./image_file.ts";

const BASELINE = 0xc0, PROGRESSIVE = 0xc2, LAST_FRAME_KIND = 0xcf, HUFFMAN_TABLE = 0xc4, EXIF = 0xe1;
/** An 8×8 block takes at least a bit. */
const MOST_PIXELS_A_BYTE = 64 * 8;
/** What jpeg-js holds for each pixel of a four-channel image, with room to spare. */
const WORKING_BYTES_A_PIXEL = 32;

export async function decodeJpeg(file: ImageFile): Promise<Image> {
  const { width, height, essentials } = readHeader(file);
  file.checkSize(width, height);
  file.need(width * height / MOST_PIXELS_A_BYTE, "pixels");
  const decoded = await decodeInBrowser(essentials);
  if (decoded) return decoded;

  const { jpeg } = await import("./jpeg_js.ts");
  try {
    // The caps hold the decoder to the size that was checked, whatever later headers say.
    const image = jpeg.decode(file.bytes, {
      useTArray: true,
      maxResolutionInMP: (width * height + 0.5) / 1e6,
      maxMemoryUsageInMB: 4 + (width + 32) * (height + 32) * WORKING_BYTES_A_PIXEL / 2 ** 20,
    });
    if (image.width === width && image.height === height) return { width, height, data: image.data };
  } catch (error) {
    throw file.refuse(`is damaged: ${messageOf(error)}`, "pixels");
  }
  throw file.refuse("gives two different sizes", "header");
}

/** `essentials` is the file less its Exif data: a browser would turn the image by that, and MMD does not. */
function readHeader(file: ImageFile): { width: number; height: number; essentials: Uint8Array[] } {
  const { bytes, view } = file;
  const essentials = [];
  for (let at = 2, kept = 0;;) {
    file.need(at + 9, "header");
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
    } else if (marker < BASELINE || marker > LAST_FRAME_KIND || marker === HUFFMAN_TABLE) {
      const end = at + 2 + view.getUint16(at + 2);
      if (marker === EXIF) {
        essentials.push(bytes.subarray(kept, at));
        kept = end;
      }
      at = end;
    } else if (marker > PROGRESSIVE || bytes[at + 4] !== 8) {
      throw file.refuse("is a lossless, arithmetic or 12-bit JPEG, which is not supported", "header", at);
    } else {
      essentials.push(bytes.subarray(kept));
      return { height: view.getUint16(at + 5), width: view.getUint16(at + 7), essentials };
    }
  }
}
