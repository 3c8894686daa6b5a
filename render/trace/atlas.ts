// A ray may meet any material, and a shader binds only a few textures. So the tracer packs them all into one.
import type { Image } from "../../core/image.ts";
import { mipmaps } from "../models/mipmaps.ts";

/** A larger image is halved until it fits. Samples average a texture as mipmaps would, so only that size is kept. */
const LARGEST_SIDE = 4096;

/** Where an image lies, in texels. */
export interface AtlasPlace {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
  readonly image: Image;
}

export interface Atlas {
  readonly texture: GPUTexture;
  readonly places: ReadonlyMap<Image, AtlasPlace>;
}

/** Packs images on shelves, the tallest first, in as many square layers as they take. */
export function createAtlas(device: GPUDevice, images: ReadonlySet<Image>): Atlas {
  const fits = ({ width, height }: Image): boolean => Math.max(width, height) <= LARGEST_SIDE;
  const fitted = [...images].map((source) => ({ source, image: fits(source) ? source : mipmaps(source).find(fits)! }))
    .sort((a, b) => b.image.height - a.image.height);
  const side = fitted.reduce((most, { image }) => Math.max(most, image.width, image.height), 1);
  const area = fitted.reduce((sum, { image }) => sum + image.width * image.height, 0);
  // Many small images share a larger layer, since there can be only 256.
  const size = Math.max(side, Math.min(Math.ceil(Math.sqrt(area) / 4), LARGEST_SIDE));

  const places = new Map<Image, AtlasPlace>();
  let x = 0, y = 0, layer = 0, shelf = fitted[0]?.image.height ?? 0;
  for (const { source, image } of fitted) {
    if (x + image.width > size) [x, y, shelf] = [0, y + shelf, image.height];
    if (y + image.height > size) [x, y, layer] = [0, 0, layer + 1];
    places.set(source, { x, y, layer, image });
    x += image.width;
  }
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [size, size, layer + 1], format: "rgba8unorm", usage });
  for (const { x, y, layer, image: { width, height, data } } of places.values()) {
    const bytes = data as Uint8Array<ArrayBuffer>;
    device.queue.writeTexture({ texture, origin: [x, y, layer] }, bytes, { bytesPerRow: width * 4 }, [width, height]);
  }
  return { texture, places };
}
