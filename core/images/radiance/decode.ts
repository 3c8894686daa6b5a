import { describeForeign, hasSignature } from "../../assets/signature.ts";
import type { RadianceMap } from "../../environment.ts";
import { OdoriError } from "../../errors.ts";
import { linearChannel } from "../../geometry/color.ts";
import type { Image } from "../../image.ts";
import type { ReadContext } from "../../load_context.ts";
import { decodeImage, imageFormat } from "../decode.ts";
import { ImageFile } from "../image_file.ts";
import { decodeHdr } from "./hdr.ts";
import { checkRadianceSize } from "./size.ts";

/** Decodes a Radiance HDR, an OpenEXR or any 8-bit image, whatever its name says that it is. */
export async function decodeRadiance(bytes: Uint8Array, context: ReadContext): Promise<RadianceMap> {
  const map = await decodeAny(bytes, context);
  const mended = mendRadiance(map.radiance);
  if (mended > 0) context.warn(`Replaced ${mended} values that were infinite or not numbers with their neighbours'`);
  if (Math.abs(map.width - 2 * map.height) > 2 && map.height > 1) {
    context.warn(`It is ${map.width}×${map.height}, and is stretched: a panorama is twice as wide as it is high`);
  }
  return map;
}

async function decodeAny(bytes: Uint8Array, context: ReadContext): Promise<RadianceMap> {
  if (hasSignature(bytes, "#?")) return decodeHdr(new ImageFile("HDR", bytes, context));
  if (hasSignature(bytes, "v/1\x01")) return (await import("./exr.ts")).decodeExr(new ImageFile("EXR", bytes, context));
  const format = imageFormat(bytes);
  if (format) return linearised(await decodeImage(bytes, context), new ImageFile(format, bytes, context));
  const problem = describeForeign(bytes) ?? "is not an HDR, EXR, PNG or JPEG panorama";
  throw new OdoriError("format", problem, { file: context.file, section: "header", offset: 0 });
}

function linearised({ width, height, data }: Image, file: ImageFile): RadianceMap {
  checkRadianceSize(file, width, height);
  const levels = Float32Array.from({ length: 256 }, (_, byte) => linearChannel(byte / 255));
  const radiance = new Float32Array(width * height * 3);
  for (let texel = 0; texel < width * height; texel++) {
    for (let channel = 0; channel < 3; channel++) radiance[texel * 3 + channel] = levels[data[texel * 4 + channel]];
  }
  return { width, height, radiance };
}

/**
 * Gives what is not finite the value of the texel before it, and returns how many there were. Lossy compression leaves
 * slightly negative values as a matter of course, so those become 0 uncounted.
 */
function mendRadiance(radiance: Float32Array): number {
  let count = 0;
  for (let at = 0; at < radiance.length; at++) {
    if (!Number.isFinite(radiance[at])) {
      radiance[at] = at >= 3 ? radiance[at - 3] : radiance.find(Number.isFinite) ?? 0;
      count++;
    }
    if (radiance[at] < 0) radiance[at] = 0;
  }
  return count;
}
