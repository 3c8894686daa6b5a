// MTL's maps, recast as the images that the lit material reads.
import { brightness, normalMapFromHeight } from "../../geometry/normal_map.ts";
import type { Image } from "../../image.ts";

const WHITE: Image = { width: 1, height: 1, data: new Uint8Array([255, 255, 255, 255]) };

/** How far a bump map's white stands above its black, as a share of its width. MTL does not say. */
const BUMP_DEPTH = 0.005;

/** Exporters put normal maps, grey height maps and even colour pictures under the same keywords. */
export function toNormalMap(image: Image): Image {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < image.data.length; at++) sums[at % 4] += image.data[at];
  const [red, green, blue] = sums.map((sum) => sum / (image.width * image.height));
  const pointsOut = Math.abs(red - 128) < 48 && Math.abs(green - 128) < 48 && blue > Math.max(red, green) + 40;
  return pointsOut ? image : normalMapFromHeight(image, { depth: BUMP_DEPTH });
}

/** Whether an image is opaque, a cut-out with thin soft edges, or truly translucent. */
export function alphaModeOf({ data }: Image): "opaque" | "mask" | "blend" {
  let clear = 0, partial = 0;
  for (let at = 3; at < data.length; at += 4) {
    if (data[at] < 32) clear++;
    else if (data[at] < 224) partial++;
  }
  const solid = data.length / 4 - clear - partial;
  return clear + partial === 0 ? "opaque" : clear > 0 && partial < solid / 2 ? "mask" : "blend";
}

/** `color` with its alpha taken from `alpha`: from that image's own alpha if it has any, and else its brightness. */
export function mergeAlpha(color: Image = WHITE, alpha: Image = WHITE): Image {
  // Blender names the colour map twice, to mean its alpha channel, even if that is solid.
  if (color === alpha) return color;
  const levels = alphaModeOf(alpha) === "opaque" ? greyLevels(alpha) : alpha.data.filter((_, at) => at % 4 === 3);
  return withChannel(color, 3, alpha, levels);
}

/** Two grey images in one, with roughness in green and metalness in blue. */
export function packMetallicRoughness(roughness: Image = WHITE, metallic: Image = WHITE): Image {
  return withChannel(withChannel(WHITE, 1, roughness, greyLevels(roughness)), 2, metallic, greyLevels(metallic));
}

function greyLevels(image: Image): Uint8Array {
  return new Uint8Array(brightness(image).map((luma) => Math.round(luma * 255)));
}

/** `base` with one channel replaced by `levels`, one for each pixel of `source`, at the size of the larger image. */
function withChannel(base: Image, channel: number, source: Image, levels: Uint8Array): Image {
  const { width, height } = base.data.length >= source.data.length ? base : source;
  const nearest = (image: Image, x: number, y: number): number =>
    Math.floor((y + 0.5) * image.height / height) * image.width + Math.floor((x + 0.5) * image.width / width);
  const data = new Uint8Array(width * height * 4);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const from = nearest(base, x, y) * 4;
      for (let each = 0; each < 4; each++) data[at + each] = base.data[from + each];
      data[at + channel] = levels[nearest(source, x, y)];
    }
  }
  return { width, height, data };
}
